using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Logs;

namespace SatDD.Design.Tests.Quadcopter;

/// <summary>A craft that obeys the hover model exactly, with a rate controller, gusts and sensor noise.</summary>
internal sealed record LinearCraft
{
    public static readonly Matrix Mixer = Matrix.Build.DenseOfRowArrays([1, 1, 1, -1], [1, -1, 1, 1], [1, -1, -1, -1], [1, 1, -1, 1]);

    private static readonly double[] Authority = [20, 900, 800, 120];

    public double[] Trim { get; init; } = [0.58, 0.62, 0.6, 0.64];

    public double[] Strength { get; init; } = [1, 1, 1, 1];

    /// <summary>For each axis, the size of the excitation in units of command.</summary>
    public double[] Excitation { get; init; } = [0.06, 0.04, 0.04, 0.08];

    /// <summary>The size of the gusts, as the command that would have the same effect.</summary>
    public double Gusts { get; init; } = 0.003;

    public double Seconds { get; init; } = 20;

    public bool LogsExcitation { get; init; } = true;

    /// <summary>If set, each axis is excited by a sinusoid near this frequency.</summary>
    public double? ToneHertz { get; init; }

    /// <summary>The mixer that the log claims.</summary>
    public Matrix LoggedMixer { get; init; } = Mixer;

    public HoverModel Truth => new()
    {
        Trim = Trim,
        LagPole = HoverModel.PoleOf(0.05),
        Effectiveness = Effectiveness,
        Lead = WithinTick * Effectiveness + Algebra.Diagonal([0, 0, 0, 200 - WithinTick * Authority[3]]) * Mixer.Transpose() / 4,
        Mixer = Mixer,
    };

    private static double WithinTick => new MotorTiming(0.05, 0).WithinTick;

    private Matrix Effectiveness => Algebra.Diagonal(Authority) * Mixer.Transpose() * Algebra.Diagonal(Strength) / 4;

    public Recording Fly(int seed = 1)
    {
        var random = new Random(seed);
        Vector<double> Noise(double size) => size * CreateVector.Random<double>(4, new Normal(random));
        HoverModel truth = Truth;
        Vector<double> trim = CreateVector.Dense(Trim), authority = CreateVector.Dense(Authority), damping = CreateVector.Dense([0, 0.01, 0.01, 0.03]);
        Vector<double> lagged = 0 * trim, rate = 0 * trim, gust = 0 * trim, signs = 0 * trim;
        List<Vector<double>> commands = [], excitation = [], readings = [];
        for (int k = 0; k < Seconds / HoverModel.Period; k++)
        {
            signs = ToneHertz is { } hertz
                ? signs.MapIndexed((axis, _) => 2 * Math.Sin(Math.Tau * (hertz + 0.2 * axis) * k * HoverModel.Period), Zeros.Include)
                : k % 5 == 0 ? Noise(1).PointwiseSign() : signs;
            gust = 0.95 * gust + Noise(0.31 * Gusts).PointwiseMultiply(authority);
            Vector<double> measured = rate + Noise(0.01), added = Mixer * signs.PointwiseMultiply(CreateVector.Dense(Excitation));
            Vector<double> v = added - Mixer * damping.PointwiseMultiply(measured);

            // The accelerometer is read before the command acts, and the mean of two readings is the tick's acceleration.
            Vector<double> now = truth.Effectiveness * lagged + gust;
            measured[0] = 9.80665 + now[0] + Normal.Sample(random, 0, 0.05);
            rate += HoverModel.Period * (now + truth.Lead * (v - lagged));
            lagged = truth.LagPole * lagged + (1 - truth.LagPole) * v;
            commands.Add(trim + v);
            excitation.Add(added);
            readings.Add(measured);
        }

        double[][] sensors = Matrix.Build.DenseOfColumnVectors(readings).ToRowArrays();
        var segment = new FlightSegment
        {
            StartTime = 0,
            Commands = Matrix.Build.DenseOfColumnVectors(commands).ToRowArrays(),
            Excitation = LogsExcitation ? Matrix.Build.DenseOfColumnVectors(excitation).ToRowArrays() : null,
            AccelerationZ = sensors[0],
            Gyro = sensors[1..],
        };
        return new Recording
        {
            Name = $"flight{seed}",
            Sha256 = $"{seed:x64}",
            Mixer = LoggedMixer.ToColumnArrays()[1..],
            Flight = segment,
            Segments = [segment],
        };
    }
}
