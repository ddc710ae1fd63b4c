using SatDD.Design.Synthesis;

namespace SatDD.Design.Identification;

/// <summary>What the data says of a plant, in the log's own units.</summary>
/// <param name="Set">The estimate with its confidence set, at 95% if no confidence was asked for.</param>
/// <param name="Method">The method that was used, which may not be the one asked for.</param>
/// <param name="Moments">The products for the direct form.</param>
/// <param name="Fit">How well the model predicts.</param>
/// <param name="Reading">How the log was read.</param>
/// <param name="Extents">How far each state went.</param>
/// <param name="InputsAreKnownWell">Whether B's error is small beside B, on a model that fits.</param>
/// <param name="Notes">What was decided for the user.</param>
/// <param name="Cautions">What may make the certificate false.</param>
internal sealed record IdentifiedPlant(
    Plant Set,
    Method Method,
    Moments? Moments,
    ModelFit Fit,
    Reading Reading,
    double[] Extents,
    bool InputsAreKnownWell,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Cautions);
