using SatDD.Sdp.Algebra;

namespace SatDD.Sdp.Presolve;

/// <summary>A problem as the iteration sees it, split into cones, reordered and equilibrated, with the way back to its own units.</summary>
internal sealed class ScaledProblem
{
    private readonly Cone[] parts;
    private readonly Equilibration equilibration;
    private readonly int[] ownVariables;
    private readonly int blockCount;
    private readonly double costScale;

    public ScaledProblem(SdpProblem problem)
    {
        blockCount = problem.Blocks.Count;
        Cone[] split = [.. problem.Blocks.SelectMany(Cone.Split)];
        ownVariables = Couplings.Order(split, problem.Cost.Count);
        var matrixOf = new int[ownVariables.Length + 1];
        for (int i = 0; i < ownVariables.Length; i++)
        {
            matrixOf[ownVariables[i] + 1] = i + 1;
        }

        parts = Array.ConvertAll(split, cone => cone.Renumbered(matrixOf));
        Panels = Couplings.Panels(parts, ownVariables.Length);
        Sizes = Array.ConvertAll(parts, cone => cone.Size);
        Order = Sizes.Sum();
        equilibration = new(parts, problem.Cost.Count);
        Cones = Array.ConvertAll(parts, part => new ConeMap(part.Size, part.Entries));
        Cost = Array.ConvertAll(ownVariables, variable => problem.Cost[variable]);
        double largest = 0;
        for (int i = 0; i < Cost.Length; i++)
        {
            Cost[i] *= equilibration.MatrixScales[i + 1];
            largest = Math.Max(largest, Math.Abs(Cost[i]));
        }

        costScale = largest > 0 ? 1 / largest : 1;
        Vectors.Set(Cost, costScale, Cost);
        double largestOwn = largest > 0 ? problem.Cost.Max(Math.Abs) : double.PositiveInfinity;
        CostUnits = Array.ConvertAll(equilibration.MatrixScales[1..], scale => largestOwn * scale * costScale);
    }

    public ConeMap[] Cones { get; }

    /// <summary>Where the Schur complement's factor is not zero.</summary>
    public Panel[] Panels { get; }

    public int[] Sizes { get; }

    /// <summary>The number of rows in all cones.</summary>
    public int Order { get; }

    public double[] Cost { get; }

    /// <summary>For each variable, what the problem's own largest cost would be here; infinite if there is no objective.</summary>
    public double[] CostUnits { get; }

    public int VariableCount => Cost.Length;

    /// <summary>What an objective of 1 here is worth in the problem's own units.</summary>
    public double ObjectiveUnit => 1 / (costScale * equilibration.MatrixScales[0]);

    /// <summary>For each row of a cone, what 1 on the diagonal of the problem's own LMI is worth here.</summary>
    public double[] DiagonalUnits(int cone) =>
        Array.ConvertAll(equilibration.RowScales[cone], scale => equilibration.MatrixScales[0] * scale * scale);

    public double[] OriginalVariables(double[] x)
    {
        double[] scales = equilibration.MatrixScales, original = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            original[ownVariables[i]] = x[i] * scales[i + 1] / scales[0];
        }

        return original;
    }

    public List<SdpEntry>[] OriginalDual(BlockMatrix z)
    {
        List<SdpEntry>[] blocks = [.. Enumerable.Range(0, blockCount).Select(_ => new List<SdpEntry>())];
        for (int b = 0; b < parts.Length; b++)
        {
            int[] rows = parts[b].Rows;
            double[] scales = equilibration.RowScales[b];
            for (int i = 0; i < rows.Length; i++)
            {
                for (int j = i; j < rows.Length; j++)
                {
                    blocks[parts[b].Block].Add(new(0, rows[i], rows[j], z[b][i, j] * scales[i] * scales[j] / costScale));
                }
            }
        }

        return blocks;
    }
}
