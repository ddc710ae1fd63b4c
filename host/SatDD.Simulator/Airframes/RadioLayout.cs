using SatDD.Flight;

namespace SatDD.Simulator.Airframes;

/// <summary>How a transmitter is set up. Its sticks go by their usual letters: Aileron, Elevator, Throttle and Rudder.</summary>
public sealed record RadioLayout
{
    /// <summary>In the order of <see cref="BoardSettings.Channels"/>: roll, pitch, throttle, yaw.</summary>
    internal const string Letters = "AETR";

    /// <summary>The sticks on channels 1 to 4.</summary>
    public string Order { get; init; } = Letters;

    /// <summary>The sticks whose channels run backwards.</summary>
    public string Reversed { get; init; } = "";

    /// <summary>The share of the usual range that each channel covers.</summary>
    public double Travel { get; init; } = 1;

    /// <summary>Gives settings the channels and end points of this radio.</summary>
    internal void ApplyTo(BoardSettings settings)
    {
        int[] channels = settings.Channels();
        int shortfall = (int)Math.Round((1 - Travel) * (StickScale.High - StickScale.Centre));
        for (int control = 0; control < channels.Length; control++)
        {
            bool isStick = control < Letters.Length;
            int channel = channels[control] = isStick ? Order.IndexOf(Letters[control]) : control;
            (short low, short high) = ((short)(StickScale.Low + shortfall), (short)(StickScale.High - shortfall));
            (settings.LowEnds[channel], settings.HighEnds[channel]) = isStick && Reversed.Contains(Letters[control]) ? (high, low) : (low, high);
        }

        settings.SetChannels(channels);
    }
}
