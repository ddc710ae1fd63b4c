namespace SatDD.Simulator.Airframes;

/// <summary>What the air does to a craft besides carrying it. A figure of zero leaves that effect out.</summary>
public sealed record Aerodynamics
{
    /// <summary>Deceleration per unit of airspeed in the rotors' plane, at the rotor speed that hovers, in 1/s.</summary>
    public double RotorDrag { get; init; }

    /// <summary>The same along the rotors' axes. It acts at each hub, so it damps roll and pitch as well as climb.</summary>
    public double Inflow { get; init; }

    /// <summary>Upward acceleration per square of the airspeed in the rotors' plane, in 1/m.</summary>
    public double TranslationalLift { get; init; }

    /// <summary>Deceleration per square of the airspeed, in 1/m.</summary>
    public double BodyDrag { get; init; }

    /// <summary>Of the hubs above the centre of mass, in m: the lever by which rotor drag tips the craft.</summary>
    public double RotorHeight { get; init; }

    /// <summary>The share of thrust that is gained on the ground. Half of it is left two arms' lengths up.</summary>
    public double GroundEffect { get; init; }
}
