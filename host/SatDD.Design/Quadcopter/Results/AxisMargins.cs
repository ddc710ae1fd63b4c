using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>How wrong the model of one axis may be before the unsaturated loop goes unstable, the others being right.</summary>
/// <param name="Axis">thrust, roll, pitch or yaw.</param>
/// <param name="LeastGain">The factor on that axis's acceleration below which it is unstable.</param>
/// <param name="MostGain">The factor above which it is unstable; infinite if there is none.</param>
/// <param name="Delay">The added delay, in seconds, at which it is unstable.</param>
public sealed record AxisMargins(string Axis, double LeastGain, double MostGain, double Delay)
{
    private const int Frequencies = 400;

    /// <summary>Each axis's margins for a loop around a craft, or none if the loop is unstable as it is.</summary>
    public static IReadOnlyList<AxisMargins> Of(SaturatedLoop loop, HoverModel craft)
    {
        int n = loop.Plant.StateCount;
        Matrix closed = loop.Plant.A + loop.Plant.B * loop.K;
        if (closed.Evd().EigenValues.Any(pole => pole.Magnitude >= 1))
        {
            return [];
        }

        Matrix<Complex> entries = Quadcopter.Axis.All.Select(HoverModel.Entry)
            .Aggregate((a, b) => a.Append(b))
            .Resize(n, StateLayout.Axes)
            .ToComplex();
        Matrix<Complex> accelerations = Matrix.Build.DenseOfRowVectors(Quadcopter.Axis.All.Select(axis =>
            (closed - (1 - craft.DampingOf(axis) * HoverModel.Period) * Algebra.Eye(n)).Row(axis.Rate) / HoverModel.Period)).ToComplex();

        // With T(z) from an added acceleration to the commanded one, a factor F on the latter puts a pole at z if F = 1 + 1/T(z).
        double[] radiansPerTick = Generate.LogSpaced(Frequencies, -3.5, Math.Log10(Math.PI));
        Matrix<Complex> identity = Matrix<Complex>.Build.DenseIdentity(n), complexClosed = closed.ToComplex();
        Matrix<Complex>[] responses =
        [
            .. radiansPerTick.Select(angle => accelerations * (identity * Complex.FromPolarCoordinates(1, angle) - complexClosed).Solve(entries)),
        ];
        return [.. Quadcopter.Axis.All.Select(axis => FromFactors(axis, radiansPerTick, [.. responses.Select(t => 1 + 1 / t[axis.Index, axis.Index])]))];
    }

    /// <summary>A real factor is a change of gain, and one on the unit circle is a delay.</summary>
    private static AxisMargins FromFactors(Axis axis, double[] radiansPerTick, Complex[] factors)
    {
        IEnumerable<(double Angle, Complex Factor)> Crossings(Func<Complex, double> level) =>
            from i in Enumerable.Range(0, factors.Length - 1)
            where level(factors[i]) * level(factors[i + 1]) < 0
            let share = level(factors[i]) / (level(factors[i]) - level(factors[i + 1]))
            select (double.Lerp(radiansPerTick[i], radiansPerTick[i + 1], share), factors[i] + share * (factors[i + 1] - factors[i]));

        double[] gains = [.. Crossings(factor => factor.Imaginary).Select(crossing => crossing.Factor.Real), factors[^1].Real];
        double delay = Crossings(factor => factor.Magnitude - 1)
            .Select(crossing => Euclid.Modulus(-crossing.Factor.Phase, 2 * Math.PI) / crossing.Angle * HoverModel.Period)
            .Append(double.PositiveInfinity)
            .Min();
        return new(
            axis.Name,
            gains.Where(gain => gain < 1).Append(0).Max(),
            gains.Where(gain => gain > 1).Append(double.PositiveInfinity).Min(),
            delay);
    }
}
