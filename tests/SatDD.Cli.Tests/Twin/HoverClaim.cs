using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace SatDD.Twin;

/// <summary>
/// A version 1 certificate, held to the rigid body: xᵀQ⁻¹x shrinks by η² in a tick. It gets the easiest conditions, with the
/// model's own motors, a straight thrust curve, hover throttle and punctual ticks.
/// </summary>
/// <param name="design">The design.</param>
/// <param name="reach">The share of the certified region's size that is tried.</param>
internal sealed class HoverClaim(DesignFile design, double reach = 1) : IClaim
{
    private readonly double[][] k = design.K.ToRowArrays(), e = design.E!.ToRowArrays();
    private readonly HoverModel model = design.Quadcopter!.Model;
    private readonly PossibleCraft craft = new(
        design.Quadcopter.Model,
        new() { RigidBody = true, DelayMargin = 0, EffectivenessMargin = 0, SupplyError = 0, ThrustExponent = [1, 1], InertiaRatio = 1 });

    public Matrix<double> Measure { get; } = design.Q.Inverse() / (reach * reach);

    public double Decay => -Math.Log(design.Eta) / Period;

    public double Period => HoverModel.Period;

    public double Most(int state) => state is >= 8 and < 12 ? design.Limit[state - 8] : double.PositiveInfinity;

    public double[] Tick(double[] x, Choices choices)
    {
        Four trims = Vector256.Create([.. model.Trim]), limits = Vector256.Create([.. design.Limit]), lags = Vector256.Create(x, 8);
        Four u = Vector256.Create(Array.ConvertAll(k, row => row.Zip(x, (gain, state) => gain * state).Sum())), v = Vector256.Clamp(u, -limits, limits);
        Motion start = Motion.At(Vector256.Create(x), Vector256.Create(x, 4), Four.One + lags / trims);
        Motion end = craft.Choose(choices, collective: 1).Fly(start, Four.One + v / trims, HoverModel.Period);

        double[] next = new double[x.Length];
        end.Pose.CopyTo(next, 0);
        end.Rates.CopyTo(next, 4);
        (v + model.LagPole * (lags - v)).CopyTo(next, 8);
        for (int axis = 0; axis < 4; axis++)
        {
            next[12 + axis] = x[12 + axis] + HoverModel.Period * x[axis] + Vector256.Dot(Vector256.Create(e[12 + axis]), u - v);
        }

        return next;
    }
}
