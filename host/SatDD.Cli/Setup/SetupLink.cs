using SatDD.Flight;
using SatDD.Link;
using SatDD.Shared;

namespace SatDD.Cli.Setup;

/// <summary>The host's side of <see cref="SetupMessages"/>.</summary>
internal sealed class SetupLink(BoardClient board, CancellationToken cancellation)
{
    /// <summary>Time for a board to notice a silent device and calibrate its gyro, and for an ESC to arm.</summary>
    private const double SettlingSeconds = 1.5;

    public BoardClient Board => board;

    public SetupReadings Readings() =>
        SetupReadings.Decode(board.Request(SetupMessages.GetReadings, [], "The board cannot be set up", SetupMessages.Readings))
        ?? throw new LinkException($"The board on {board.Port} sent readings that this SatDD cannot read. Use firmware and SatDD of the same version.");

    /// <summary>Null if the board has none that this version can read.</summary>
    public BoardSettings? Settings() => SettingsRecord.Decode(StoredRecord());

    /// <summary>Stores settings, reads them back and restarts the board. Ctrl-C does not cut this short.</summary>
    public void Apply(BoardSettings settings)
    {
        byte[] record = SettingsRecord.Encode(settings);
        board.Request(SetupMessages.WriteSettings, record, "The board did not take its settings");
        if (!StoredRecord().AsSpan().SequenceEqual(record))
        {
            throw new LinkException("The settings did not read back as they were written. Power the board off and on, and run setup again.");
        }

        board.Request(SetupMessages.Restart, [], "The board did not restart");
        board.Wait(TimeSpan.FromSeconds(0.3), CancellationToken.None);
        if (!Readings().UpToDate)
        {
            throw new LinkException("The board did not restart. Power it off and on, and run setup again.");
        }

        board.Wait(TimeSpan.FromSeconds(SettlingSeconds), CancellationToken.None);
    }

    /// <summary>Spins a motor for a second, and then has the flight program hang with the motor still commanded.</summary>
    public void HangWhileSpinning(int motor, int percent)
    {
        board.Request(MessageType.TestMotor, Requests.TestMotor(motor, percent, Requests.MaxTestMilliseconds), "The board did not spin the motor");
        Wait(1);
        board.Request(SetupMessages.TestHang, [], "The board did not try a hang");
        Wait(SetupMessages.HangMilliseconds / 1000.0 + 0.2);

        // An ESC that has timed out arms again meanwhile.
        Wait(SettlingSeconds);
    }

    /// <summary>The mean of a few readings of each value.</summary>
    public double[] Mean(Func<SetupReadings, IEnumerable<double>> values, int count = 4)
    {
        // The board reads its radio 20 times a second.
        Wait(0.15);
        double[][] samples = [.. Enumerable.Range(0, count).Select(_ => values(Readings()).ToArray())];
        return [.. samples[0].Select((_, index) => samples.Average(sample => sample[index]))];
    }

    public bool Blocks(Conditions condition) => board.Status().ArmingBlockers.HasFlag(condition);

    /// <summary>Whether the status comes to satisfy the test in time.</summary>
    public bool Within(double seconds, Predicate<BoardStatus> test)
    {
        const double Step = 0.25;
        for (double waited = 0; waited < seconds && !test(board.Status()); waited += Step)
        {
            Wait(Step);
        }

        return test(board.Status());
    }

    public void Wait(double seconds) => board.Wait(TimeSpan.FromSeconds(seconds), cancellation);

    private byte[] StoredRecord() => board.Request(SetupMessages.ReadSettings, [], "The board did not give its settings", SetupMessages.Settings);
}
