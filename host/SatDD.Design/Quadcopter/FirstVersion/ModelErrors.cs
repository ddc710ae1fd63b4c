namespace SatDD.Design.Quadcopter;

/// <summary>The errors in a craft's model that a version 1 gain's proof must cover. Each block is one axis's acceleration.</summary>
internal static class ModelErrors
{
    /// <summary>For the thrust curve, the battery and the load, none of which one flight shows in full.</summary>
    private const double Effectiveness = 0.2;

    /// <summary>Seconds, for an error in the motor lag or the latency.</summary>
    private const double Timing = 0.003;

    /// <summary>To first order, a delay δ changes G f by −δ G f′ = −(δ/τ) G (v − f).</summary>
    public static IEnumerable<UncertaintyBlock> Fixed(HoverModel model) => Axis.All.Select(axis =>
    {
        Matrix own = model.Effectiveness.RowRange(axis.Index, 1);
        Matrix timing = HoverModel.OverInputsAndStates(0 * own, Timing / model.MotorLag * own);
        return new UncertaintyBlock($"{axis.Name} margin", HoverModel.Entry(axis), (Effectiveness * model.Acceleration(axis)).Stack(timing));
    });

    public static string Description => $"Motors up to {100 * Effectiveness:0}% stronger or weaker on each axis, "
        + $"or up to {1000 * Timing:0} ms earlier or later, even if that varies in flight.";
}
