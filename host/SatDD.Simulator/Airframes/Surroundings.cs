namespace SatDD.Simulator.Airframes;

/// <summary>The weather and the ground where a craft is flown. With nothing set, the air is still and the ground level.</summary>
public sealed record Surroundings
{
    /// <summary>The strongest wind that a file or an option may ask for, in m/s.</summary>
    public const double MostWind = 20;

    /// <summary>The gusts that go with a wind near the ground, as a share of its speed.</summary>
    private const double UsualGustShare = 0.2;

    /// <summary>The mean wind, in m/s.</summary>
    public double Wind { get; init; }

    /// <summary>Where the wind comes from, in rad to the left of the nose at power-up.</summary>
    public double WindDirection { get; init; }

    /// <summary>The standard deviation of the wind on each level axis, in m/s. Vertical gusts are half as strong.</summary>
    public double Gusts { get; init; }

    /// <summary>The tallest of the steps, such as tables, hedges and roofs, that lie around the take-off place, in m.</summary>
    public double Steps { get; init; }

    /// <summary>How steeply the ground rises towards the nose at power-up, in rad.</summary>
    public double Slope { get; init; }

    /// <summary>With this mean wind, and the gusts that go with it.</summary>
    public Surroundings WithWind(double wind) => this with { Wind = wind, Gusts = UsualGustShare * wind };
}
