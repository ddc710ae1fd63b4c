using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>The largest upset of each kind, taken alone from hover, that lies in a certified region. SI units.</summary>
/// <param name="Tilt">Tilt in the worst direction.</param>
/// <param name="Roll">Pure roll.</param>
/// <param name="Pitch">Pure pitch.</param>
/// <param name="Yaw">Heading error.</param>
/// <param name="Spin">Rate of tilting in the worst direction.</param>
/// <param name="YawRate">Rate of turning.</param>
/// <param name="Height">Height error.</param>
/// <param name="Climb">Vertical speed.</param>
public sealed record Recovery(double Tilt, double Roll, double Pitch, double Yaw, double Spin, double YawRate, double Height, double Climb)
{
    /// <summary>The upsets that a certificate covers, whose first 16 states must be the board's.</summary>
    public static Recovery Of(Certificate certificate)
    {
        Matrix p = certificate.Q.Inverse();
        return new(
            Reach(p, StateLayout.Roll, 2),
            Reach(p, StateLayout.Roll),
            Reach(p, StateLayout.Pitch),
            Reach(p, StateLayout.Yaw),
            Reach(p, StateLayout.RollRate, 2),
            Reach(p, StateLayout.YawRate),
            Reach(p, StateLayout.Height),
            Reach(p, StateLayout.Climb));
    }

    /// <summary>The radius of the largest ball in xᵀPx ≤ 1 over a few neighbouring states, the others being zero.</summary>
    internal static double Reach(Matrix p, int first, int count = 1) => 1 / Math.Sqrt(p.SubMatrix(first, count, first, count).L2Norm());
}
