using System.Runtime.Intrinsics;
using SatDD.Shared;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace SatDD.Twin;

/// <summary>The version 2 law, written out from its definition, with the numbers that a board is flashed with.</summary>
internal sealed class BoardLaw(GainRecord gain)
{
    /// <summary>Where an axis keeps each of its states. Its last commands follow, newest first.</summary>
    public const int Angle = 0, Rate = 1, Followed = 2, Lag = 3, Integral = 4, Commands = 5;

    private readonly Four trims = Vector256.Create([.. gain.Trim.Select(trim => (double)trim)]);
    private readonly Four[] shares = [.. Enumerable.Range(0, 3).Select(axis => Vector256.Create([.. gain.Share.Select(row => (double)row[axis])]))];

    public GainRecord Gain => gain;

    /// <summary>One tick of one of the attitude's axes: its lag, its integral and its commands move on.</summary>
    public void Step(int axis, double[] x)
    {
        float[] k = gain.K[axis];
        double u = k[axis] * x[Angle] + k[4 + axis] * x[Rate] + k[8 + axis] * x[Lag] + k[12 + axis] * x[Integral];
        double v = Math.Clamp(u, -gain.Limit[axis], gain.Limit[axis]);
        double integral = x[Integral] + gain.PeriodMicroseconds / 1e6 * x[Angle] + gain.E[axis][axis] * (u - v);
        x[Lag] = v + gain.LagPole * (x[Lag] - v);
        x[Integral] = Math.Clamp(integral, -gain.IntegralLimit[axis], gain.IntegralLimit[axis]);
        Array.Copy(x, Commands, x, Commands + 1, x.Length - Commands - 1);
        x[Commands] = v;
    }

    /// <summary>What roll, pitch and yaw add to each motor, from one entry of their states.</summary>
    public Four Differential(double[][] axes, int entry) => axes[0][entry] * shares[0] + axes[1][entry] * shares[1] + axes[2][entry] * shares[2];

    /// <summary>Each motor's command, over the one that hovers on this battery.</summary>
    public Four Mix(Four differential, double wantedCollective, double boost)
    {
        Four tops = Four.One / (boost * trims);
        double low = gain.LeastCollective, high = gain.MostCollective;
        for (int motor = 0; motor < 4; motor++)
        {
            low = Math.Max(low, gain.Idle - differential[motor]);
            high = Math.Min(high, tops[motor] - differential[motor]);
        }

        return Vector256.Clamp(Vector256.Create(Math.Min(high, Math.Max(low, wantedCollective))) + differential, Four.Zero, tops);
    }
}
