using SatDD.Flight;
using SatDD.Link.Setup;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Setup;

/// <summary>Finds how the IMU is mounted from where gravity lies in three poses. Two would do; the third catches a mistaken one.</summary>
internal sealed class MountingSurvey(SetupLink link, ISetupUser user, Attempts attempts)
{
    private const double Gravity = 9.81;

    /// <summary>The cosine of 30°.</summary>
    private const double NearAnAxis = 0.866;

    /// <summary>The board must have started with the upright mounting, so that its readings are on the chip's own axes.</summary>
    public Mounting Find()
    {
        Mounting found = default;
        attempts.Repeat(() =>
        {
            ChipAxis up = SkywardAxis(SetupTask.StandLevel);
            found = new(SkywardAxis(SetupTask.PointNoseUp), up);
            ChipAxis left = SkywardAxis(SetupTask.PointLeftSideUp);
            return found.IsPossible && found.OnChip(System.Numerics.Vector3.UnitY) == Mounting.Direction(left)
                ? null
                : "Those three poses do not fit together. The left side is the one on your left when the nose points away from you.";
        });
        return found;
    }

    private ChipAxis SkywardAxis(SetupTask pose)
    {
        ChipAxis skyward = default;
        attempts.Repeat(() =>
        {
            user.Perform(pose);
            double[] force = link.Mean(readings => readings.Force.Select(value => (double)value));
            double size = Math.Sqrt(force.Sum(value => value * value));
            int axis = Enumerable.Range(0, force.Length).MaxBy(index => Math.Abs(force[index]));
            skyward = (force[axis] > 0 ? ChipAxis.PlusX : ChipAxis.MinusX) + axis;
            return !(Math.Abs(size / Gravity - 1) < 0.25) ? $"The accelerometer reads {size / Gravity:0.0} g, not 1. Hold the craft still."
                : Math.Abs(force[axis]) < NearAnAxis * size ? "No axis of the IMU points up. Hold the craft squarely; the IMU must sit square to its frame."
                : null;
        });
        return skyward;
    }
}
