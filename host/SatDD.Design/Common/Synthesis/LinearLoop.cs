using SatDD.Sdp;
using static SatDD.Design.Algebra;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Synthesis;

/// <summary>
/// A gain that gives the unsaturated loop its decay on every plant of the set. A basin exists exactly when one does,
/// and its Lyapunov matrix gives the first coordinates for the real design.
/// </summary>
/// <param name="Root">T, with Q = T Tᵀ.</param>
/// <param name="Gain">K.</param>
internal sealed record LinearLoop(Matrix Root, Matrix Gain)
{
    private const int Rounds = 4;
    private const double LeastSlack = 1e-6;

    /// <summary>How far the ball |T⁻¹x| ≤ 1 can be grown before this gain saturates in it.</summary>
    public double UnsaturatedSize(Matrix t, Plant plant) => (Gain * t).RowNorms(2).Select((effort, j) => plant.Limit[j] / effort).Min();

    /// <summary>Null if there is no such gain.</summary>
    public static LinearLoop? Find(Specification wanted, CancellationToken cancellation)
    {
        // A slack near zero means either no gain or a Q too thin for these coordinates. Only the second goes away
        // when we solve again in Q's own coordinates.
        Matrix t = Diagonal(Reach.OfInputs(wanted.Plant, wanted.Eta));
        int n = t.RowCount;
        for (int round = 0; round < Rounds; round++)
        {
            var scaling = Scaling.For(wanted, t);
            var model = new SdpModel();
            AffineMatrix q = model.Symmetric(n), slack = model.Scalar();
            AffineMatrix y = wanted.Gain is { } gain ? scaling.ApplyToGain(gain).Constant() * q : model.Full(wanted.Plant.InputCount, n);
            Plant plant = scaling.Apply(wanted.Plant);
            AffineMatrix decay = RobustLmi.LinearDecay(model, plant, q, y, wanted.Eta);

            // The slack is asked of the rows for x and x⁺; the multipliers' rows may be as small as they like.
            Matrix rows = Diagonal(Enumerable.Range(0, decay.Rows).Select(i => i < 2 * n ? 1.0 : 0));
            model.Require(decay + slack * rows.Constant() <= 0);
            model.Require(q <= Identity(n));
            model.Maximise(slack);
            ModelSolution solution = model.Solve(null, cancellation);

            Matrix region = solution.Read(q);
            double size = region.ForAll(double.IsFinite) ? region.Spectrum()[^1] : 0;
            if (size < 1e-3 || (region + 1e-7 * Eye(n)).Root() is not { } root)
            {
                break;
            }

            t *= root;
            if (solution.Scalar(slack) > LeastSlack && region.Root() is not null)
            {
                Matrix k = scaling.Inputs * solution.Read(y) * region.Inverse() * scaling.ToStates;
                return new(t, k);
            }
        }

        return null;
    }
}
