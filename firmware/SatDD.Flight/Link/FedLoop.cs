using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>A second flight loop whose devices are the host's readings. It is never given the real motors.</summary>
internal sealed class FedLoop : ISpiBus, IAnalogInput, IMotors
{
    private readonly byte[] _registers = new byte[128];
    private readonly FedUart _range = new();
    private readonly FedUart _receiver = new();
    private readonly HilOutput _output = new();
    private readonly FlightLoop _loop;
    private float _battery;
    private int _chore;

    public FedLoop(HilStart start, GainRecord gain)
    {
        var settings = new BoardSettings();
        _registers[Mpu.WhoAmI] = Mpu.Mpu6500;
        var sensors = new Sensors(
            new Mpu(new MpuRegisters(this), settings),
            start.HasHeightSensor ? new TfLunaUart(_range) : null,
            new CrsfReceiver(_receiver),
            new Battery(this, settings));
        _loop = new FlightLoop(sensors, this, settings);
        _loop.Use(new ControlLaw(gain), gently: false);
        if (start.Airborne is not null)
        {
            _loop.StartAirborne(start.Airborne);
        }
    }

    public HilOutput Step(HilReadings readings, IClock clock)
    {
        Array.Copy(readings.Imu, 0, _registers, Mpu.BurstRegister, Mpu.BurstSize);
        _range.Feed(readings.Range);
        _receiver.Feed(readings.Receiver);
        _battery = readings.Battery;

        long started = clock.Microseconds();
        _loop.Tick();
        _loop.Do(_chore);
        if (_chore == Chores.Excite)
        {
            _loop.Excite();
        }

        _chore = (_chore + 1) % Chores.Count;
        _output.TickMicroseconds = (int)(clock.Microseconds() - started);
        _output.State = _loop.Supervisor.State;
        _output.LastStop = _loop.Supervisor.LastStop;
        return _output;
    }

    public void Transfer(byte[] send, byte[] receive)
    {
        if (send[0] < _registers.Length)
        {
            _registers[send[0]] = send[1];
        }
        else
        {
            Array.Copy(_registers, send[0] - _registers.Length, receive, 1, receive.Length - 1);
        }
    }

    public float Read() => _battery;

    public void Write(float[] commands) => Array.Copy(commands, _output.Commands, StateLayout.Motors);
}
