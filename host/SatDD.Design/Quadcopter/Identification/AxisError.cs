namespace SatDD.Design.Quadcopter.Identification;

/// <summary>
/// The confidence set of one axis. Its true acceleration is the model's plus
/// υᵀ(<paramref name="OnLagged"/>·f + <paramref name="OnLead"/>·(v − f) + <paramref name="OnRate"/>·rate) for one constant υ with ‖υ‖ ≤ 1.
/// </summary>
/// <param name="Axis">The axis.</param>
/// <param name="OnLagged">A row per coefficient and a column per motor.</param>
/// <param name="OnLead">The same.</param>
/// <param name="OnRate">A row per coefficient and one column, for the axis's own rate.</param>
internal sealed record AxisError(Axis Axis, Matrix OnLagged, Matrix OnLead, Matrix OnRate)
{
    public UncertaintyBlock ToBlock() => new(
        $"{Axis.Name} confidence",
        HoverModel.Entry(Axis),
        HoverModel.OverInputsAndStates(OnLagged, OnLead) + OnRate * HoverModel.RateOf(Axis));
}
