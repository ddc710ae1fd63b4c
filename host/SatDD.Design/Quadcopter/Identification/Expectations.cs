using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>What is known of any quadcopter before its flight, as a Gaussian. It decides only what the flight leaves open.</summary>
internal static class Expectations
{
    /// <summary>Unequal motors: the share by which one pair is stronger than the other. It gives every axis a cross term.</summary>
    private const double PairStrength = 0.1;

    /// <summary>An off-centre mass, as a share of the arm. It turns thrust into roll and pitch.</summary>
    private const double MassOffset = 0.1;

    /// <summary>What else makes a cross term, such as a lopsided frame, as a share of the axis's own term.</summary>
    private const double Lopsided = 0.04;

    /// <summary>The yaw that a wind makes of a roll or pitch command, as a share of yaw's own term.</summary>
    private const double WindInYaw = 0.6;

    /// <summary>In 1/s³: g × rotor drag × the rotors' height / (radius of gyration)², which is largest on the smallest craft.</summary>
    private const double TipBack = 100;

    /// <summary>Seconds by which an axis's sensor may be later than the others'.</summary>
    private const double GyroSkew = 0.0003, AccelerometerSkew = 0.005;

    /// <summary>In 1/s. Published small craft have up to 1.8 in climb, and the same inflow gives about twice that in tilt.</summary>
    private static readonly (double Usual, double Deviation)[] Damping = [(0.7, 1), (1.5, 2), (1.5, 2), (0.5, 1)];

    /// <param name="authority">The size of each axis's own term.</param>
    /// <param name="mixer">The motors' signs.</param>
    /// <param name="lag">The motor lag, roughly.</param>
    /// <param name="hover">The mean trim, roughly.</param>
    public static Estimate Of(double[] authority, Matrix mixer, double lag, double hover)
    {
        Vector<double> mean = CreateVector.Dense<double>(Terms.Count), deviation = CreateVector.Dense(Terms.Count, 1.0);
        Matrix pairs = Matrix.Build.Dense(Terms.Count, StateLayout.Axes);
        void Expect(int index, double usual, double spread) => (mean[index], deviation[index]) = (usual, spread);

        foreach (Axis axis in Axis.All)
        {
            double own = authority[axis.Index];
            foreach (Axis other in Axis.All.Except([axis]))
            {
                double apart = axis != Axis.Yaw && other == Axis.Thrust ? MassOffset : Lopsided;
                Expect(Terms.At(axis, other.Index), 0, apart * own);
                Vector<double> together = mixer.Column(axis.Index).PointwiseMultiply(mixer.Column(other.Index));
                pairs.SetRow(Terms.At(axis, other.Index), PairStrength * own / StateLayout.Motors * (together * mixer));
            }

            Expect(Terms.Own(axis), own, 10 * own);
            Expect(Terms.At(axis, Terms.Damping), Damping[axis.Index].Usual, Damping[axis.Index].Deviation);
            Expect(Terms.At(axis, Terms.Lead), 0, own * (axis == Axis.Yaw ? 30 : (axis == Axis.Thrust ? AccelerometerSkew : GyroSkew) / lag));

            // From 0 for a straight thrust curve to own / (2 × hover) for a square one.
            Expect(Terms.At(axis, Terms.Bend), 0.3 * own / hover, 0.4 * own / hover);
        }

        // The IMU's place, in m, and the wind times the climb damping, in m/s² per rad.
        double[] body = [0.03, 0.03, 5, 5];
        foreach ((int term, double spread) in body.Index())
        {
            Expect(Terms.At(Axis.Thrust, Terms.Body + term), 0, spread);
        }

        Expect(Terms.At(Axis.Yaw, Terms.Body + 1), 0, WindInYaw * authority[Axis.Yaw.Index]);
        Expect(Terms.At(Axis.Yaw, Terms.Body + 2), 0, WindInYaw * authority[Axis.Yaw.Index]);
        Expect(Terms.At(Axis.Roll, Terms.Body + 1), 0, TipBack);
        Expect(Terms.At(Axis.Pitch, Terms.Body + 1), 0, TipBack);
        Expect(Terms.LogLag, Math.Log(0.03), 1.5);
        Expect(Terms.Delay, 0.006, 0.02);
        return new(mean, pairs.TransposeAndMultiply(pairs) + Algebra.Diagonal(deviation.PointwisePower(2)));
    }
}

/// <summary>Coefficients and their covariance.</summary>
internal sealed record Estimate(Vector<double> Value, Matrix Covariance)
{
    public double Deviation(int index) => Math.Sqrt(Covariance[index, index]);

    /// <summary>The standard deviation of any smooth function of the coefficients, to first order.</summary>
    public double Deviation(Func<Vector<double>, double> function)
    {
        double centre = function(Value);
        Vector<double> slope = CreateVector.Dense(Value.Count, index =>
        {
            double step = 1e-3 * Deviation(index);
            Vector<double> moved = Value.Clone();
            moved[index] += step;
            return step > 0 ? (function(moved) - centre) / step : 0;
        });
        return Math.Sqrt(slope * Covariance * slope);
    }

    /// <summary>
    /// The likeliest value with none of these coefficients under its floor. The truth is not under them either, so this only moves
    /// towards it, and the covariance may stay.
    /// </summary>
    public Estimate NotBelow(IReadOnlyList<(int Index, double Floor)> floors)
    {
        List<(int Index, double Floor)> held = [];
        Vector<double> value = Value;
        while (floors.Except(held).Where(bound => value[bound.Index] < bound.Floor).ToList() is [_, ..] broken)
        {
            held.Add(broken.MaxBy(bound => (bound.Floor - value[bound.Index]) / Deviation(bound.Index)));
            Matrix rows = Matrix.Build.Dense(held.Count, Value.Count, (row, index) => held[row].Index == index ? 1 : 0);
            Vector<double> shortfall = CreateVector.DenseOfEnumerable(held.Select(bound => bound.Floor - Value[bound.Index]));
            value = Value + Covariance.TransposeAndMultiply(rows) * (rows.Around(Covariance).GramInverse() * shortfall);
        }

        held.ForEach(bound => value[bound.Index] = bound.Floor);
        return this with { Value = value };
    }
}
