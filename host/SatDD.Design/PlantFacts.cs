using System.Text.Json.Serialization;
using SatDD.Design.Files;
using SatDD.Logs;

namespace SatDD.Design;

/// <summary>What is known of a plant without any data: what a <c>--plant</c> file holds.</summary>
public sealed record PlantFacts
{
    /// <summary>ū: input j saturates at ±ū_j around its trim.</summary>
    public required IReadOnlyList<double> Limit { get; init; }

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
        file.Reject(Dimensions.Faults(facts, facts.A?.RowCount, facts.B?.ColumnCount));
        return facts with { Warnings = file.UnknownKeys(typeof(PlantFacts), typeof(DesignFile)) };
    }

    /// <summary>The plant, if A and B are both known.</summary>
    public Plant? ToPlant() => A is null || B is null ? null : new() { A = A, B = B, Limit = Limit, C = C, Du = Du, Dw = Dw };

    internal static PlantFacts Of(DesignFile design) => new()
    {
        Limit = design.Limit,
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

    /// <summary>A single input's B is often written as a flat list, which reads as a row.</summary>
    private PlantFacts WithColumnB() => A is { RowCount: > 1 } && B is { RowCount: 1 } && B.ColumnCount == A.RowCount && Limit.Count == 1
        ? this with { B = B.Transpose() }
        : this;
}
