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

    private const int High = 0x80;

    /// <summary>
    /// Each starts with a low microsecond. A stopped motor is sent just that, so a disarmed tick takes as long as an armed one.
    /// </summary>
    private readonly byte[][] _trains = [[1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0]];

    private readonly byte[] _percents = new byte[StateLayout.Motors];

    public void Write(float[] commands)
    {
        byte[][] trains = _trains;
        byte[] percents = _percents;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            // length × percent = command × LongestMicroseconds × MostPercent, with the least percent that can give it.
            int wanted = (int)(commands[motor] * (LongestMicroseconds * MostPercent));
            int percent = (wanted / (LongestMicroseconds + 1)) + 1;
            int length = wanted / percent;
            byte[] train = trains[motor];
            train[2] = (byte)length;
            train[3] = (byte)((length >> 8) | High);
            percents[motor] = (byte)percent;
        }

        pulses.Send(trains, percents);
    }
}
