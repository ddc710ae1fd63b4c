using MathNet.Numerics.Distributions;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>A craft whose flights pin its model down, and that is sound enough to tune.</summary>
/// <param name="Model">The estimate.</param>
/// <param name="Errors">Each axis's confidence set; none at a confidence of zero.</param>
/// <param name="Fits">Each axis against its data.</param>
/// <param name="Notes">What the user should know of the data and the craft.</param>
internal sealed record JudgedCraft(HoverModel Model, IReadOnlyList<AxisError> Errors, IReadOnlyList<AxisFit> Fits, IReadOnlyList<string> Notes)
{
    /// <exception cref="DesignRefusedException">The flights or the craft allow no design.</exception>
    /// <exception cref="InputException">The logs are of different craft.</exception>
    public static JudgedCraft From(IReadOnlyList<Recording> flights, double confidence)
    {
        var craft = IdentifiedCraft.From(flights);
        CraftJudge.RequireWiredAsLogged(craft);
        DataJudge.RequireExcited(craft);
        List<string> notes = CraftJudge.RequireSound(craft.Model);
        if (craft.Axes.Any(axis => axis.Flights.Any(flight => !flight.IsInstrumented)))
        {
            notes.Add("Flights with no logged excitation are fitted by least squares, which feedback biases. Only the fixed margins cover that bias.");
        }

        AxisError[] errors = confidence == 0 ? [] : [.. craft.Axes.Select(axis => ErrorOf(axis, craft.Model, confidence))];
        return new(craft.Model, errors, [.. craft.Axes.Select(axis => axis.Fit)], notes);
    }

    /// <summary>Hotelling's ellipsoid for an axis's coefficients; by Bonferroni, all four hold together with the given confidence.</summary>
    private static AxisError ErrorOf(AxisEstimate axis, HoverModel model, double confidence)
    {
        const int P = AxisEstimate.Coefficients;
        double quantile = FisherSnedecor.InvCDF(P, axis.Blocks - P, 1 - (1 - confidence) / StateLayout.Axes);
        Matrix toAxes = model.Mixer.Transpose() / StateLayout.Motors;
        Matrix covariance = axis.Estimate.Covariance + Math.Pow(1e-6 * axis.Fit.Effectiveness, 2) * Algebra.Eye(P);
        Matrix root = Math.Sqrt(P * quantile) * covariance.Cholesky().Factor.Transpose();
        return new(
            axis.Axis,
            root.ColumnRange(0, StateLayout.Axes) * toAxes,
            root.ColumnRange(StateLayout.Axes, 1) * toAxes.RowRange(axis.Axis.Index, 1),
            Matrix.Build.Dense(P, 1));
    }
}
