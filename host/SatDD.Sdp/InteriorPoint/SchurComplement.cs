using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;
using SatDD.Sdp.Presolve;

namespace SatDD.Sdp.InteriorPoint;

/// <summary>The Cholesky factor of M = Ã*Ã, with its diagonal raised just enough for rounding to leave it definite.</summary>
internal sealed unsafe class SchurComplement
{
    private const double LargestLift = 1e-4;

    // Columns are summed over all cones in strips this many batches wide, which stay in the cache and are shared among the hands.
    private const int StripBatches = 3;

    private readonly ConeMap[] cones;
    private readonly ConeLoop loop;
    private readonly Panel[] panels;
    private readonly SchurTerm[] terms;
    private readonly Matrix factor;
    private readonly BlockMatrix w;
    private readonly Lanes[][] work;
    private readonly double[][] diagonalParts;
    private readonly double[] diagonal;

    // Every direction that the lift hides has to be found again by the normal equations, so it starts at rounding error itself.
    private double lift = 3e-16;

    public SchurComplement(ScaledProblem problem, ConeLoop loop)
    {
        (cones, panels, this.loop) = (problem.Cones, problem.Panels, loop);
        terms = new SchurTerm[cones.Length];
        loop.ForEach(this, static (self, b, _) => self.terms[b] = new(self.cones[b]));
        factor = new(problem.VariableCount);
        diagonal = new double[problem.VariableCount];
        diagonalParts = [.. Enumerable.Range(0, loop.ShareCount).Select(_ => new double[diagonal.Length])];
        w = new(problem.Sizes);
        int length = 1 + StripBatches * factor.Stride + terms.Aggregate(0, (most, term) => Math.Max(most, term.WorkLength));
        work = [.. Enumerable.Range(0, loop.Crew.Hands).Select(_ => new Lanes[length])];
    }

    /// <summary>Writes the upper triangle of M, and some cells just below it.</summary>
    public Matrix Assemble(ConeScaling[] scalings, CancellationToken cancellation)
    {
        loop.ForEach((Self: this, scalings), static (call, b, share) =>
        {
            call.scalings[b].WriteW(call.Self.w[b]);
            call.Self.cones[b].AddUncancelledSquares(call.Self.diagonalParts[share], call.Self.w[b]);
        });
        Array.Clear(diagonal);
        foreach (double[] part in diagonalParts)
        {
            Vectors.Add(diagonal, 1, part);
            Array.Clear(part);
        }

        int width = StripBatches * Lanes.Count;
        loop.Crew.Run((factor.Stride + width - 1) / width, (Self: this, cancellation), static (call, strip, hand) =>
            call.Self.AssembleStrip(strip, call.Self.work[hand], call.cancellation));
        cancellation.ThrowIfCancellationRequested();
        return factor;
    }

    public bool Factor(ConeScaling[] scalings, CancellationToken cancellation)
    {
        for (; lift <= LargestLift; lift *= 3)
        {
            Assemble(scalings, cancellation);
            RaiseDiagonal();
            if (Cholesky.Factor(factor, panels, loop.Crew))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Overwrites b with an approximation of M⁻¹b.</summary>
    public void Solve(Span<double> b) => Cholesky.Solve(factor, panels, b);

    /// <summary>What |Ã(x)| would be if its terms did not cancel: the yardstick for its rounding error.</summary>
    [MethodImpl(Kernel.Hot)]
    public double UncancelledNorm(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += diagonal[i] * x[i] * x[i];
        }

        return Math.Sqrt(sum);
    }

    [MethodImpl(Kernel.Hot)]
    private void AssembleStrip(int strip, Lanes[] space, CancellationToken cancellation)
    {
        int first = strip * StripBatches * Lanes.Count;
        var columns = new Interval(first, Math.Min(factor.Stride, first + StripBatches * Lanes.Count));
        int rows = columns.To;
        fixed (Lanes* unaligned = space)
        {
            // No vector then straddles two cache lines.
            var sums = (Lanes*)((nint)(unaligned + 1) & -sizeof(Lanes));
            new Span<Lanes>(sums, StripBatches * rows).Clear();
            for (int b = 0; b < terms.Length && !cancellation.IsCancellationRequested; b++)
            {
                terms[b].AddTo(sums, columns, w[b], sums + StripBatches * rows);
            }

            for (int row = 0; row < rows; row++)
            {
                Span<double> target = factor.Row(row)[first..columns.To];
                for (int batch = 0; batch * Lanes.Count < target.Length; batch++)
                {
                    sums[batch * rows + row].CopyTo(target[(batch * Lanes.Count)..]);
                }
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void RaiseDiagonal()
    {
        for (int i = 0; i < diagonal.Length; i++)
        {
            // A variable that appears in no LMI has a row of zeros.
            diagonal[i] = diagonal[i] == 0 ? 1 : Math.Max(diagonal[i], factor[i, i]);
            factor[i, i] += lift * diagonal[i];
        }
    }
}
