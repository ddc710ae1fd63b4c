using static SatDD.Design.Checking.ExactMatrix;

namespace SatDD.Design.Checking;

/// <summary>
/// Decides whether a certificate is a proof, in exact arithmetic. It writes the inequalities out a second time on
/// purpose: a slip in the solver or in the code that poses its problems must not be repeated here.
/// </summary>
internal static class CertificateChecker
{
    public static IReadOnlyList<ProofCondition> Check(Certificate proof)
    {
        if (Dimensions.Faults(proof).FirstOrDefault() is { } fault)
        {
            return [new($"the matrices are finite and fit together ({fault})", false)];
        }

        ProofCondition[] form = [.. Form(proof)];
        if (!form.All(condition => condition.Holds))
        {
            return form;
        }

        // A board holds K in single precision, and anyone else may use it as written.
        Matrix rounded = proof.K.Map(entry => (double)(float)entry);
        bool dissipates = Dissipates(proof, rounded) && (rounded.Equals(proof.K) || Dissipates(proof, proof.K));
        return [.. form, new(Promise(proof), dissipates), .. Sectors(proof), .. Value(proof)];
    }

    public static bool IsWellFormed(Certificate proof) => !Dimensions.Faults(proof).Any() && Form(proof).All(condition => condition.Holds);

    private static IEnumerable<ProofCondition> Form(Certificate proof)
    {
        yield return new("Q is symmetric and positive definite", IsSymmetricPositive(proof.Q));
        yield return new(
            "M is diagonal and positive",
            proof.M.EnumerateIndexed().All(entry => entry.Item1 == entry.Item2 ? entry.Item3 > 0 : entry.Item3 == 0));
        yield return new("K fits in single precision", proof.K.ForAll(entry => float.IsFinite((float)entry)));
        yield return new("the value is positive", proof.Value > 0);
        yield return proof.Objective == Objective.Basin
            ? new("eta is above 0 and at most 1, and the energy is 1", proof is { Eta: > 0 and <= 1, Energy: 1 })
            : new("the energy is positive, and eta is 1", proof is { Energy: > 0, Eta: 1 });
        if (proof.Shape is { } shape)
        {
            yield return new("the shape is symmetric and positive definite", IsSymmetricPositive(shape));
        }
    }

    private static bool IsSymmetricPositive(Matrix matrix) => matrix.IsSymmetric() && ((ExactMatrix)matrix).IsPositiveDefinite();

    private static string Promise(Certificate proof) => proof.Objective switch
    {
        Objective.Basin => "the state decays at the stated rate throughout the region",
        Objective.ReachableSet => "no disturbance of the stated energy drives the state out of the region",
        _ => "the ℓ2 gain is at most the stated value",
    };

    /// <summary>The objective's main inequality, negated, with block rows for x, dz(u), w, z, x⁺ and the model errors.</summary>
    private static bool Dissipates(Certificate proof, ExactMatrix k)
    {
        int n = proof.StateCount, m = proof.InputCount;
        ExactMatrix a = proof.A, b = proof.B, q = proof.Q, sector = proof.N, multiplier = proof.M;
        ExactMatrix y = k * q, e = proof.E ?? Zero(n, m);

        // An objective that has no w or no z gives them no rows.
        int disturbances = proof.Objective == Objective.Basin ? 0 : n;
        int outputs = proof.Objective == Objective.L2Gain ? proof.C!.RowCount : 0;
        ExactMatrix c = Part(proof.C, outputs, n), du = Part(proof.Du, outputs, m), dw = Part(proof.Dw, outputs, disturbances);
        ExactMatrix entry = Identity(n).Slice(0, n, 0, disturbances);

        ExactMatrix next = proof.Eta * q;
        foreach (UncertaintyBlock block in proof.Uncertainty)
        {
            ExactMatrix l = block.L;
            next -= block.Multiplier * (l * l.T);
        }

        List<ExactMatrix?[]> rows =
        [
            [proof.Eta * q],
            [-(y + sector), 2 * multiplier],
            [null, null, Identity(disturbances)],
            [-(c * q + du * y), du * multiplier, -dw, (Exact)proof.Value * proof.Value * Identity(outputs)],
            [-(a * q + b * y), (b - e) * multiplier, -entry, null, next],
        ];
        foreach (UncertaintyBlock block in proof.Uncertainty)
        {
            ExactMatrix r = block.R, onInputs = r.Slice(0, r.Rows, 0, m), onStates = r.Slice(0, r.Rows, m, n);
            var zeros = new ExactMatrix?[rows.Count - 2];
            rows.Add([onInputs * y + onStates * q, -(onInputs * multiplier), .. zeros, block.Multiplier * Identity(r.Rows)]);
        }

        return Symmetric(rows).IsPositiveDefinite();
    }

    private static ExactMatrix Part(Matrix? matrix, int rows, int columns) => new(rows, columns, (i, j) => matrix?[i, j] ?? 0);

    /// <summary>[Q, s·N_jᵀ; s·N_j, ū_j²] ≻ 0, which is the paper's inequality without its division.</summary>
    private static IEnumerable<ProofCondition> Sectors(Certificate proof)
    {
        ExactMatrix sector = proof.Energy * (ExactMatrix)proof.N;
        return proof.Limit.Select((limit, j) => new ProofCondition(
            $"the bound on input {j + 1}'s saturation holds throughout the region",
            Symmetric([proof.Q], [sector.Slice(j, 1, 0, sector.Columns), (Exact)limit * limit * Identity(1)]).IsPositiveDefinite()));
    }

    /// <summary>γ needs no condition of its own: it is part of the main inequality.</summary>
    private static IEnumerable<ProofCondition> Value(Certificate proof)
    {
        ExactMatrix q = proof.Q;
        if (proof.Objective == Objective.Basin)
        {
            ExactMatrix shape = proof.Shape ?? Identity(q.Rows);
            yield return new("the region is as large as the stated value", (q - proof.Value * shape).IsPositiveDefinite());
        }
        else if (proof.Objective == Objective.ReachableSet)
        {
            Exact slack = Enumerable.Range(0, q.Rows).Aggregate((Exact)proof.Value, (rest, i) => rest - q[i, i]);
            yield return new("trace Q is at most the stated value", slack.Sign >= 0);
        }
    }
}
