using System.Text.Json.Serialization;

namespace SatDD.Design.Quadcopter;

/// <summary>What only a quadcopter's design has.</summary>
public sealed record QuadcopterDetails
{
    /// <summary>The craft that the design's A, B and limits stand for.</summary>
    public required HoverModel Model { get; init; }

    /// <summary>The version 2 law that the board is given. Null for a version 1 gain, which is the design's own K.</summary>
    public ControlLaw? Law { get; init; }

    /// <summary>That law's proof. The design's own certificate is the same region on the linear model of hover.</summary>
    public BodyProof? Proof { get; init; }

    /// <summary>A proof of attitude and height together, which bounds the height that a recovery costs. Null if there is none.</summary>
    public BodyProof? HeightCost { get; init; }

    /// <summary>For a version 1 gain, the trims that the board is given, if they are not the craft's: a starter gain's are capped.</summary>
    public IReadOnlyList<double>? BoardTrim { get; init; }

    /// <summary>The pilot's choice, from 0 (gentle) to 1 (sharp); null for a starter gain.</summary>
    public double? Sharpness { get; init; }

    /// <summary>
    /// For a version 1 gain, the proof with the pilot on the throttle and holding a hover: the loop without height, climb
    /// and height integral. Null if there is none.
    /// </summary>
    public Certificate? ManualThrottle { get; init; }

    /// <summary>Whether the craft flies with no height sensor, so that nothing is claimed of its height.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool PilotHasThrottle { get; init; }

    /// <summary>The gain that flew the logged flight, if the log says.</summary>
    public ControlLaw? Previous { get; init; }

    /// <summary>That gain's largest region on the same craft, with the same margins. Null if none could be proven.</summary>
    public Certificate? PreviousCertificate { get; init; }

    /// <summary>The proof behind <see cref="PreviousCertificate"/>, if that gain is of version 2.</summary>
    public BodyProof? PreviousProof { get; init; }

    /// <summary>Each axis against its data. A starter gain has none.</summary>
    public IReadOnlyList<AxisFit> Fits { get; init; } = [];

    /// <summary>The flights that the model came from. A starter gain has none.</summary>
    public IReadOnlyList<FlightSketch> Flights { get; init; } = [];

    /// <summary>The conditions that this section adds to a design whose main certificate holds.</summary>
    internal IEnumerable<ProofCondition> Check(DesignFile design) =>
        Law is null ? QuadcopterChecker.Check(design, this) : BoardLawChecker.Check(design, this, Law);
}
