using SatDD.Simulator.Faults;

namespace SatDD.Sorties;

/// <summary>A fault and its time.</summary>
/// <param name="Fault">What goes wrong.</param>
/// <param name="At">In seconds from the start of the rough flying, or null for the moment of power-up.</param>
/// <param name="Seconds">How long it lasts.</param>
internal sealed record Mishap(Fault Fault, double? At, double Seconds = double.PositiveInfinity)
{
    /// <summary>One sortie in five has none, and over a third lose the radio or the battery for good.</summary>
    public static Mishap? Draw(Dice dice, bool hasRange, double roughSeconds)
    {
        double at = dice.Between(0, roughSeconds);
        int axis = dice.Pick(0, 1, 2);
        double Spell() => dice.Chance(0.5) ? dice.Between(0.3, 4) : double.PositiveInfinity;

        Mishap[] ofRange =
        [
            new(new(FaultKind.RangeNoEcho), at, Spell()),
            new(new(FaultKind.RangeUnplugged), at, Spell()),
            new(new(FaultKind.RangeStuck, dice.Signed(0.1f)), at, Spell()),
            new(new(FaultKind.RangeOffset, dice.Signed(0.3f)), at, Spell()),
        ];
        Mishap[] others =
        [
            new(new(FaultKind.RadioLost), at, dice.Between(0.2, 3)),
            new(new(FaultKind.ImuUnplugged), at),
            new(new(FaultKind.ImuReset), at),
            new(new(FaultKind.ImuRangesReset), at),
            new(new(FaultKind.GyroStep, dice.Signed(0.03f), axis), at),
            new(new(FaultKind.GyroDrift, dice.Signed(0.035f), axis), At: null),
            new(new(FaultKind.AccelerometerStep, dice.Signed(0.3f), axis), at),
            new(new(FaultKind.Turned, dice.Signed(0.2f), axis), At: null, Seconds: 1.3),
            new(new(FaultKind.Knock, dice.Signed(5), axis), at),
            new(new(FaultKind.Caught, dice.Signed(0.9f)), at),
        ];
        return dice.Between(0, 1) switch
        {
            < 0.2f => null,
            < 0.5f => new(new(FaultKind.RadioLost), at),
            < 0.57f => new(new(FaultKind.BatteryFlat, dice.Between(3.2, 3.3)), at),
            _ => dice.Pick(hasRange ? [.. ofRange, .. ofRange, .. others] : others),
        };
    }

    public override string ToString() =>
        $"{Fault.Kind}{(Fault.Size == 0 ? "" : $" {Fault.Size:0.###} on {Fault.Index}")}{(double.IsFinite(Seconds) ? $" for {Seconds:0.0} s" : "")}";
}
