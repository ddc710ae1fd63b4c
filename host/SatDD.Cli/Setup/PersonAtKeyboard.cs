using System.Globalization;
using SatDD.Cli.Shell;
using SatDD.Link.Setup;

namespace SatDD.Cli.Setup;

/// <summary>Asks a person for the user's part of setup. The end of input counts as Ctrl-C.</summary>
internal sealed class PersonAtKeyboard(Terminal terminal, CancellationToken cancellation) : ISetupUser
{
    public void Perform(SetupTask task) => Ask($"{SetupWords.Of(task)} Then press Enter.");

    public double ReadMeter()
    {
        while (true)
        {
            string typed = Ask("Measure the plugged-in battery with a meter. How many volts, such as 3.95?").TrimEnd('V', ' ').Replace(',', '.');
            if (double.TryParse(typed, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double volts) && double.IsFinite(volts))
            {
                return volts;
            }
        }
    }

    public SeenMotor? NameMotor()
    {
        string corner = Choose(
            "Which spun: fl, fr, rl or rr (front or rear, left or right), or none to see it again?",
            "FL", "FR", "RL", "RR", "FRONTLEFT", "FRONTRIGHT", "REARLEFT", "REARRIGHT", "NONE");
        string spin = corner == "NONE"
            ? corner
            : Choose("Which way, seen from above: cw or ccw, or none to see it again?", "CW", "CCW", "CLOCKWISE", "COUNTERCLOCKWISE", "NONE");
        return spin == "NONE" ? null : new(Front: corner[0] == 'F', Left: corner.Contains('L'), Clockwise: spin is "CW" or "CLOCKWISE");
    }

    public bool SawMotorsStop() => YesOrNo("Did every motor stop after about one second?");

    public bool HasNoHeightSensor() => YesOrNo("The height sensor in the wiring is silent. Is this craft to fly without one?");

    private bool YesOrNo(string question) => Choose($"{question} [y/n]", "Y", "YES", "N", "NO")[0] == 'Y';

    private string Choose(string question, params string[] answers)
    {
        while (true)
        {
            if (string.Concat(Ask(question).Where(char.IsLetter)) is var answer && answers.Contains(answer))
            {
                return answer;
            }
        }
    }

    private string Ask(string question) => terminal.Ask(question, cancellation)?.Trim().ToUpperInvariant() ?? throw new OperationCanceledException();
}
