using MathNet.Numerics.Statistics;
using SatDD.Logs;

namespace SatDD.Design.Identification;

/// <summary>One-step predictions of the end of each run, by a model fitted without it.</summary>
internal static class HeldOut
{
    private const double FittedShare = 0.75;
    private const int PlottedSteps = 300;

    /// <summary>One for each state, or none if the data is too short to spare any.</summary>
    public static HeldOutFit[] Predict(Samples data, Estimate estimate, IReadOnlyList<string> states)
    {
        var (fitted, rest) = data.Split(FittedShare);
        return rest.Steps >= 2 * (data.Regressors + data.N) && estimate.HeldOutErrors(fitted, rest) is { } errors
            ? [.. states.Select((name, state) => Compare(rest, errors, name, state))]
            : [];
    }

    private static HeldOutFit Compare(Samples rest, double[][] errors, string name, int state)
    {
        IEnumerable<(double Measured, double Error)> Steps(int piece) => Enumerable.Range(1, rest.Pieces[piece].Steps)
            .Select(k => (rest.Pieces[piece][k][rest.M + state], errors[piece][k * rest.N + state]));

        var all = Enumerable.Range(0, errors.Length).SelectMany(Steps);
        double unexplained = all.Average(step => step.Error * step.Error) / all.Select(step => step.Measured).PopulationVariance();
        var plotted = Steps(rest.Pieces.Index().MaxBy(piece => piece.Item.Rows).Index).Take(PlottedSteps);
        double unit = rest.Units[rest.M + state];
        return new(
            name,
            1 - unexplained,
            [.. plotted.Select(step => Shortened(unit * step.Measured))],
            [.. plotted.Select(step => Shortened(unit * (step.Measured - step.Error)))]);
    }

    /// <summary>Five digits do for a plot, and keep the file small.</summary>
    public static double Shortened(double value) => Rounding.ToDigits(value, 5);
}
