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

    private const int High = 0x8000;

    /// <summary>A stopped motor is still sent a pulse, a low one, so that a disarmed tick takes as long as an armed one.</summary>
    private const int BriefLow = 1;

    private readonly byte[][] _trains = [new byte[4], new byte[4], new byte[4], new byte[4]];
    private readonly byte[] _percents = new byte[StateLayout.Motors];

    public void Write(float[] commands)
    {
        byte[][] trains = _trains;
        byte[] percents = _percents;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            // length × percent = command × LongestMicroseconds × MostPercent, with the least percent that can give it.
            float wanted = commands[motor] * MostPercent;
            int percent = wanted < MostPercent - 1 ? (int)wanted + 1 : MostPercent;
            int length = (int)((wanted * LongestMicroseconds / percent) + 0.5f);
            int pulse = length > 0 ? length | High : BriefLow;
            byte[] train = trains[motor];
            train[0] = (byte)pulse;
            train[1] = (byte)(pulse >> 8);
            percents[motor] = (byte)percent;
        }

        pulses.Send(trains, percents);
    }
}
