using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Link;

/// <summary>Fetches one log. The board keeps it; the rows of a new recording trickle in during the flight and the rest follow after landing.</summary>
/// <param name="which">A recording's age, or <see cref="Requests.CrashLog"/>.</param>
internal sealed class FlightRecorder(Conversation conversation, int which, Action<LinkProgress> progress, CancellationToken cancellation)
{
    private readonly LogDownload _download = new(conversation, which, progress, cancellation);
    private readonly List<string> _warnings = [];
    private GainRecord? _gainBeforeFlight;
    private bool _isVirtual;

    private GainRecord? Gain => _download.Header?.Gain ?? _gainBeforeFlight;

    /// <summary>The newest recording, after a flight if the board holds none or a fresh one is wanted.</summary>
    public RecordedFlight Record(bool fresh)
    {
        BoardStatus before = conversation.Status(cancellation);
        _isVirtual = before.Simulated;
        bool held = before.Exciting || (before.LogRows > 0 && !fresh);
        return Gather(held, () => AwaitRecording(before, held));
    }

    /// <summary>A log that a disarmed board holds.</summary>
    public RecordedFlight Download() => Gather(held: true, () => { });

    private static int CapacityRows(BoardStatus status) => status.Details?.CapacityRows ?? LogHeader.MaxRows;

    private static string Instruction(BoardStatus status) =>
        "Take off, hover at about 1.5 m with room all round, and turn the excite switch on. " +
        $"When the shaking stops after {CapacityRows(status) / (double)StateLayout.TicksPerSecond:0.#} s, land and disarm. " +
        "To fly without the cable, press Ctrl-C and run this again afterwards: the board keeps the flight.";

    private RecordedFlight Gather(bool held, Action awaitLog)
    {
        Exception? interruption = null;
        conversation.Unasked += _download.Keep;
        try
        {
            awaitLog();
            if (_download.Complete() is { } loss)
            {
                _warnings.Add(loss);
            }
        }
        catch (Exception error) when (error is OperationCanceledException or LinkException && _download.Rows.Count > 0 && Gain is not null)
        {
            interruption = error;
            _warnings.Add($"Only {_download.Rows.Count} rows had arrived."
                + (_isVirtual ? "" : " The board keeps the whole flight once it is disarmed: record again to fetch it."));
        }
        finally
        {
            conversation.Unasked -= _download.Keep;
        }

        return new(new FlightLog(Gain!, [.. _download.Rows]), held, _warnings, interruption);
    }

    private void AwaitRecording(BoardStatus before, bool held)
    {
        var watch = new FlightWatch(conversation, progress, cancellation);
        if (!held)
        {
            FlightWatch.RequireSettings(before);
            if (CapacityRows(before) == 0)
            {
                throw new LinkException(before.ArmingBlockers.HasFlag(Conditions.Exception)
                    ? $"The board cannot record: {BoardWords.Of(ResultCode.NotStarted)}"
                    : $"The board cannot record: {BoardWords.Of(ResultCode.OutOfMemory)}");
            }

            // An armed board will not give its gain, without which rows that arrive in flight are no log.
            _gainBeforeFlight = before.IsArmed() ? null : new GainTransaction(conversation).Read()
                ?? throw new LinkException($"The craft cannot fly: {BoardWords.Of(ResultCode.NoGain)}");
            watch.AskPilot(RequestedFlight.Recording, before, Instruction(before));
        }
        else if (before.IsArmed())
        {
            progress(new("The board has a recording. Land and disarm to download it."));
        }

        BoardStatus landed = watch.AwaitLanding(before, status => Follow(status, status.LogRows > 0 && (held || status.LogId != before.LogId)));
        if (BoardWords.Trouble(landed.LastStop) is { } cause)
        {
            _warnings.Add($"The last flight was cut short: {cause}.");
        }
    }

    private bool Follow(BoardStatus status, bool hasWantedLog)
    {
        if (!hasWantedLog)
        {
            // A reset in flight loses the recording, and the next one takes its number.
            _download.Begin(null);
        }
        else if (status.IsArmed())
        {
            progress(new("Recording", Math.Min(1, status.LogRows / (double)Math.Max(1, CapacityRows(status)))));

            // A pilot who uses the switch again replaces the recording.
            if (_download.Begin(status.LogId))
            {
                _download.Ask(0, LogHeader.MaxRows);
            }
        }

        return hasWantedLog;
    }
}
