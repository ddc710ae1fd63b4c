using SatDD.Link.Transports;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Link;

/// <summary>
/// The host's side of the conversation with one board, real or virtual. It cannot arm a craft.
/// Every call throws <see cref="LinkException"/> if the board is silent for seven seconds or refuses.
/// Only the calls that wait for a pilot can be cancelled, so that Ctrl-C never leaves a change half checked.
/// </summary>
public sealed class BoardClient : IDisposable
{
    /// <summary>How long a gain must fly to pass its trial.</summary>
    public const int TrialSeconds = 5;

    private readonly ITransport _transport;
    private readonly Conversation _conversation;
    private readonly GainTransaction _gains;
    private readonly Action<LinkProgress> _progress;

    private BoardClient(ITransport transport, Action<LinkProgress> progress)
    {
        _transport = transport;
        _conversation = new(transport);
        _gains = new(_conversation);
        _progress = progress;
    }

    public string Port => _transport.Name;

    /// <summary>Waits for the board to answer, which may have been reset by the port's opening. Owns the transport from here on.</summary>
    public static BoardClient Connect(ITransport transport, Action<LinkProgress>? progress = null, CancellationToken cancellation = default)
    {
        var client = new BoardClient(transport, progress ?? (_ => { }));
        try
        {
            client._conversation.Status(cancellation);
            return client;
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    public BoardStatus Status() => _conversation.Status();

    /// <summary>The gain that the next flight would use, or null if the board has none.</summary>
    public GainRecord? ReadGain() => _gains.Read();

    /// <summary>
    /// Downloads the flight that the board holds or, if it holds none, asks the pilot for one first.
    /// Once any rows have arrived, cancellation and link trouble are returned with them instead of thrown.
    /// </summary>
    /// <param name="fresh">Ask for a new flight even if the board holds one.</param>
    public RecordedFlight Record(bool fresh = false, CancellationToken cancellation = default) =>
        new FlightRecorder(_conversation, 0, _progress, cancellation).Record(fresh);

    /// <summary>Downloads a recording that a disarmed board holds. It has no rows if the board's storage lost them all.</summary>
    /// <param name="age">From 0 for the newest, and under <see cref="BoardDetails.Recordings"/>.</param>
    public RecordedFlight Download(int age, CancellationToken cancellation = default) =>
        new FlightRecorder(_conversation, age, _progress, cancellation).Download();

    /// <summary>Downloads the last seconds before <see cref="BoardDetails.CrashCause"/> from a disarmed board.</summary>
    public RecordedFlight DownloadCrash(CancellationToken cancellation = default) => Download(Requests.CrashLog, cancellation);

    /// <summary>Stores a gain for trial, or as committed if it is the board's first, and reads it back.</summary>
    /// <param name="rewired">Accept another order of motors than that of the gain on the board.</param>
    /// <exception cref="InputException">The gain is not valid, or has another order of motors.</exception>
    public BoardStatus Flash(GainRecord gain, bool rewired = false) => _gains.Flash(gain, rewired);

    /// <summary>Asks the pilot to fly a flashed gain, and waits until it has flown or been dropped and the craft is disarmed.</summary>
    /// <param name="gainChecksum">The <see cref="BoardStatus.GainChecksum"/> that <see cref="Flash"/> returned.</param>
    public TrialResult AwaitTrial(int gainChecksum, CancellationToken cancellation = default)
    {
        BoardStatus before = _conversation.Status(cancellation);
        bool InUse(BoardStatus status) => status.GainChecksum == gainChecksum;
        bool Decided(BoardStatus status) => !InUse(status) || status.GainState == GainState.Committed || status.TrialSeconds >= TrialSeconds;

        var watch = new FlightWatch(_conversation, _progress, cancellation);
        if (!Decided(before))
        {
            FlightWatch.RequireSettings(before);
            watch.AskPilot(
                RequestedFlight.Trial,
                before,
                $"Fly the new gain gently for at least {TrialSeconds} s, then land and disarm. The rollback switch puts the old gain back at once.");
        }

        BoardStatus after = watch.AwaitLanding(before, Decided);
        return new(InUse(after), after);
    }

    /// <summary>Ends the trial of the gain with this <see cref="BoardStatus.GainChecksum"/>, and keeps it.</summary>
    public BoardStatus Commit(int gainChecksum) => _gains.Commit(gainChecksum);

    /// <summary>Drops the gain with this <see cref="BoardStatus.GainChecksum"/> for the one before it. Does nothing if it has already gone.</summary>
    public BoardStatus RollBack(int gainChecksum) => _gains.RollBack(gainChecksum);

    /// <summary>Refuses a board that has opened no devices for lack of settings. One whose setup is only unfinished passes.</summary>
    /// <param name="refused">How the error starts, such as "No motor was spun".</param>
    public void RequireDevices(string refused)
    {
        if (Status().ArmingBlockers.HasFlag(Conditions.NoSettings | Conditions.ImuDead))
        {
            throw new LinkException($"{refused}: {BoardWords.Of(Conditions.NoSettings)}.");
        }
    }

    /// <summary>Stores the present attitude as level.</summary>
    public void CalibrateLevel() => _conversation.Require(MessageType.CalibrateLevel, [], "The board did not calibrate");

    /// <summary>Spins one motor, counted from 0, until its time is up. Call it only once the user has said that the propellers are off.</summary>
    public void TestMotor(int motor, int percent, TimeSpan duration)
    {
        _conversation.Require(
            MessageType.TestMotor, Requests.TestMotor(motor, percent, (int)duration.TotalMilliseconds), "The board did not spin the motor");
        while (Status().State == FlightState.MotorTest)
        {
            _conversation.Await(_ => false, TimeSpan.FromSeconds(0.1), default);
        }
    }

    /// <summary>Holds the motors off and starts a fresh flight loop on the board, which <see cref="StepHil"/> feeds.</summary>
    public void StartHil(HilStart start) => _conversation.Require(MessageType.HilStart, start.Encode(), "The board did not start the HIL run");

    public HilOutput StepHil(HilReadings readings) =>
        HilOutput.Decode(_conversation.Require(MessageType.HilStep, readings.Encode(), "The board left the HIL run", MessageType.HilOutput))
        ?? throw _conversation.Unreadable("HIL answer");

    public void StopHil() => _conversation.Require(MessageType.HilStop, [], "The board did not end the HIL run");

    /// <summary>Sends any request that is safe to repeat, and gives its answer's payload.</summary>
    /// <param name="request">What to ask.</param>
    /// <param name="payload">The request's own.</param>
    /// <param name="refused">How the error starts if the board refuses, such as "The board did not restart".</param>
    /// <param name="expected">The answer's type.</param>
    public byte[] Request(MessageType request, byte[] payload, string refused, MessageType expected = MessageType.Result) =>
        _conversation.Require(request, payload, refused, expected);

    /// <summary>Lets the board's time pass, which for a virtual board is not the host's.</summary>
    public void Wait(TimeSpan duration, CancellationToken cancellation) => _conversation.Await(_ => false, duration, cancellation);

    public void Dispose() => _transport.Dispose();
}
