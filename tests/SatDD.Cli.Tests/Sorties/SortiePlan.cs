using SatDD.Flight;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Faults;

namespace SatDD.Sorties;

internal enum SortieGain
{
    Starter,
    Tuned,

    /// <summary>The tuned gain, flashed over the starter and not yet committed.</summary>
    OnTrial,
}

/// <summary>Everything about one sortie that is drawn before it is flown.</summary>
/// <param name="Seed">Gives all the rest, with the size of the pool of tuned craft.</param>
/// <param name="Gain">Which gain flies.</param>
/// <param name="CraftSeed">Of the <see cref="RandomAirframe"/>: the sortie's own with a starter gain, and otherwise one of the pool.</param>
/// <param name="Airframe">That craft with this sortie's sensors, battery, wind and terrain.</param>
/// <param name="Height">That the pilot climbs to, in m.</param>
/// <param name="RoughSeconds">How long the pilot then throws the craft about.</param>
/// <param name="Mishap">The sortie's one fault, if it has one.</param>
internal sealed record SortiePlan(int Seed, SortieGain Gain, int CraftSeed, Airframe Airframe, float Height, double RoughSeconds, Mishap? Mishap)
{
    public const double MostWind = 6;

    /// <summary>A cell rests at 3.5 V, the least that arms, a little under this charge.</summary>
    private const double LeastCharge = 0.085;

    public bool HasRange => Airframe.Devices.RangeSensor != HeightSensorKind.None;

    public static SortiePlan Draw(int seed, int poolSize)
    {
        var dice = new Dice(seed, stream: 1);
        SortieGain gain = dice.Pick(SortieGain.Starter, SortieGain.Tuned, SortieGain.OnTrial);
        int pooled = 1 + (int)dice.Between(0, poolSize);
        int craftSeed = gain == SortieGain.Starter ? seed : pooled;
        Airframe craft = RandomAirframe.Draw(craftSeed).Actual.WithCharge(dice.Between(LeastCharge, 1));
        HeightSensorKind range = dice.Pick(HeightSensorKind.None, HeightSensorKind.None, HeightSensorKind.TfLunaUart, HeightSensorKind.TfLunaI2c);
        craft = craft with
        {
            Devices = craft.Devices with
            {
                Imu = dice.Pick(ImuChip.Mpu6050, ImuChip.Mpu6500, ImuChip.Mpu9250),
                RangeSensor = range,
                Receiver = dice.Pick(ReceiverKind.Crsf, ReceiverKind.Sbus),
            },
            Surroundings = new Surroundings
            {
                WindDirection = dice.Signed(MathF.PI),
                Steps = dice.Chance(0.5) ? dice.Between(0.2f, 2) : 0,
                Slope = dice.Chance(0.3) ? dice.Signed(0.14f) : 0,
            }.WithWind(dice.Between(0, MostWind)),
        };
        float height = dice.Chance(0.7) ? dice.Between(2, 7) : dice.Between(7, 30);
        double rough = dice.Between(6, 14);
        return new(seed, gain, craftSeed, craft, height, rough, Mishap.Draw(dice, range != HeightSensorKind.None, rough));
    }

    public bool Has(FaultKind kind) => Mishap?.Fault.Kind == kind;

    public override string ToString() =>
        $"seed {Seed}: {Gain}, {1000 * Airframe.Mass:0} g, thrust/weight {Airframe.ThrustToWeight:0.0}, lag {1000 * Airframe.MotorLag:0} ms, "
        + $"{(HasRange ? "range" : "no range")}, charge {Airframe.Battery.Charge:0.00}, wind {Airframe.Surroundings.Wind:0.0}, {Mishap?.ToString() ?? "no fault"}";
}
