using SatDD.Sdp;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Synthesis;

/// <summary>Inequalities that hold for every plant in a set.</summary>
internal static class RobustLmi
{
    /// <summary>
    /// A matrix that is negative definite only if He(Φ) is, whenever [ΔB ΔA]·G is added to the start of Φ's last
    /// block row. By Petersen's lemma, He(L Υ R G) ⪯ λ L Lᵀ + (R G)ᵀ(R G)/λ; a Schur complement makes that linear.
    /// </summary>
    public static (AffineMatrix Matrix, AffineMatrix[] Multipliers) Cover(
        SdpModel model, AffineMatrix phi, AffineMatrix g, IReadOnlyList<UncertaintyBlock> blocks)
    {
        AffineMatrix[] multipliers = [.. blocks.Select(_ => model.Scalar())];
        AffineMatrix covered = He(phi);
        foreach (var (block, lambda) in blocks.Zip(multipliers))
        {
            Matrix l = Matrix.Build.Dense(covered.Rows, block.L.ColumnCount);
            l.SetSubMatrix(phi.Rows - block.L.RowCount, 0, block.L);
            AffineMatrix rg = Blocks([block.R.Constant() * g, Zeros(block.R.RowCount, covered.Columns - g.Columns)]);
            covered = Blocks(
                [covered + lambda * l.TransposeAndMultiply(l).Constant(), rg.T],
                [rg, -lambda * Identity(rg.Rows)]);
        }

        return (covered, multipliers);
    }

    /// <summary>Negative definite only if the unsaturated loop with K = Y Q⁻¹ decays at the rate η on every plant.</summary>
    public static AffineMatrix LinearDecay(SdpModel model, Plant plant, AffineMatrix q, AffineMatrix y, double eta)
    {
        AffineMatrix x = plant.A.Constant() * q + plant.B.Constant() * y;
        AffineMatrix phi = Blocks(
            [-eta / 2 * q, 0],
            [x, -eta / 2 * q]);
        return Cover(model, phi, Blocks([y], [q]), plant.Uncertainty).Matrix;
    }
}
