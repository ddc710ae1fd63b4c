using System.CommandLine;
using SatDD.Cli.Boards;
using SatDD.Cli.Shell;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Cli.Commands;

internal sealed class MotorsCommand : CliCommand
{
    private static readonly TimeSpan SpinTime = TimeSpan.FromSeconds(2);

    private readonly BoardOptions board;
    private readonly Option<int?> motor = new("--motor") { Description = "Spin only this motor, 1 to 4.", HelpName = "N" };
    private readonly Option<int> percent = new("--percent")
    {
        Description = $"How hard, up to {Requests.MaxTestPercent}.",
        HelpName = "N",
        DefaultValueFactory = _ => 15,
    };
    private readonly Option<bool> propellersOff = new("--props-off") { Description = "Say that the propellers are off, instead of being asked." };

    public MotorsCommand()
        : base(
            "motors",
            "Spin each motor in turn, to check their order and direction. Take the propellers off first.",
            "satdd motors --port sim --props-off")
    {
        board = new(this);
        Add(motor);
        Add(percent);
        Add(propellersOff);
    }

    public override Summary Run(Invocation run)
    {
        if (run.Get(motor) is < 1 or > StateLayout.Motors || run.Get(percent) is < 1 or > Requests.MaxTestPercent)
        {
            throw new InputException($"Give --motor from 1 to {StateLayout.Motors}, and --percent from 1 to {Requests.MaxTestPercent}.");
        }

        if (!run.Get(propellersOff) && !run.Terminal.Confirm("Are all four propellers off?", run.Cancellation))
        {
            throw new InputException("No motor was spun. Take all four propellers off, then answer yes or add --props-off.");
        }

        using BoardClient client = board.Connect(run);
        client.RequireDevices("No motor was spun");
        GainRecord? gain = client.ReadGain();
        IEnumerable<int> numbers = run.Get(motor) is { } only ? [only] : Enumerable.Range(1, StateLayout.Motors);
        Expectation[] motors = [.. numbers.Select(number => Expectation.Of(number, gain))];
        foreach (Expectation expected in motors)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            run.Terminal.Progress($"Motor {expected.Number} spins"
                + (gain is null ? "." : $": it should be {expected.Position}, and turn {expected.Spin} seen from above."));
            client.TestMotor(expected.Number - 1, run.Get(percent), SpinTime);
        }

        return new Summary(new { client.Port, Motors = motors }).Line(gain is null
            ? "The board has no gain, so compare what you saw with the [[motor]] tables of your airframe file."
            : "If a motor was in the wrong place, swap outputs. If it turned the wrong way, swap two of its wires. Do not fly until all four match.");
    }

    /// <summary>Where the gain on the board believes a motor to be.</summary>
    private sealed record Expectation(int Number, string? Position, string? Spin)
    {
        public static Expectation Of(int number, GainRecord? gain) => gain?.Mixer[number - 1] is [var roll, var pitch, var yaw]
            ? new(number, $"{(pitch < 0 ? "front" : "rear")} {(roll > 0 ? "left" : "right")}", yaw > 0 ? "clockwise" : "counter-clockwise")
            : new(number, null, null);
    }
}
