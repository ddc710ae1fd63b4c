namespace SatDD.Design.Quadcopter;

/// <summary>
/// Which of the last commands the motors may be feeling. Times are seconds after the place on the grid of the last tick that ran, so
/// they reach to the period and the lateness together.
/// </summary>
internal sealed record TickTiming(double Period, double Lateness, double LeastDelay, double MostDelay)
{
    /// <summary>Knots that are closer than this add nothing but variables.</summary>
    private const double KnotSpacing = 0.0006;

    /// <summary>Far more than rounding, and far less than matters.</summary>
    private const double Hair = 1e-9;

    /// <summary>How many commands can matter at once.</summary>
    public int Commands => Felt(0, Period + Lateness).Max() + 1;

    public int States => LoopState.Command + Commands;

    public static TickTiming Of(HoverModel craft, ProofScope scope)
    {
        double doubt = craft.DelayError + scope.DelayMargin;
        return new(scope.Period, scope.Lateness, Math.Max(0, craft.Delay - doubt), craft.Delay + doubt);
    }

    /// <summary>The ages, in ticks, of the commands that may be felt at some time between these two.</summary>
    public IEnumerable<int> Felt(double from, double to) =>
        Enumerable.Range(0, (int)(MostDelay / Period) + 3).Where(age => Arrives(age) < to + Hair / 2 && from - Hair / 2 < Leaves(age));

    /// <summary>The tick's window, the period, and the times between at which <see cref="Felt"/> changes.</summary>
    /// <remarks>A command counts as felt over any piece that it touches, so a knot may come early for an arrival, and late for a leaving.</remarks>
    public double[] Knots()
    {
        List<double> knots = [0, Lateness, Period];
        void Add(double time, int direction)
        {
            if (time > Lateness && time < Period && !knots.Any(knot => direction * (knot - time) is >= 0 and < KnotSpacing))
            {
                knots.Add(knots.Any(knot => Math.Abs(knot - time) < KnotSpacing / 2) ? time + direction * KnotSpacing / 2 : time);
            }
        }

        foreach (int age in Enumerable.Range(0, Commands))
        {
            Add(Arrives(age) - Hair, -1);
            Add(Leaves(age) + Hair, 1);
        }

        return [.. knots.Order()];
    }

    /// <summary>The earliest that a command is felt.</summary>
    private double Arrives(int age) => LeastDelay - age * Period;

    /// <summary>The latest that the next newer one is.</summary>
    private double Leaves(int age) => age == 0 ? double.PositiveInfinity : MostDelay + Lateness - (age - 1) * Period;
}
