using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Turns the sticks into the tilt and heading that the craft is asked for. With stale sticks it asks for level.</summary>
internal sealed class Steering(Sticks sticks, Mpu imu, AttitudeEstimator attitude)
{
    /// <summary>The most that roll or pitch changes in a round, so that a stick thrown from stop to stop stays near the proven region.</summary>
    private const float TiltStep = 0.25f;

    /// <summary>How far the heading may run ahead of a turning craft, in radians.</summary>
    private const float Leash = 0.3f;

    /// <summary>A turn is over, and the heading is held, once the stick is centred and the rate is under this.</summary>
    private const float TurnOverRate = 0.3f;

    public float Roll, Pitch, Yaw, YawRate;

    /// <summary>The <see cref="Controller.Ticks"/> at which the heading was <see cref="Yaw"/>.</summary>
    public int Tick;

    /// <summary>From the stick's leaving its centre until the craft has stopped turning.</summary>
    public bool Turning;

    /// <summary>Counts the rounds in which the sticks moved faster than the tilt may follow.</summary>
    public int Throws;

    /// <summary>Once a round.</summary>
    public void Update(bool airborne, int tick)
    {
        Sticks pilot = sticks;
        float authority = pilot.Stale ? 0 : 1;
        Tilt(pilot.Roll * authority, pilot.Pitch * authority);

        float lead = Yaw + (YawRate * (tick - Tick) * StateLayout.PeriodSeconds) - attitude.Yaw;
        lead = lead < -Scalar.Pi ? lead + (2 * Scalar.Pi) : lead < Scalar.Pi ? lead : lead - (2 * Scalar.Pi);

        float turn = airborne ? pilot.Yaw * authority : 0;
        bool centred = turn * turn < StickScale.YawDeadband * StickScale.YawDeadband;
        Turning = !centred || (Turning && TurnOverRate * TurnOverRate < imu.R * imu.R);
        YawRate = centred ? 0 : -turn * StickScale.MaxYawRate;
        Yaw = attitude.Yaw + (!airborne ? 0 : !Turning ? lead : lead < -Leash ? -Leash : lead < Leash ? lead : Leash);
        Tick = tick;
    }

    /// <summary>Asks for level, and a heading of zero.</summary>
    public void Centre()
    {
        Roll = Pitch = Yaw = YawRate = 0;
        Turning = false;
    }

    /// <summary>A stick in a corner asks for no more tilt than one at an edge.</summary>
    private void Tilt(float roll, float pitch)
    {
        // Three Newton steps towards 1/√squared, which is between 0.7 and 1. They never end above it.
        float squared = (roll * roll) + (pitch * pitch);
        float scale = StickScale.MaxTilt;
        if (1 < squared)
        {
            float root = 1.5f - (0.5f * squared);
            root *= 1.5f - (0.5f * squared * root * root);
            scale *= root * (1.5f - (0.5f * squared * root * root));
        }

        // Both move by the same share of their way, which keeps the tilt within the limit on the way too.
        float rollWay = (roll * scale) - Roll, pitchWay = (pitch * scale) - Pitch;
        float longer = rollWay * rollWay < pitchWay * pitchWay ? pitchWay : rollWay;
        if (TiltStep * TiltStep < longer * longer)
        {
            float share = (longer < 0 ? -TiltStep : TiltStep) / longer;
            rollWay *= share;
            pitchWay *= share;
            Throws++;
        }

        Roll += rollWay;
        Pitch += pitchWay;
    }
}
