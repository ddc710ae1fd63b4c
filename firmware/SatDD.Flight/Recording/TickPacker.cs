using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Packs the loop's present values into the entries of a <see cref="PackedPage"/>.</summary>
internal sealed class TickPacker(FlightLoop loop, Pacer pacer)
{
    private const float PerAcceleration = TickRow.PerMetrePerSecondSquared / PackedPage.AccelerationStep;
    private const float PerCommand = TickRow.PerCommand / PackedPage.CommandStep;
    private const float PerTilt = TickRow.PerRadian / PackedPage.TiltStep;
    private const float PerYaw = TickRow.PerRadian / PackedPage.YawStep;

    // The half rounds to the nearest count.
    private const float TiltZero = PackedPage.TiltZero + 0.5f;
    private const float YawZero = PackedPage.YawZero + 0.5f;

    /// <summary>A round's entry, then a tick's, so that one copy takes either the tick or both.</summary>
    public readonly int[] Entries = new int[PackedPage.RoundWords + PackedPage.TickWords];

    /// <summary>Changes when the next row needs the round's entry before it.</summary>
    public int Round;

    private int _roundHead = PackedPage.RoundMark;

    public void PackTick()
    {
        int[] words = Entries;
        Mpu imu = loop.Imu;
        AttitudeEstimator attitude = loop.Attitude;
        HeightEstimator vertical = loop.Vertical;
        float[] commands = loop.Controller.Commands;
        int yaw = (int)((attitude.Yaw * PerYaw) + YawZero);
        words[0] = _roundHead | (pacer.Ticks & 0xFFFF);
        words[1] = ((int)(vertical.Height * TickRow.PerMetre) & 0xFFFF) | ((int)(vertical.Climb * TickRow.PerMetre) << 16);
        words[4] = ((int)(imu.P * TickRow.PerRadianPerSecond) & 0xFFFF) | (((int)(imu.Az * PerAcceleration) & 0x7FFF) << 16);
        words[5] = ((int)(imu.Q * TickRow.PerRadianPerSecond) & 0xFFFF) | ((int)(imu.R * TickRow.PerRadianPerSecond) << 16);
        words[6] = (int)((commands[0] * PerCommand) + 0.5f) | ((int)((commands[1] * PerCommand) + 0.5f) << 12)
            | ((pacer.Lateness / PackedPage.LatenessStep) << 24);
        words[7] = (int)((commands[2] * PerCommand) + 0.5f) | ((int)((commands[3] * PerCommand) + 0.5f) << 12) | (yaw << 24);
        words[8] = ((int)((attitude.Roll * PerTilt) + TiltZero) & 0x1FFF) | (((int)((attitude.Pitch * PerTilt) + TiltZero) & 0x1FFF) << 13)
            | ((yaw & 0x700) << 18) | ((int)(imu.Marks | loop.Controller.Marks) << 26 & (7 << 29));
    }

    /// <summary>Packs what changes only with the excitation's round.</summary>
    public void PackRound()
    {
        TickMarks marks = (loop.Supervisor.State > FlightState.OnGround ? TickMarks.Airborne : 0)
            | (loop.References.HoldHeight ? TickMarks.HeightValid : 0);
        int first = 0, second = 0;
        if (loop.Excitation.Shaking)
        {
            MotorLaw[] motors = loop.Controller.Law.Motors;
            first = ((int)(motors[0].Excitation * TickRow.PerCommand) & 0xFFFF) | ((int)(motors[1].Excitation * TickRow.PerCommand) << 16);
            second = ((int)(motors[2].Excitation * TickRow.PerCommand) & 0xFFFF) | ((int)(motors[3].Excitation * TickRow.PerCommand) << 16);
            marks |= TickMarks.Exciting;
        }

        Entries[2] = first;
        Entries[3] = second;
        _roundHead = PackedPage.RoundMark | ((int)marks << 28) | ((loop.Battery.Millivolts / PackedPage.BatteryStep) << 16);
        Round++;
    }

    /// <summary>The present values with no rounding, for simulators and tests.</summary>
    public TickRecord Present()
    {
        Mpu imu = loop.Imu;
        var record = new TickRecord
        {
            Tick = pacer.Ticks & 0xFFFF,
            TimeMicroseconds = pacer.Started % (1L << 32),
            State = [loop.Vertical.Height, loop.Attitude.Roll, loop.Attitude.Pitch, loop.Attitude.Yaw, loop.Vertical.Climb, imu.P, imu.Q, imu.R],
            AccelerationZ = imu.Az,
            BatteryVolts = loop.Battery.Millivolts / TickRow.PerVolt,
            Flags = imu.Marks | loop.Controller.Marks
                | (loop.Supervisor.State > FlightState.OnGround ? TickMarks.Airborne : 0)
                | (loop.References.HoldHeight ? TickMarks.HeightValid : 0)
                | (loop.Excitation.Shaking ? TickMarks.Exciting : 0),
        };
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            record.Commands[motor] = loop.Controller.Commands[motor];
            record.Excitation[motor] = loop.Controller.Law.Motors[motor].Excitation;
        }

        return record;
    }
}
