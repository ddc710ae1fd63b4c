namespace SatDD.Design.Quadcopter.Identification;

/// <summary>How a rotor follows its command: τ s′ = u(t − δ) − s. Both are in seconds.</summary>
internal readonly record struct MotorTiming(double Lag, double Delay)
{
    public const double ShortestLag = 0.003, LongestLag = 0.3;

    /// <summary>A negative delay is impossible, but is what commands that were logged late look like.</summary>
    public const double LeastDelay = -0.03, MostDelay = 0.05;

    private const double Period = HoverModel.Period;

    private static readonly double[] GridLags = [0.006, 0.015, 0.035, 0.07, 0.15], GridDelays = [-0.005, 0.006, 0.018];

    /// <summary>The κ of mean speed = f + κ (v − f) over a tick: how far the rotor gets within it, on average.</summary>
    public double WithinTick => 1 - Lag / Period * (1 - Math.Exp(-Period / Lag));

    /// <summary>A coarse grid that covers every craft.</summary>
    public static IEnumerable<MotorTiming> Grid =>
        from lag in GridLags from delay in GridDelays select new MotorTiming(lag, delay);

    public MotorTiming Clamped() => new(Math.Clamp(Lag, ShortestLag, LongestLag), Math.Clamp(Delay, LeastDelay, MostDelay));

    /// <summary>The exact means over each tick, for a command that is held for a tick: of the speed s, and of the lead u − s.</summary>
    public (double[] Speed, double[] Lead) Follow(double[] command)
    {
        int whole = (int)Math.Floor(Delay / Period);
        double part = Delay / Period - whole, pole = Math.Exp(-Period / Lag), latePole = Math.Exp(-(1 - part) * Period / Lag);
        double[] speed = new double[command.Length], lead = new double[command.Length];
        double state = command.Take(5).Average();
        for (int k = 0; k < command.Length; k++)
        {
            double newer = command[Math.Clamp(k - whole, 0, command.Length - 1)], older = command[Math.Clamp(k - whole - 1, 0, command.Length - 1)];
            double next = pole * state + (latePole - pole) * older + (1 - latePole) * newer;
            lead[k] = Lag * (next - state) / Period;
            speed[k] = double.Lerp(newer, older, part) - lead[k];
            state = next;
        }

        return (speed, lead);
    }
}
