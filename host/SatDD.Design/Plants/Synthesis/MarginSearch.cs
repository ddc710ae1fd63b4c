using SatDD.Design.Checking;

namespace SatDD.Design;

/// <summary>Finds each input's gain and delay margins, and gives up what the checker cannot prove of them.</summary>
internal static class MarginSearch
{
    /// <summary>A gain margin is not sought beyond this factor, either way.</summary>
    public const double WidestFactor = 100;

    public static LoopMargin[] Of(DesignFile design, CancellationToken cancellation)
    {
        var loop = OpenLoop.Of(design);
        Func<int, LoopMargin, bool> holds = LoopChecker.Margins(design);
        return [.. Enumerable.Range(0, design.InputCount).Select(Proven)];

        LoopMargin Proven(int input)
        {
            OpenLoop one = loop.At(input);
            var margin = new LoopMargin(Furthest(one, 1 / WidestFactor), Furthest(one, WidestFactor), LongestDelay(one));
            for (int attempt = 0; attempt < 6; attempt++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (holds(input, margin))
                {
                    return margin;
                }

                margin = new(Rounded(Math.Sqrt(margin.LeastGain)), Rounded(Math.Sqrt(margin.MostGain)), margin.Delay / 2);
            }

            return new(1, 1, 0);
        }
    }

    private static double Furthest(OpenLoop loop, double end)
    {
        const int Strides = 8;
        int stride = Enumerable.Range(1, Strides).TakeWhile(i => loop.IsStable(Math.Pow(end, (double)i / Strides))).Count();
        double good = Math.Pow(end, (double)stride / Strides), bad = good * Math.Pow(end, 1.0 / Strides);
        for (int halving = 0; halving < 7 && stride < Strides; halving++)
        {
            double middle = Math.Sqrt(good * bad);
            (good, bad) = loop.IsStable(middle) ? (middle, bad) : (good, middle);
        }

        // Short of the edge, where a proof needs the most work.
        return stride == Strides ? end : Rounded(end > 1 ? Math.Max(1, good / 1.01) : Math.Min(1, good * 1.01));
    }

    private static int LongestDelay(OpenLoop loop)
    {
        int good = 0, bad = ClaimDimensions.MostDelay + 1;
        while (bad - good > 1)
        {
            int trial = Math.Min(2 * good + 1, (good + bad) / 2);
            (good, bad) = loop.Delayed(trial).IsStable() ? (trial, bad) : (good, trial);
        }

        return good;
    }

    private static double Rounded(double factor) => Math.Round(factor, 2 - (int)Math.Floor(Math.Log10(factor)));
}
