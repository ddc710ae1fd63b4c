using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design;
using static SatDD.Shared.StateLayout;

namespace SatDD.Fleet;

/// <summary>
/// Starts on the boundary of a design's region, in the board's sixteen states. A simulated start has its motors, and the commands
/// on their way to them, at the board's lag states.
/// </summary>
internal sealed class Boundary
{
    private readonly Matrix<double> measure;
    private readonly IReadOnlyList<double> limits;
    private readonly Random random;

    public Boundary(DesignFile design, int seed)
    {
        Matrix<double> toWhole = CreateMatrix.Dense(design.StateCount, Count, (row, state) => state == (row < Count ? row : MotorLag + row % Axes) ? 1.0 : 0);
        (measure, limits, random) = (toWhole.TransposeThisAndMultiply(design.Q.Solve(toWhole)), design.Limit, new(seed));
    }

    /// <summary>
    /// A direction that is random in every state is mild in each. So the first starts are a pure tilt, a pure spin, and the points
    /// where the region reaches furthest in tilt, in spin, and in tilt and yaw rate together.
    /// </summary>
    public IEnumerable<double[]> OfAttitude(int count) => Enumerable.Range(0, count).Select(index => OnBoundary(index switch
    {
        0 => Planar(Roll),
        1 => Planar(RollRate),
        2 => measure.Solve(Planar(Roll)),
        3 => measure.Solve(Planar(RollRate)),
        4 => Unit(measure.Solve(Planar(Roll))) + Unit(measure.Solve(Either(YawRate))),
        _ => Anywhere().MapIndexed((state, entry) => state % Axes == Height ? 0 : entry),
    }));

    /// <summary>A level craft, where the region reaches furthest in height and in climb.</summary>
    public IEnumerable<double[]> OfHeight() => new[] { Height, Climb }.Select(state => OnBoundary(measure.Solve(Either(state))));

    public double SizeOf(IEnumerable<double> start)
    {
        Vector<double> x = CreateVector.DenseOfEnumerable(start);
        return Math.Sqrt(x * (measure * x));
    }

    private Vector<double> Planar(int rollState)
    {
        (double sin, double cos) = double.SinCosPi(2 * random.NextDouble());
        return CreateVector.Dense(Count, state => state == rollState ? cos : state == rollState + 1 ? sin : 0);
    }

    private Vector<double> Either(int state) => CreateVector.DenseOfIndexed(Count, [(state, 2.0 * random.Next(2) - 1)]);

    private Vector<double> Anywhere() => measure.Inverse().Cholesky().Factor * CreateVector.Random<double>(Count, new Normal(random));

    private Vector<double> Unit(Vector<double> x) => x / SizeOf(x);

    /// <summary>A lag of a command cannot pass the command's limit.</summary>
    private double[] OnBoundary(Vector<double> x)
    {
        for (int pass = 0; pass < 20; pass++)
        {
            x = Unit(x.MapIndexed((state, entry) => state is >= MotorLag and < Integral ? Math.Clamp(entry, -limits[state % Axes], limits[state % Axes]) : entry));
        }

        return [.. x];
    }
}
