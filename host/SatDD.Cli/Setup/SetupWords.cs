using SatDD.Link.Setup;

namespace SatDD.Cli.Setup;

internal static class SetupWords
{
    public static string Of(SetupTask task) => task switch
    {
        SetupTask.StandLevel => "Stand the craft on a level surface, and let go.",
        SetupTask.PointNoseUp => "Hold the craft with its nose pointing at the ceiling.",
        SetupTask.PointLeftSideUp => "Hold the craft with its left side pointing at the ceiling.",
        SetupTask.RestSticks => "Have the transmitter on, with the sticks centred, the throttle closed and every switch off.",
        SetupTask.RollRight => "Hold the roll stick fully right.",
        SetupTask.RollLeft => "Hold the roll stick fully left.",
        SetupTask.PitchForward => "Hold the pitch stick fully forward.",
        SetupTask.PitchBack => "Hold the pitch stick fully back.",
        SetupTask.ThrottleFull => "Open the throttle fully.",
        SetupTask.ThrottleClosed => "Close the throttle.",
        SetupTask.YawRight => "Hold the yaw stick fully right.",
        SetupTask.YawLeft => "Hold the yaw stick fully left.",
        SetupTask.ArmOn => "Turn on the switch that is to arm the craft. It will not arm now.",
        SetupTask.ExciteOn => "Turn on the switch that is to start a recording.",
        SetupTask.RollbackOn => "Turn on the switch that is to roll a new gain back.",
        SetupTask.ManualOn => "Turn on the switch that is to give you the throttle in place of height hold. If you have none, move nothing.",
        SetupTask.TransmitterOff => "Switch the transmitter off.",
        SetupTask.WatchMotor => "One motor is about to spin for two seconds. Watch which, and which way it turns seen from above.",
        _ => "Each motor is about to spin in turn while the program is made to hang. Each should stop after about one second, not four.",
    };
}
