using System.Text.Json.Serialization;
using SatDD.Design.Files;
using SatDD.Logs;

namespace SatDD.Design;

/// <summary>What is known of a plant without any data: what a <c>--plant</c> file holds.</summary>
public sealed record PlantFacts
{
    /// <summary>ū: input j saturates at ±ū_j around its trim. Give this, or <see cref="Min"/> and <see cref="Max"/>.</summary>
    public IReadOnlyList<double> Limit { get; init; } = [];

    /// <summary>The least that each input can be, in the log's units.</summary>
    public IReadOnlyList<double>? Min { get; init; }

    /// <summary>The most that each input can be.</summary>
    public IReadOnlyList<double>? Max { get; init; }

    /// <summary>True if A and B are those of x′ = A x + B u, to be sampled every <see cref="SampleTime"/>. By default they are discrete.</summary>
    public bool? Continuous { get; init; }

    /// <inheritdoc cref="Certificate.E"/>
    public Matrix? E { get; init; }

    /// <inheritdoc cref="Plant.A"/>
    public Matrix? A { get; init; }

    /// <inheritdoc cref="Plant.B"/>
    public Matrix? B { get; init; }

    /// <inheritdoc cref="Plant.C"/>
    public Matrix? C { get; init; }

    /// <inheritdoc cref="Plant.Du"/>
    public Matrix? Du { get; init; }

    /// <inheritdoc cref="Plant.Dw"/>
    public Matrix? Dw { get; init; }

    /// <inheritdoc cref="Certificate.Shape"/>
    public Matrix? Shape { get; init; }

    /// <inheritdoc cref="DesignFile.Trim"/>
    public IReadOnlyList<double>? Trim { get; init; }

    /// <inheritdoc cref="DesignFile.Setpoint"/>
    public IReadOnlyList<double>? Setpoint { get; init; }

    /// <inheritdoc cref="PlantData.States"/>
    public IReadOnlyList<string> States { get; init; } = [];

    /// <inheritdoc cref="PlantData.Inputs"/>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Seconds per step, for when no log has a time column.</summary>
    public double? SampleTime { get; init; }

    /// <summary>The keys of the file that were not understood.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Reads a plant file. A design file serves too.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static PlantFacts Read(string path) => Parse(JsonFile.ReadText(path), path);

    /// <summary>Reads the text of a plant file, which messages call <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The text is malformed.</exception>
    public static PlantFacts Parse(string json, string name = "plant") => From(new JsonFile(json, name));

    internal static PlantFacts From(JsonFile file)
    {
        file.RefuseNewerThan(file.Has("Q") ? DesignFile.CurrentVersion : 1);
        PlantFacts facts = file.Read<PlantFacts>().WithColumnB();
        if (!file.Has("limit") && !file.Has("min") && !file.Has("max"))
        {
            throw new InputException($"{file.Name}, line 1: the file lacks \"limit\", or \"min\" and \"max\", which say where the inputs saturate.");
        }

        file.Reject(Dimensions.Faults(facts, facts.A?.RowCount, facts.B?.ColumnCount));
        return facts with { Warnings = file.UnknownKeys(typeof(PlantFacts), file.Has("K") ? typeof(DesignFile) : typeof(PlantFacts)) };
    }

    /// <summary>Signs that the plant is not what its author meant.</summary>
    public IReadOnlyList<string> Cautions() => this is { A: not null, Continuous: null } && Discretisation.LooksContinuous(A)
        ?
        [
            "A looks like a continuous-time matrix, but it is taken as discrete: x(k+1) = A x(k) + B u(k). If it is continuous, the verdict "
            + "is false: give the plant \"continuous\": true and a \"sampleTime\". If it is not, \"continuous\": false says so.",
        ]
        : [];

    /// <summary>The plant in discrete time, if A and B are both known.</summary>
    /// <exception cref="InputException">An input has no room on one side of its trim, or a continuous plant has no sample time.</exception>
    public Plant? ToPlant()
    {
        if (A is null || B is null)
        {
            return null;
        }

        Dimensions.Require("The plant", Dimensions.Faults(this, A.RowCount, B.ColumnCount));
        var (a, b) = Continuous == true ? Discretisation.Hold(A, B, SampleTime!.Value) : (A, B);
        Dimensions.Require("Once sampled, the plant", [Dimensions.Sized("A", a, A.RowCount, A.RowCount)]);
        return new() { A = a, B = b, Limit = Min is null ? Limit : [.. Min.Select(RoomAroundTrim)], C = C, Du = Du, Dw = Dw };
    }

    internal static PlantFacts Of(DesignFile design) => new()
    {
        Limit = design.Limit,
        Min = design.Min,
        Max = design.Max,
        C = design.C,
        Du = design.Du,
        Dw = design.Dw,
        Shape = design.Shape,
        Trim = design.Trim,
        Setpoint = design.Setpoint,
        States = design.States,
        Inputs = design.Inputs,
        SampleTime = design.SampleTime,
    };

    private double RoomAroundTrim(double min, int input) => new InputRange(min, Max![input], Trim?[input] ?? 0) is { Limit: > 0 } range
        ? Math.Min(range.Limit, Limit.Count > 0 ? Limit[input] : range.Limit)
        : throw new InputException(
            $"Input {input + 1} runs from {min:G6} to {Max[input]:G6}, which leaves no room on one side of its trim of {Trim?[input] ?? 0:G6}. "
            + "Give the plant a \"trim\": the inputs at which it is to rest.");

    /// <summary>A single input's B is often written as a flat list, which reads as a row.</summary>
    private PlantFacts WithColumnB() => A is { RowCount: > 1 } && B is { RowCount: 1 } && B.ColumnCount == A.RowCount && (Min ?? Limit).Count == 1
        ? this with { B = B.Transpose() }
        : this;
}
