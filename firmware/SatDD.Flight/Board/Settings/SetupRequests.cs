using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Serves the <see cref="SetupMessages"/>.</summary>
internal sealed class SetupRequests(FlightLoop loop, Sensors sensors, Devices devices)
{
    /// <summary>Time for an answer to leave before the program stops.</summary>
    private const int FarewellTicks = 5;

    private bool _written;

    /// <summary>The request that is carried out when <see cref="_ticksLeft"/> runs out.</summary>
    private MessageType _promised;

    private int _ticksLeft;

    /// <summary>False if the request is not one of setup's.</summary>
    public bool Serve(MessageType type, byte[] payload, int sequence, Replies replies)
    {
        switch (type)
        {
            case SetupMessages.WriteSettings:
                replies.Result(sequence, Write(payload));
                return true;
            case SetupMessages.ReadSettings:
                replies.Answer(sequence, SetupMessages.Settings, SettingsStore.Read(devices.Storage) ?? NoBytes(), ResultCode.Ok);
                return true;
            case SetupMessages.GetReadings:
                replies.Answer(sequence, SetupMessages.Readings, Read().Encode(), ResultCode.Ok);
                return true;
            case SetupMessages.Restart or SetupMessages.TestHang:
                replies.Result(sequence, Promise(type));
                return true;
            default:
                return false;
        }
    }

    /// <summary>Once a disarmed tick.</summary>
    public void Update()
    {
        (devices.Host as SharedPort)?.TendDisarmed();
        if (_ticksLeft == 0)
        {
            return;
        }

        _ticksLeft--;
        if (_ticksLeft > 0 || !MayDo(_promised))
        {
            return;
        }

        if (_promised == SetupMessages.Restart)
        {
            devices.Chip!.Restart();
            return;
        }

        // A real hang: nothing tells the motors to stop until it is over.
        devices.Clock.WaitUntil(devices.Clock.Microseconds() + (SetupMessages.HangMilliseconds * 1000));
        loop.Withdraw(Conditions.MotorTestRequested);
    }

    // An empty collection expression would call the generic Array.Empty, which nanoFramework lacks.
    private static byte[] NoBytes() => LittleEndian.Slice([0], 0, 0);

    private ResultCode Write(byte[] record)
    {
        if (loop.Supervisor.State != FlightState.Disarmed)
        {
            return ResultCode.WrongState;
        }

        if (SettingsRecord.Decode(record) is not { } settings || !SettingsCheck.IsSound(settings) || settings.Chip != ChipKindHere())
        {
            return ResultCode.MalformedRequest;
        }

        _written = true;
        loop.Watch.Set(Conditions.NoSettings, true);
        return SettingsStore.Write(devices.Storage, record) ? ResultCode.Ok : ResultCode.StorageFailed;
    }

    private ResultCode Promise(MessageType request)
    {
        if (!MayDo(request))
        {
            return ResultCode.WrongState;
        }

        // A craft that armed before its promised restart would restart on landing.
        if (request == SetupMessages.Restart)
        {
            loop.Watch.Set(Conditions.NoSettings, true);
        }

        _promised = request;
        _ticksLeft = FarewellTicks;
        return ResultCode.Ok;
    }

    private bool MayDo(MessageType request) =>
        request == SetupMessages.TestHang
            ? loop.Supervisor.State == FlightState.MotorTest
            : loop.Supervisor.State == FlightState.Disarmed && devices.Chip is not null;

    private ChipKind ChipKindHere() => devices.Chip is null ? ChipKind.Esp32 : devices.Chip.Kind;

    private SetupReadings Read()
    {
        var readings = new SetupReadings { Chip = ChipKindHere(), UpToDate = !_written };
        Mpu imu = sensors.Imu;
        readings.Force[0] = imu.Ax + imu.AxBias;
        readings.Force[1] = imu.Ay + imu.AyBias;
        readings.Force[2] = imu.Az + imu.AzBias;
        readings.Battery[0] = devices.Battery.Read();
        for (int channel = 0; channel < BoardSettings.ChannelCount; channel++)
        {
            readings.Channels[channel] = (short)sensors.Receiver.Channels[channel];
        }

        return readings;
    }
}
