using SatDD.Sdp;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Synthesis;

/// <summary>One of the paper's three designs as an SDP. The variables and <see cref="Plant"/> are in scaled coordinates.</summary>
internal sealed class LmiProblem
{
    /// <param name="wanted">The design.</param>
    /// <param name="scaling">Coordinates in which Q is expected near the identity.</param>
    /// <param name="margin">How strict the inequalities of the proof are.</param>
    /// <param name="level">Makes the energy an unknown: the squared limits are multiplied by the variable that this creates.</param>
    public LmiProblem(Specification wanted, Scaling scaling, double margin, Func<SdpModel, AffineMatrix>? level = null)
    {
        (Wanted, Scaling, Margin, Plant) = (wanted, scaling, margin, scaling.Apply(wanted.Plant));
        int n = Plant.StateCount, m = Plant.InputCount;
        Q = Model.Symmetric(n);
        (Y, X) = ClosedLoop();
        N = Model.Full(m, n);
        M = Model.Diagonal(m);
        EM = AntiWindup();
        Level = level?.Invoke(Model) ?? 1;

        AffineMatrix phi;
        (phi, Value) = wanted.Objective switch
        {
            Objective.Basin => Basin(),
            Objective.ReachableSet => ReachableSet(),
            _ => L2Gain(),
        };
        (AffineMatrix covered, Multipliers) = RobustLmi.Cover(Model, phi, Blocks([Y, -M], [Q, 0]), Plant.Uncertainty);
        Model.Require(covered <= 0, margin);
        RequireWithinLimits(N, 1, margin);
        RequireBounds();
        wanted.Constrain?.Invoke(this);
    }

    public SdpModel Model { get; } = new();

    public Specification Wanted { get; }

    public Scaling Scaling { get; }

    public double Margin { get; }

    public Plant Plant { get; }

    public AffineMatrix Q { get; }

    /// <summary>K Q.</summary>
    public AffineMatrix Y { get; }

    /// <summary>(A + B K) Q.</summary>
    public AffineMatrix X { get; }

    public AffineMatrix N { get; }

    public AffineMatrix M { get; }

    /// <summary>E M.</summary>
    public AffineMatrix EM { get; }

    /// <summary>α, trace Q or γ², times <see cref="ValueUnit"/>⁻¹.</summary>
    public AffineMatrix Value { get; }

    public double ValueUnit { get; private set; }

    /// <summary>(s / the energy that is covered)², which is 1 unless the energy is an unknown.</summary>
    public AffineMatrix Level { get; }

    public IReadOnlyList<AffineMatrix> Multipliers { get; }

    /// <summary>The deadzone's effect on x⁺: (E − B) M.</summary>
    private AffineMatrix Deadzone => EM - Plant.B.Constant() * M;

    /// <summary>
    /// Throughout the region, entry j of <paramref name="rows"/>·Q⁻¹x is within depth·ū_j. On Y, it bounds the
    /// saturation.
    /// </summary>
    public void RequireWithinLimits(AffineMatrix rows, double depth, double margin = 0)
    {
        for (int j = 0; j < rows.Rows; j++)
        {
            AffineMatrix row = Wanted.Energy / (depth * Plant.Limit[j]) * rows.Row(j);
            Model.Require(Blocks([Q, row.T], [row, Level]) >= 0, margin);
        }
    }

    /// <summary>Q_ii in the plant's own units, over the size that the scaling expects of it.</summary>
    public (AffineMatrix Entry, double Unit) Extent(int state)
    {
        Matrix row = Scaling.States.RowRange(state, 1);
        AffineMatrix direction = (row / row.FrobeniusNorm()).Constant();
        return (direction * Q * direction.T, Math.Pow(row.FrobeniusNorm(), 2));
    }

