using SatDD.Link.Setup;

namespace SatDD.Cli.Setup;

/// <summary>Shows what a simulated user is asked and answers, so that a dry run teaches the real one.</summary>
internal sealed class NarratedUser(ISetupUser user, Action<string> say) : ISetupUser
{
    public void Perform(SetupTask task)
    {
        say($"  {SetupWords.Of(task)}");
        user.Perform(task);
    }

    public double ReadMeter() => Told(user.ReadMeter(), volts => $"reads {volts:0.00} V on the meter");

    public SeenMotor? NameMotor() => Told(user.NameMotor(), seen => seen is null ? "saw none spin" : $"saw the {seen.Corner} motor turn {seen.Spin}");

    public bool SawMotorsStop() => Told(user.SawMotorsStop(), stopped => stopped ? "saw each stop" : "saw one run on");

    public bool HasNoHeightSensor() => Told(user.HasNoHeightSensor(), none => none ? "has fitted no height sensor" : "has fitted a height sensor");

    private T Told<T>(T answer, Func<T, string> words)
    {
        say($"  The simulated pilot {words(answer)}.");
        return answer;
    }
}
