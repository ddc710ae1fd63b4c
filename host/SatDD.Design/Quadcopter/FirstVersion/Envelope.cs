using SatDD.Design.Synthesis;
using SatDD.Sdp;
using SatDD.Shared;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>For each state of a loop: how far a linear model of hover can be trusted, and how much its recovery matters.</summary>
internal sealed class Envelope
{
    /// <summary>
    /// Height, roll, pitch, yaw and their rates. Beyond these, thrust no longer holds the craft up, the range sensor
    /// loses the ground, or one axis's spin throws the others.
    /// </summary>
    private static readonly double[] Furthest = [1.5, 1.0, 1.0, 1.2, 2.5, 14, 14, 6];

    /// <summary>A bad upset in each of them.</summary>
    private static readonly double[] Upsets = [0.7, 0.7, 0.7, 0.5, 1.0, 6, 6, 2];

    /// <summary>Their weights in the objective. Tilt comes first, since a craft that stays upright has time for the rest.</summary>
    private static readonly int[] Weights = [2, 4, 4, 1, 1, 1, 1, 1];

    private readonly int[] states;
    private readonly double room;

    /// <param name="states">The loop's states as indices in the board's layout; any beyond it are lag states.</param>
    /// <param name="limits">The inputs' limits.</param>
    public Envelope(IEnumerable<int> states, IReadOnlyList<double> limits) => (this.states, room) = ([.. states], limits.Max());

    /// <summary>A typical size for each state, for the solver's scaling and the shape R.</summary>
    public double[] Sizes => [.. states.Select(state => PerState(state, Upsets, lag: 0.5, integral: 0.1))];

    private double[] Caps => [.. states.Select(state => Math.Pow(PerState(state, Furthest, lag: 1.5, integral: 1), 2))];

    public static Envelope Of(Plant plant) => new(Enumerable.Range(0, plant.StateCount), plant.Limit);

    /// <summary>The basin of attraction inside this envelope that covers the most of what matters.</summary>
    public Specification Basin(Plant plant, double decayRate, Action<LmiProblem>? constrain = null) => new(plant)
    {
        Eta = Math.Exp(-decayRate * HoverModel.Period),
        Shape = Algebra.Diagonal(Sizes.Select(size => size * size)),
        Caps = Caps,
        Constrain = problem =>
        {
            CapTilt(problem);
            MaximiseUpsets(problem);
            constrain?.Invoke(problem);
        },
    };

    /// <summary>A variable that is at most the geometric mean of the terms, by a tree of [a t; t b] ⪰ 0.</summary>
    public static AffineMatrix GeometricMean(SdpModel model, IReadOnlyList<AffineMatrix> terms)
    {
        // Padding with the mean itself leaves it unchanged.
        AffineMatrix mean = model.Scalar();
        AffineMatrix[] level =
        [
            .. terms,
            .. Enumerable.Repeat(mean, (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)terms.Count) - terms.Count),
        ];
        while (level.Length > 1)
        {
            level = [.. level.Chunk(2).Select(pair => pair[0] == pair[1] ? pair[0] : RootOfProduct(model, pair[0], pair[1]))];
        }

        model.Require(mean <= level[0]);
        return mean;
    }

    private static AffineMatrix RootOfProduct(SdpModel model, AffineMatrix a, AffineMatrix b)
    {
        AffineMatrix root = model.Scalar();
        model.Require(Blocks([a, root], [root, b]) >= 0);
        return root;
    }

    /// <summary>Lag states go by the motors' room, and an integral by its error held for some seconds.</summary>
    private double PerState(int state, double[] physical, double lag, double integral) => state switch
    {
        < StateLayout.MotorLag => physical[state],
        >= StateLayout.Integral and < StateLayout.Count => integral * physical[state - StateLayout.Integral],
        _ => lag * room,
    };

    /// <summary>The caps on roll and pitch alone would let the two together go further.</summary>
    private void CapTilt(LmiProblem problem)
    {
        AffineMatrix tilt = (problem.Scaling.States.RowRange(Array.IndexOf(states, StateLayout.Roll), 2) / Furthest[StateLayout.Roll]).Constant();
        problem.Model.Require(tilt * problem.Q * tilt.T <= Identity(2));
    }

    /// <summary>
    /// α alone would stop at the weakest axis and leave the others' share to chance. So each state gets a radius of its
    /// own, diag(d) ⪯ Q, and the objective is the weighted geometric mean of those and α.
    /// </summary>
    private void MaximiseUpsets(LmiProblem problem)
    {
        AffineMatrix covered = 0;
        List<AffineMatrix> terms = [];
        foreach (var (position, state) in states.Index().Where(state => state.Item < Weights.Length).OrderByDescending(state => Weights[state.Item]))
        {
            Matrix direction = problem.Scaling.ToStates.ColumnRange(position, 1).NormalizeColumns(2);
            AffineMatrix squaredRadius = problem.Model.Scalar();
            covered += squaredRadius * direction.TransposeAndMultiply(direction).Constant();
            terms.AddRange(Enumerable.Repeat(squaredRadius, Weights[state]));
        }

        problem.Model.Require(covered <= problem.Q);
        problem.Model.Maximise(GeometricMean(problem.Model, [.. terms, problem.Value]));
    }
}
