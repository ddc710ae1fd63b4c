namespace SatDD.Design.Quadcopter;

/// <summary>How well one axis was excited, and how well the model predicts it on stretches left out of the fit.</summary>
/// <param name="Axis">thrust, roll, pitch or yaw.</param>
/// <param name="Unit">The unit of its acceleration.</param>
/// <param name="Log">The flight that excites it most, which the figures below come from.</param>
/// <param name="Excitation">The root mean square of its acceleration, low-passed at 7.5 Hz.</param>
/// <param name="Explained">The share of that acceleration's variance that the held-out prediction explains.</param>
/// <param name="Effectiveness">Its acceleration when every motor moves by one unit in its favour.</param>
/// <param name="Error">The standard error of that, as a share of it.</param>
/// <param name="Measured">The liveliest few seconds of the acceleration, one value per tick.</param>
/// <param name="Predicted">Their held-out prediction.</param>
public sealed record AxisFit(
    string Axis,
    string Unit,
    string Log,
    double Excitation,
    double Explained,
    double Effectiveness,
    double Error,
    IReadOnlyList<double> Measured,
    IReadOnlyList<double> Predicted);