    private (AffineMatrix Y, AffineMatrix X) ClosedLoop()
    {
        int n = Plant.StateCount, m = Plant.InputCount;
        if (Wanted is { Moments: { } data, Gain: null })
        {
            AffineMatrix f = Model.Full(m + n, n);
            Model.RequireEqual((Scaling.ToStates * data.States).Constant() * f, Q);
            return ((Scaling.ToInputs * data.Inputs).Constant() * f, (Scaling.ToStates * data.NextStates).Constant() * f);
        }

        AffineMatrix y = Wanted.Gain is { } gain ? Scaling.ApplyToGain(gain).Constant() * Q : Model.Full(m, n);
        return (y, Plant.A.Constant() * Q + Plant.B.Constant() * y);
    }

    private AffineMatrix AntiWindup()
    {
        if (Wanted.AntiWindup is { } given)
        {
            return (Scaling.ToStates * given * Scaling.Inputs).Constant() * M;
        }

        return Wanted.AntiWindupRows.Aggregate(
            Zeros(Plant.StateCount, Plant.InputCount),
            (sum, row) => sum + Scaling.ToStates.ColumnRange(row, 1).NormalizeColumns(2).Constant() * Model.Full(1, Plant.InputCount));
    }

    private (AffineMatrix Phi, AffineMatrix Value) Basin()
    {
        Matrix shape = Scaling.ApplyToRegion(Wanted.Shape ?? Algebra.Eye(Plant.StateCount));
        ValueUnit = 1 / shape.Spectrum()[^1];
        AffineMatrix alpha = Model.Scalar();
        Model.Require(alpha * (ValueUnit * shape).Constant() <= Q);
        Model.Maximise(alpha);

        double eta = Wanted.Eta;
        AffineMatrix phi = Blocks(
            [-eta / 2 * Q, 0, 0],
            [Y + N, -M, 0],
            [X, Deadzone, -eta / 2 * Q]);
        return (phi, alpha);
    }

    private (AffineMatrix Phi, AffineMatrix Value) ReachableSet()
    {
        ValueUnit = Math.Pow(Scaling.States.FrobeniusNorm(), 2);
        AffineMatrix trace = Trace((Scaling.States.TransposeThisAndMultiply(Scaling.States) / ValueUnit).Constant() * Q);
        Model.Minimise(trace);

        AffineMatrix i = Identity(Plant.StateCount), w = Scaling.ToStates.Constant();
        AffineMatrix phi = Blocks(
            [-Q / 2, 0, 0, 0],
            [Y + N, -M, 0, 0],
            [0, 0, -i / 2, 0],
            [X, Deadzone, w, -Q / 2]);
        return (phi, trace);
    }

    private (AffineMatrix Phi, AffineMatrix Value) L2Gain()
    {
        ValueUnit = Scaling.Output * Scaling.Output;
        AffineMatrix gammaSquared = Model.Scalar();
        Model.Minimise(gammaSquared);

        AffineMatrix i = Identity(Plant.StateCount), w = Scaling.ToStates.Constant(), c = Plant.C!.Constant();
        AffineMatrix du = Plant.Du?.Constant() ?? Zeros(c.Rows, Plant.InputCount), dw = Plant.Dw?.Constant() ?? 0;
        AffineMatrix phi = Blocks(
            [-Q / 2, 0, 0, 0, 0],
            [Y + N, -M, 0, 0, 0],
            [0, 0, -i / 2, 0, 0],
            [c * Q + du * Y, -du * M, dw, -gammaSquared / 2 * Identity(c.Rows), 0],
            [X, Deadzone, w, 0, -Q / 2]);
        return (phi, gammaSquared);
    }

    private void RequireBounds()
    {
        foreach (var (state, cap) in (Wanted.Caps ?? []).Index().Where(cap => double.IsFinite(cap.Item)))
        {
            var (entry, unit) = Extent(state);
            Model.Require(unit / cap * entry <= 1);
        }

        if (Wanted.Bound is { } bound)
        {
            AffineMatrix t = (Scaling.States / Math.Sqrt(bound)).Constant();
            Model.Require(He(t * Q * t.T) / 2 <= Identity(Plant.StateCount));
        }
    }
}
