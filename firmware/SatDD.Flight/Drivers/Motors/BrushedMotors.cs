using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// Brushed motors by one pulse a tick, chopped by a carrier. The carrier's duty, in whole percent, is the coarse command,
/// and the pulse's length trims it. If no tick follows, nor does a pulse.
/// </summary>
public sealed class BrushedMotors(IPulses pulses) : IMotors
{
    /// <summary>The duty at a command of 1.</summary>
    public const float FullDuty = MostPercent / 100f * LongestMicroseconds / StateLayout.PeriodMicroseconds;

    /// <summary>Lengths are in microseconds.</summary>
    internal const int Divider = 80;

    /// <summary>Above hearing.</summary>
    internal const int CarrierHertz = 20_000;

    /// <summary>A send waits for the last pulse to end, so this leaves room for a tick that comes early.</summary>
    private const int LongestMicroseconds = 9500;

    /// <summary>The carrier misbehaves at 100.</summary>
    private const int MostPercent = 99;

    private const int FullDrive = LongestMicroseconds * MostPercent;
    private const int DrivePerPercent = LongestMicroseconds + 1;

    /// <summary>A pulse is 15 bits of length, and then its level.</summary>
    private const int High = 0x8000;

    /// <summary>
    /// Each starts with a low microsecond. A stopped motor is sent just that, so a disarmed tick takes as long as an armed one.
    /// </summary>
    private readonly byte[][] _trains = [[1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]];

    private readonly byte[] _percents = new byte[StateLayout.Motors];

    /// <summary>The motors are written out, because a loop takes the interpreter a quarter as long again.</summary>
    public void Write(float[] commands)
    {
        // length × percent = command × FullDrive, with the least percent that can give it.
        int drive1 = (int)(commands[0] * FullDrive), drive2 = (int)(commands[1] * FullDrive);
        int drive3 = (int)(commands[2] * FullDrive), drive4 = (int)(commands[3] * FullDrive);
        int percent1 = (drive1 / DrivePerPercent) + 1, percent2 = (drive2 / DrivePerPercent) + 1;
        int percent3 = (drive3 / DrivePerPercent) + 1, percent4 = (drive4 / DrivePerPercent) + 1;
        int pulse1 = (drive1 / percent1) | High, pulse2 = (drive2 / percent2) | High;
        int pulse3 = (drive3 / percent3) | High, pulse4 = (drive4 / percent4) | High;

        byte[][] trains = _trains;
        byte[] percents = _percents;
        trains[0][2] = (byte)pulse1;
        trains[0][3] = (byte)(pulse1 >> 8);
        percents[0] = (byte)percent1;
        trains[1][2] = (byte)pulse2;
        trains[1][3] = (byte)(pulse2 >> 8);
        percents[1] = (byte)percent2;
        trains[2][2] = (byte)pulse3;
        trains[2][3] = (byte)(pulse3 >> 8);
        percents[2] = (byte)percent3;
        trains[3][2] = (byte)pulse4;
        trains[3][3] = (byte)(pulse4 >> 8);
        percents[3] = (byte)percent4;
        pulses.Send(trains, percents);
    }
}
