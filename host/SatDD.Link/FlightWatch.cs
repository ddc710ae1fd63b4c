using SatDD.Shared;

namespace SatDD.Link;

/// <summary>Asks the pilot, real or simulated, for a flight, and follows the board's status meanwhile.</summary>
internal sealed class FlightWatch(Conversation conversation, Action<LinkProgress> progress, CancellationToken cancellation)
{
    /// <summary>A simulated pilot who has been called arms within four seconds on the ground, or never.</summary>
    private const int TicksToArm = 5 * StateLayout.TicksPerSecond;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.25);

    /// <summary>Nobody is to be asked for a flight that the board will never arm for.</summary>
    public static void RequireSettings(BoardStatus status)
    {
        if (status.ArmingBlockers.HasFlag(Conditions.NoSettings))
        {
            throw new LinkException($"The craft cannot fly: {BoardWords.Of(Conditions.NoSettings)}.");
        }
    }

    /// <param name="instruction">What a person is to do.</param>
    public void AskPilot(RequestedFlight flight, BoardStatus status, string instruction)
    {
        if (status.Simulated)
        {
            conversation.Ask(PilotCall.Type, new PilotCall(flight, status.Ticks).Encode(), cancellation: cancellation);
        }

        progress(new(status.Simulated ? "The simulated pilot takes off." : instruction));
    }

    /// <summary>Returns the status that is both disarmed and <paramref name="done"/>. A person is waited for without limit.</summary>
    /// <param name="before">The board's last status.</param>
    /// <param name="done">Sees every status.</param>
    /// <exception cref="LinkException">The simulated pilot is back on the ground without having flown it.</exception>
    public BoardStatus AwaitLanding(BoardStatus before, Predicate<BoardStatus> done)
    {
        int? disarmedAt = null;
        int answersInFlight = 0;
        bool mayShareUart = before is { Simulated: false, HasHeightSensor: true, Details: not null };
        while (true)
        {
            // A board whose height sensor shares the link's UART hears nothing while armed. It may still give one answer that it owed.
            BoardStatus status = mayShareUart && answersInFlight <= 1 ? AwaitStatus() : conversation.Status(cancellation);
            answersInFlight += status.IsArmed() ? 1 : 0;
            if (done(status) && !status.IsArmed())
            {
                return status;
            }

            disarmedAt = status.IsArmed() ? null : Math.Min(disarmedAt ?? status.Ticks, status.Ticks);
            if (status.Simulated && status.Ticks - disarmedAt > TicksToArm)
            {
                throw new LinkException(PilotGaveUp(status));
            }

            conversation.Await(_ => false, PollInterval, cancellation);
        }
    }

    private BoardStatus AwaitStatus()
    {
        BoardStatus? status = conversation.TryStatus(cancellation);
        if (status is null)
        {
            progress(new(
                "The board is silent, as one with a height sensor on a UART is while armed. Waiting for you to land and disarm. "
                + "If it is not armed, check its cable and its battery, or press Ctrl-C."));
        }

        while (status is null)
        {
            status = conversation.TryStatus(cancellation);
        }

        return status;
    }

    private static string PilotGaveUp(BoardStatus status)
    {
        string cause = BoardWords.Trouble(status.LastStop) ?? BoardWords.Trouble(status.ArmingBlockers) ?? "it did not stay in the air";
        return $"The simulated pilot could not fly the craft: {cause}. Check the airframe file, and that the gain on the board was made for it. "
            + "If another simulator moves the craft, check its order of motors and its units too.";
    }
}
