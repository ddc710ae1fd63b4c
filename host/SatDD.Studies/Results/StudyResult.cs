using SatDD.Report;

namespace SatDD.Studies;

internal enum Agreement
{
    Agrees,
    Differs,

    /// <summary>It depends on a choice that the paper leaves open.</summary>
    Partly,

    /// <summary>The paper gives nothing to compare with.</summary>
    NoFigure,
}

/// <summary>Something that the paper says, beside what this run measured. The verdict is computed from the run.</summary>
internal sealed record Claim(string Paper, string Ours, Agreement Agreement)
{
    /// <summary>A claim, and whether it holds in each of the ways that we read the paper's set-up.</summary>
    public static Claim Judged(string paper, string ours, params bool[] holds) =>
        new(paper, ours, !holds.Contains(false) ? Agreement.Agrees : holds.Contains(true) ? Agreement.Partly : Agreement.Differs);

    public static Claim Ourselves(string ours) => new("", ours, Agreement.NoFigure);

    public (string Label, string Text)[] Lines() => Agreement switch
    {
        Agreement.Agrees => [("The paper", Paper), ("We agree", Ours)],
        Agreement.Partly => [("The paper", Paper), ("We agree in part", Ours)],
        Agreement.Differs => [("The paper", Paper), ("We differ", Ours)],
        _ => [("We also find", Ours)],
    };
}

/// <summary>What one study found.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Setup">What was done, with whatever we had to choose.</param>
/// <param name="Figures">Its numbers, for <c>--json</c>.</param>
internal sealed record StudyResult(string Title, string Setup, object Figures)
{
    public required string[] Headers { get; init; }

    public required IReadOnlyList<string[]> Rows { get; init; }

    public required IReadOnlyList<Plot> Plots { get; init; }

    public required IReadOnlyList<Claim> Claims { get; init; }
}
