using SatDD.Flight;
using SatDD.Link;
using SatDD.Link.Setup;
using SatDD.Shared;

namespace SatDD.Cli.Setup;

/// <summary>Finds each control's channel, direction and end points from which channel moves when the user moves it.</summary>
internal sealed class RadioSurvey(SetupLink link, ISetupUser user, Attempts attempts)
{
    /// <summary>More than a thumb moves the other axis of a stick by accident.</summary>
    private const int LeastMove = SettingsCheck.LeastTravel / 2 + 10;

    private readonly List<Control> found = [];
    private double[] rest = [];

    /// <summary>The board must have started with the usual end points, so that it passes on what the receiver sends.</summary>
    public void FindInto(BoardSettings settings)
    {
        attempts.Repeat(() =>
        {
            user.Perform(SetupTask.RestSticks);
            return link.Within(3, status => !status.ArmingBlockers.HasFlag(Conditions.RadioLost))
                ? null
                : $"The board hears no {settings.Receiver.ToString().ToUpperInvariant()} receiver. Check that it is bound, "
                    + $"and that its TX goes to GPIO {settings.Pins[(int)Pin.ReceiverRx]}.";
        });
        rest = Channels();

        FindStick(SetupTask.RollRight, SetupTask.RollLeft, centred: true);
        FindStick(SetupTask.PitchForward, SetupTask.PitchBack, centred: true);
        FindStick(SetupTask.ThrottleFull, SetupTask.ThrottleClosed, centred: false);
        FindStick(SetupTask.YawRight, SetupTask.YawLeft, centred: true);
        FindSwitch(SetupTask.ArmOn, optional: false);
        FindSwitch(SetupTask.ExciteOn, optional: false);
        FindSwitch(SetupTask.RollbackOn, optional: false);
        FindSwitch(SetupTask.ManualOn, optional: true);

        settings.SetChannels([.. found.Select(control => control.Channel)]);
        foreach (Control control in found.Where(control => control.Channel != BoardSettings.NoChannel))
        {
            (settings.LowEnds[control.Channel], settings.HighEnds[control.Channel]) = ((short)Math.Round(control.Low), (short)Math.Round(control.High));
        }
    }

    /// <summary>A receiver that goes on sending its last sticks would fly the craft away.</summary>
    public void RequireFailsafe()
    {
        user.Perform(SetupTask.TransmitterOff);
        if (!link.Within(4, status => status.ArmingBlockers.HasFlag(Conditions.RadioLost)))
        {
            throw new LinkException(
                "The receiver still sends sticks with the transmitter off, so the craft would not know of a lost signal. "
                + "Set the receiver's failsafe to \"no pulses\" or \"cut\".");
        }

        user.Perform(SetupTask.RestSticks);
    }

    private void FindStick(SetupTask toHigh, SetupTask toLow, bool centred) => attempts.Repeat(() =>
    {
        if (Move(toHigh, out int channel, out double high) is { } complaint)
        {
            return complaint;
        }

        user.Perform(toLow);
        double low = Channels()[channel];
        if (centred)
        {
            // The shorter side sets the scale, so that the stick rests at zero and reaches both ends.
            (double above, double below) = (high - rest[channel], rest[channel] - low);
            if (above / below is not (> 0.5 and < 2))
            {
                return $"Channel {channel + 1} did not move as far one way as the other. Hold the stick at each end, and centre its trim.";
            }

            double half = Math.Abs(above) < Math.Abs(below) ? above : below;
            (low, high) = (rest[channel] - half, rest[channel] + half);
        }

        return Keep(new(channel, low, high));
    });

    private void FindSwitch(SetupTask turnOn, bool optional) => attempts.Repeat(() =>
    {
        string? complaint = Move(turnOn, out int channel, out double on);
        if (optional && channel == BoardSettings.NoChannel)
        {
            found.Add(new(channel, 0, 0));
            return null;
        }

        return complaint ?? Keep(new(channel, rest[channel], on));
    });

    private string? Keep(Control control)
    {
        if (Math.Abs(control.High - control.Low) <= SettingsCheck.LeastTravel)
        {
            return $"Channel {control.Channel + 1} moves too little. Move it all the way, and set its end points to 100% in the transmitter.";
        }

        found.Add(control);
        return null;
    }

    /// <summary>Asks for a move, and finds the one free channel that made it. Gives a complaint if there is not just one.</summary>
    private string? Move(SetupTask task, out int channel, out double value)
    {
        user.Perform(task);
        double[] now = Channels();
        double Distance(int index) => Math.Abs(now[index] - rest[index]);
        int[] free = [.. Enumerable.Range(0, now.Length).Except(found.Select(control => control.Channel)).OrderByDescending(Distance)];
        (channel, value) = Distance(free[0]) < LeastMove ? (BoardSettings.NoChannel, 0) : (free[0], now[free[0]]);
        return channel == BoardSettings.NoChannel ? "No new channel moved. Give each stick and switch its own channel, from 1 to 8, in the transmitter."
            : free.Length > 1 && Distance(free[1]) > Distance(channel) / 2
                ? $"Channels {channel + 1} and {free[1] + 1} both moved. Move one control only, and take any mix out of the transmitter."
            : null;
    }

    private double[] Channels() => link.Mean(readings => readings.Channels.Select(value => (double)value), count: 2);

    private sealed record Control(int Channel, double Low, double High);
}
