using SatDD.Flight;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;
using SatDD.Simulator.Faults;
using SatDD.Simulator.Hardware;

namespace SatDD.Simulator.Hil.Cases;

internal enum RangeSensorUse
{
    AsFitted,

    /// <summary>The case means nothing on a craft that has none.</summary>
    Needed,

    Removed,
}

/// <summary>From its time on, each stick that is named is held there, and the pilot works the rest to keep to a height and a place.</summary>
internal sealed record SticksStep(double At, float? Throttle, float? Roll, float? Pitch, float? Yaw, float? Height, bool Arm, bool Manual)
{
    public Sticks Over(Sticks pilots) =>
        new(Throttle ?? pilots.Throttle, Roll ?? pilots.Roll, Pitch ?? pilots.Pitch, Yaw ?? pilots.Yaw, Arm, Manual: Manual);
}

internal sealed record WindStep(double At, Surroundings Air);

internal sealed record FaultStep(double At, double Until, Fault Fault);

/// <summary>One flight in the loop: how it starts, what is done to the craft, and what must hold. Times are from the end of the start.</summary>
internal sealed record HilCase
{
    /// <summary>The file's name without its folder and ending.</summary>
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required double Seconds { get; init; }

    public bool MayCrash { get; init; }

    /// <summary>Whether what must hold on every tick is judged no further once the craft has disarmed and come to rest.</summary>
    public bool EndsAtRest { get; init; }

    public RangeSensorUse RangeSensor { get; init; }

    public double? Charge { get; init; }

    public double MassFactor { get; init; } = 1;

    public double? Drag { get; init; }

    public double? RotorDrag { get; init; }

    /// <summary>The height that the pilot first flies to from power-up. At zero, the case begins at power-up.</summary>
    public float TakeOff { get; init; }

    /// <summary>A state in the air that the craft is placed in, instead of taking off.</summary>
    public Upset? Upset { get; init; }

    public IReadOnlyList<SticksStep> Sticks { get; init; } = [];

    public IReadOnlyList<WindStep> Winds { get; init; } = [];

    public IReadOnlyList<FaultStep> Faults { get; init; } = [];

    public required IReadOnlyList<Expectation> Expectations { get; init; }

    /// <summary>The time of the last thing that the case does to the craft.</summary>
    public double LastChange =>
        Faults.SelectMany(step => new[] { step.At, step.Until }).Concat(Sticks.Select(step => step.At)).Concat(Winds.Select(step => step.At))
            .Where(double.IsFinite).DefaultIfEmpty().Max();

    /// <summary>Why the case cannot be flown on this craft in this physics, or null if it can.</summary>
    public string? Obstacle(Airframe airframe, bool external) =>
        RangeSensor == RangeSensorUse.Needed && airframe.Devices.RangeSensor == HeightSensorKind.None ? $"{airframe.Name} has no height sensor"
        : !external ? null
        : Upset is not null ? "another simulator's craft cannot be placed in the air"
        : Winds.Count > 0 ? "another simulator's wind cannot be set"
        : MassFactor != 1 || (Drag ?? RotorDrag) is not null || Faults.Any(step => step.Fault.ActsOnBody)
            ? "another simulator's craft cannot be changed or touched"
        : null;

    /// <summary>The craft as this case has it, but for <see cref="MassFactor"/>, which comes on at the start.</summary>
    public Airframe Prepare(Airframe airframe)
    {
        Airframe craft = RangeSensor == RangeSensorUse.Removed ? airframe.WithoutRangeSensor() : airframe;
        return craft.WithCharge(Charge ?? craft.Battery.Charge) with
        {
            Drag = Drag ?? craft.Drag,
            Aerodynamics = craft.Aerodynamics with { RotorDrag = RotorDrag ?? craft.Aerodynamics.RotorDrag },
        };
    }
}
