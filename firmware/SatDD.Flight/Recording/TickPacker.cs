using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Packs the loop's present values into the entries of a <see cref="PackedPage"/>.</summary>
internal sealed class TickPacker(FlightLoop loop, Pacer pacer)
{
    private const float PerAcceleration = TickRow.PerMetrePerSecondSquared / PackedPage.AccelerationStep;
    private const float PerCommand = TickRow.PerCommand / PackedPage.CommandStep;
    private const float PerTilt = TickRow.PerRadian / PackedPage.TiltStep;
    private const float PerYaw = TickRow.PerRadian / PackedPage.YawStep;

    /// <summary>The round before this one.</summary>
    public PackedRound Finished = new();

    private PackedRound _round = new();
    private int _nextTick;

    /// <summary>Signed fields are added, not masked, so a negative one borrows from the one above. <see cref="RowReader"/> pays that back.</summary>
    public void PackTick()
    {
        PackedRound round = _round;
        if (pacer.Ticks != _nextTick)
        {
            NoteGap(round);
        }

        int[] words = round.Words;
        int at = round.Used;
        Mpu imu = loop.Imu;
        AttitudeEstimator attitude = loop.Attitude;
        Controller controller = loop.Controller;
        float[] commands = controller.Commands;
        int yaw = (int)(attitude.Yaw * PerYaw);
        words[at] = ((int)(imu.P * TickRow.PerRadianPerSecond) + ((int)(imu.Az * PerAcceleration) << 16)) & ~PackedPage.RoundMark;
        words[at + 1] = (int)(imu.Q * TickRow.PerRadianPerSecond) + ((int)(imu.R * TickRow.PerRadianPerSecond) << 16);
        words[at + 2] = (int)(commands[0] * PerCommand) | ((int)(commands[1] * PerCommand) << 12) | ((pacer.Lateness / PackedPage.LatenessStep) << 24);
        words[at + 3] = (int)(commands[2] * PerCommand) | ((int)(commands[3] * PerCommand) << 12) | (yaw << 24);
        words[at + 4] = ((int)(imu.Marks | controller.Marks) >> 3) + (((yaw >> 8) & 7) << 3)
            + ((int)(attitude.Roll * PerTilt) << 6) + ((int)(attitude.Pitch * PerTilt) << 19);
        round.Used = at + PackedPage.TickWords;
        _nextTick++;
    }

    /// <summary>Finishes the round, and begins the next with what is logged only once in each.</summary>
    public void PackRound()
    {
        PackedRound round = Finished;
        Finished = _round;
        _round = round;

        int[] words = round.Words;
        Excitation excitation = loop.Excitation;
        TickMarks marks = (loop.Supervisor.State > FlightState.OnGround ? TickMarks.Airborne : 0)
            | (loop.References.HoldHeight ? TickMarks.HeightValid : 0);
        int first = 0, second = 0;
        if (excitation.Shaking)
        {
            MotorLaw[] motors = loop.Controller.Law.Motors;
            first = ((int)(motors[0].Excitation * TickRow.PerCommand) & 0xFFFF) | ((int)(motors[1].Excitation * TickRow.PerCommand) << 16);
            second = ((int)(motors[2].Excitation * TickRow.PerCommand) & 0xFFFF) | ((int)(motors[3].Excitation * TickRow.PerCommand) << 16);
            marks |= TickMarks.Exciting;
        }

        _nextTick = pacer.Ticks + 1;
        words[0] = PackedPage.RoundMark | ((int)marks << 28) | ((loop.Battery.Millivolts / PackedPage.BatteryStep) << 16) | (_nextTick & 0xFFFF);
        words[1] = ((int)(loop.Vertical.Height * TickRow.PerMetre) & 0xFFFF) | ((int)(loop.Vertical.Climb * TickRow.PerMetre) << 16);
        words[2] = first;
        words[3] = second;
        round.Used = PackedPage.RoundWords;
        round.Gaps = 0;
        round.Clock = (int)pacer.Due + StateLayout.PeriodMicroseconds;
        round.IsRecorded = excitation.Recording;
    }

    /// <summary>Drops what has been packed, and begins a round.</summary>
    public void Restart()
    {
        PackRound();
        PackRound();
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

    private void NoteGap(PackedRound round)
    {
        _nextTick = pacer.Ticks;
        Array.Copy(round.Words, 0, round.Words, round.Used, PackedPage.RoundWords);
        round.Words[round.Used] = (round.Words[0] & ~0xFFFF) | (_nextTick & 0xFFFF);
        round.Used += PackedPage.RoundWords;
        round.Gaps++;
    }
}
