namespace SatDD.Design;

/// <summary>How well a model explains its data.</summary>
/// <param name="Samples">The steps that the model was fitted to.</param>
/// <param name="HeldOut">For each signal, the prediction of data that was left out of a trial fit.</param>
/// <param name="ResidualTests">The tests that the prediction errors passed.</param>
public sealed record ModelFit(int Samples, IReadOnlyList<HeldOutFit> HeldOut, IReadOnlyList<ResidualTest> ResidualTests);

/// <summary>One signal against its prediction, on data left out of the fit.</summary>
/// <param name="Name">The signal.</param>
/// <param name="Explained">The share of its variance that the prediction explains, at most 1.</param>
/// <param name="Measured">A short stretch of the signal for plotting, one value per step.</param>
/// <param name="Predicted">The prediction of that stretch.</param>
public sealed record HeldOutFit(string Name, double Explained, IReadOnlyList<double> Measured, IReadOnlyList<double> Predicted);

/// <summary>A χ² test that the prediction errors hold nothing that the model should have predicted.</summary>
/// <param name="Name">What the errors were compared with.</param>
/// <param name="Statistic">χ².</param>
/// <param name="DegreesOfFreedom">Its mean when the model is right.</param>
/// <param name="PValue">How often a right model would give a larger statistic.</param>
public sealed record ResidualTest(string Name, double Statistic, int DegreesOfFreedom, double PValue);
