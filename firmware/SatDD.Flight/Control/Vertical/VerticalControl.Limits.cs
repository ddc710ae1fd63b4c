using SatDD.Shared;

namespace SatDD.Flight;

// The least and the most collective. It is a part and not a class, because the heap has no room for another object.
internal sealed partial class VerticalControl
{
    /// <summary>A fast airflow can take all of the gain's thrust: then full throttle gives under this climb, in m/s, and this gain on it, in m/s².</summary>
    private const float LabouringClimb = 0.8f, LabouringGain = 1;

    /// <summary>The ceiling then rises by the first share every fourth round, up to the second.</summary>
    private const float ReserveStep = 0.04f, MostReserve = 0.25f;

    /// <summary>In radians, as the sticks ask for it.</summary>
    private const float DashTilt = 0.3f;

    /// <summary>A version 1 gain names no least collective.</summary>
    private const float LeastFloor = 0.3f;

    /// <summary>From a tilt of 0.57 rad, whose cosine is the first, the floor rises and the ceiling falls until they are these shares of the hover.</summary>
    private const float UpsetUpZ = 0.84f, UpsetGain = 5, UpsetFloor = 0.95f, UpsetCeiling = 1.35f;

    /// <summary>A craft that sinks faster than this, in m/s, keeps its ceiling until it tilts by 0.85 rad, whose cosine is the second.</summary>
    private const float PullOutClimb = -0.4f, PullOutUpZ = 0.66f;

    /// <summary>A stick can take the thrust away at once, so then the tilt is judged this far ahead: about what slow motors need to stop a swing.</summary>
    private const float LookAheadSeconds = 0.25f;

    /// <summary>The least collective of a craft that is in the air and not upset.</summary>
    private float _floor;

    /// <summary>The share that is added to the ceiling of a labouring craft.</summary>
    private float _reserve;

    /// <summary>Every fourth round: the gain's range of collective is widened for a craft that is far off its trims, or that it cannot lift.</summary>
    public void FollowHover()
    {
        GainRecord gain = controller.Law.Gain;
        bool labouring = _wasFull && !wanted.Grounded && wanted.Ceiling - TrimTolerance < controller.FeltCollective
            && vertical.Felt < Scalar.Gravity + LabouringGain && (vertical.Climb < LabouringClimb || IsDashingBlind());
        float hovering = hover.Collective, reserve = _reserve + (labouring ? ReserveStep : -ReserveStep / 2);
        _reserve = reserve < 0 ? 0 : reserve < MostReserve ? reserve : MostReserve;
        _floor = (gain.LeastCollective < LeastFloor ? LeastFloor : gain.LeastCollective) * (hovering < 1 - TrimTolerance ? hovering + TrimTolerance : 1);
        wanted.Ceiling = gain.MostCollective
            * (gain.Version == GainRecord.FormatVersion ? 1 : _reserve + (hovering < 1 + TrimTolerance ? 1 : hovering - TrimTolerance));
    }

    /// <summary>A long dash with no range makes the estimate of climb drift by several m/s.</summary>
    private bool IsDashingBlind() => !vertical.Tracking && DashTilt * DashTilt < (steering.Roll * steering.Roll) + (steering.Pitch * steering.Pitch);

    /// <summary>Gives the law the collective and the probe, within this round's limits.</summary>
    private void Ask(float collective, float probe)
    {
        // Slow rotors give little torque, and unequal fast ones pull hard, so a craft that swings further than any stick asks is brought nearer to hover.
        References to = wanted;
        float upZ = attitude.UpZ;

        // The tick of a version 1 gain has no time to look ahead.
        if (Mode == VerticalMode.Manual && controller.Law.Gain.Version == GainRecord.AttitudeFirstVersion)
        {
            float roll = attitude.Roll + (LookAheadSeconds * imu.P), pitch = attitude.Pitch + (LookAheadSeconds * imu.Q);
            upZ = 1 - (0.5f * ((roll * roll) + (pitch * pitch)));
        }

        float upset = (UpsetUpZ - upZ) * UpsetGain, floor = _floor, ceiling = to.Ceiling;
        if (0 < upset)
        {
            float raised = floor + upset, lowered = ceiling - upset, most = UpsetFloor * hover.Collective, least = UpsetCeiling * hover.Collective;
            raised = raised < most ? raised : most;
            lowered = least < lowered ? lowered : least;
            floor = floor < raised ? raised : floor;
            bool pullingOut = vertical.Climb < PullOutClimb && PullOutUpZ < attitude.UpZ;
            ceiling = lowered < ceiling && !pullingOut ? lowered : ceiling;
        }

        floor = to.Grounded ? 0 : floor;

        // A probe moves the floor with it, so that it is felt at a closed throttle too.
        to.Floor = floor + probe;
        to.Base = (collective < floor ? floor : collective < ceiling ? collective : ceiling) + probe;
    }
}
