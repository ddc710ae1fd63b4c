using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using SatDD.Design.Checking;
using SatDD.Design.Files;
using SatDD.Design.Quadcopter;

namespace SatDD.Design;

/// <summary>A certificate and where it came from: what <c>design.json</c> holds.</summary>
public sealed record DesignFile : Certificate
{
    internal const int CurrentVersion = 2;

    /// <summary>A design whose members are given one by one.</summary>
    public DesignFile()
    {
    }

    /// <summary>A design around a certificate.</summary>
    [SetsRequiredMembers]
    public DesignFile(Certificate certificate)
        : base(certificate)
    {
    }

    /// <summary>The version of the file format. A file that was read keeps its own.</summary>
    [JsonInclude]
    [JsonPropertyOrder(-3)]
    public int Version { get; internal init; } = CurrentVersion;

    /// <summary>The probability that the data's confidence set holds the true plant; 0 when there is no such set.</summary>
    [JsonPropertyOrder(-1)]
    public double Confidence { get; init; }

    /// <summary>How the model was obtained: <c>known</c>, <c>direct</c>, <c>indirect</c>, <c>refined</c> or <c>flight</c>.</summary>
    [JsonPropertyOrder(-1)]
    public string Method { get; init; } = "known";

    /// <summary>Seconds per step; 1 when only steps are known.</summary>
    [JsonPropertyOrder(-1)]
    public double SampleTime { get; init; } = 1;

    /// <summary>The names of the entries of x.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> States { get; init; } = [];

    /// <summary>The names of the entries of u.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>The logged inputs at which u = 0; zero when left out.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<double>? Trim { get; init; }

    /// <summary>The logged states at which x = 0, where the trim holds the plant still; zero when left out.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<double>? Setpoint { get; init; }

    /// <summary>The least that each input can be, in the log's units; its trim less its limit when left out.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<double>? Min { get; init; }

    /// <summary>The most that each input can be; its trim plus its limit when left out.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<double>? Max { get; init; }

    /// <summary>Signs that the design answers another question than was meant. They belong above the verdict.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string>? Cautions { get; init; }

    /// <summary>What the user should know about this design, a sentence or two each.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The model errors that the proof covers, in words.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> Margins { get; init; } = [];

    /// <summary>The logs that the model came from.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<SourceLog> Sources { get; init; } = [];

    /// <summary>The model's gain and delay margins, one entry for each input.</summary>
    [JsonPropertyOrder(2)]
    public IReadOnlyList<LoopMargin>? LoopMargins { get; init; }

    /// <summary>The unsaturated loop is stable with all its inputs late by up to this many more steps, on every model in the file.</summary>
    [JsonPropertyOrder(2)]
    public int? ExtraDelay { get; init; }

    /// <summary>The delayed inputs and integrators that follow the measured states, if there are any.</summary>
    [JsonPropertyOrder(2)]
    public AddedStates? AddedStates { get; init; }

    /// <summary>For a design from outputs, how the controller keeps x. Then K multiplies no measurement.</summary>
    [JsonPropertyOrder(2)]
    public Observer? Observer { get; init; }

    /// <summary>For a design from outputs, what is promised in spite of noise and misfit.</summary>
    [JsonPropertyOrder(2)]
    public Band? Band { get; init; }

    /// <summary>How well the model explains the logs; none for a known plant.</summary>
    [JsonPropertyOrder(2)]
    public ModelFit? Fit { get; init; }

    /// <summary>What only a quadcopter's design has.</summary>
    [JsonPropertyOrder(2)]
    public QuadcopterDetails? Quadcopter { get; init; }

    /// <summary>Reads a design file. It does not check the proof: call <see cref="Verify"/>.</summary>
    /// <exception cref="Logs.InputException">The file is missing, malformed or of a newer version.</exception>
    public static DesignFile Read(string path) => Parse(JsonFile.ReadText(path), path);

    /// <summary>Whether a JSON file claims to be a design, as opposed to a plant or a bare gain.</summary>
    /// <exception cref="Logs.InputException">The file is missing or is not JSON.</exception>
    public static bool IsDesign(string path) => JsonInput.Read(path).IsDesign;

    /// <summary>Reads a design from JSON text, which messages call <paramref name="name"/>.</summary>
    /// <exception cref="Logs.InputException">The text is malformed or of a newer version.</exception>
    public static DesignFile Parse(string json, string name = "design") => From(new JsonFile(json, name));

    internal static DesignFile From(JsonFile file)
    {
        file.RefuseNewerThan(CurrentVersion);
        if (!file.Has("version") || !file.Has("Q"))
        {
            throw new Logs.InputException($"{file.Name} is not a design file: it lacks \"version\" or \"Q\". 'satdd design' writes one.");
        }

        DesignFile design = file.Read<DesignFile>();
        file.Reject(Dimensions.Faults(design));
        return design with
        {
            States = Named(design.States, "x", design.StateCount),
            Inputs = Named(design.Inputs, "u", design.InputCount),
        };
    }

    /// <summary>The text of the design file.</summary>
    public string ToJson() => JsonFile.Write(this);

    /// <summary>Rechecks the proof, every other claim of the file, and for a quadcopter that the rest agrees with it.</summary>
    public override Verdict Verify()
    {
        Verdict proof = base.Verify();
        return proof.Holds ? new([.. proof.Conditions, .. ClaimsChecker.Check(this), .. Quadcopter?.Check(this) ?? []]) : proof;
    }

    internal static IReadOnlyList<string> Named(IReadOnlyList<string> names, string prefix, int count) =>
        names.Count > 0 ? names : [.. Enumerable.Range(1, count).Select(i => $"{prefix}{i}")];
}

/// <summary>A log that a design came from.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Sha256">The SHA-256 of its bytes, in lower-case hexadecimal.</param>
public sealed record SourceLog(string Name, string Sha256);
