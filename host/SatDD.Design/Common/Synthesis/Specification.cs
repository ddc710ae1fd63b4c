namespace SatDD.Design.Synthesis;

/// <summary>What to certify, in the plant's own units.</summary>
internal sealed record Specification(Plant Plant)
{
    public Objective Objective { get; init; } = Objective.Basin;

    /// <summary>η. Only a basin has one; leave it at 1 otherwise.</summary>
    public double Eta { get; init; } = 1;

    /// <summary>s. Leave it at 1 for a basin.</summary>
    public double Energy { get; init; } = 1;

    /// <summary>R in αR ⪯ Q; the identity by default.</summary>
    public Matrix? Shape { get; init; }

    /// <summary>The most that each Q_ii may be; infinity for no cap.</summary>
    public IReadOnlyList<double>? Caps { get; init; }

    /// <summary>c in the paper's Q ⪯ cI.</summary>
    public double? Bound { get; init; }

    /// <summary>A given K, to find the best certificate for it.</summary>
    public Matrix? Gain { get; init; }

    /// <summary>A given E.</summary>
    public Matrix? AntiWindup { get; init; }

    /// <summary>The rows of E to design, when none is given. The other rows are zero.</summary>
    public IReadOnlyList<int> AntiWindupRows { get; init; } = [];

    /// <summary>How many of the last states are the controller's own memory, and so no measure of a region's size.</summary>
    public int KeptStates { get; init; }

    /// <summary>The data's moments, to pose the direct form. A given gain has no direct form.</summary>
    public Moments? Moments { get; init; }

    /// <summary>Adds the caller's own constraints to each problem that is posed, and may replace its objective.</summary>
    public Action<LmiProblem>? Constrain { get; init; }
}

/// <summary>The products of the data with an instrument Z that the direct form is written in.</summary>
/// <param name="Inputs">V₀Zᵀ.</param>
/// <param name="States">Y₀Zᵀ.</param>
/// <param name="NextStates">Ȳ₁Zᵀ.</param>
internal sealed record Moments(Matrix Inputs, Matrix States, Matrix NextStates);
