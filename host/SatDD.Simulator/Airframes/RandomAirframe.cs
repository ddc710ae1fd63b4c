using System.Numerics;

namespace SatDD.Simulator.Airframes;

/// <summary>A seeded craft for tests and benchmarks, and the airframe file that its owner wrote for it.</summary>
/// <param name="Actual">From 25 g to 1.2 kg, with the span of published small craft's aerodynamics, in a light breeze.</param>
/// <param name="Described">Its mass, inertia, motor lag and yaw torque are each up to 30% wrong, and it says nothing of the rest.</param>
internal sealed record RandomAirframe(Airframe Actual, Airframe Described)
{
    /// <summary>Random's first outputs follow neighbouring seeds closely, so the seed is scrambled.</summary>
    public static Random Generator(int seed) => new(unchecked((int)BitOperations.Crc32C(0, (uint)seed)));

    public static RandomAirframe Draw(int seed)
    {
        Random random = Generator(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double Wrong() => Between(0.7, 1.3);

        double mass = Math.Exp(Between(Math.Log(0.025), Math.Log(1.2)));

        // 4 cm for a Crazyflie, and 22 cm for a 1.2 kg craft.
        double arm = 0.04 * Math.Pow(mass / 0.027, 0.45) * Between(0.85, 1.15);
        Airframe ideal = Airframe.Typical(mass, Between(1.5, 5), arm, Between(0.02, 0.1));
        Airframe actual = ideal.WithMotorStrengths([.. ideal.Motors.Select(_ => Between(0.9, 1.1))]) with
        {
            CentreOfMass = (arm * Between(-0.05, 0.05), arm * Between(-0.05, 0.05)),
            Latency = Between(0, 0.01),
        };
        Airframe described = ideal.WithInertiaScaled(Wrong()) with
        {
            Mass = mass * Wrong(),
            MotorLag = ideal.MotorLag * Wrong(),
            YawTorqueArm = ideal.YawTorqueArm * Wrong(),
        };
        actual = actual with
        {
            Drag = 0,
            Aerodynamics = new()
            {
                RotorDrag = Between(0, 0.8),
                Inflow = Between(0, 1.8),
                TranslationalLift = Between(0, 0.03),
                BodyDrag = Between(0.01, 0.05),
                RotorHeight = arm * Between(0, 0.15),
                GroundEffect = Between(0.03, 0.15),
            },
            Devices = actual.Devices with
            {
                ImuPosition = (arm * Between(-0.2, 0.2), arm * Between(-0.2, 0.2), arm * Between(-0.1, 0.1)),
                GyroDrift = Between(0, 0.004),
                AccelerometerDrift = Between(0, 0.04),
            },
            Battery = actual.Battery with { Charge = Between(0.6, 1), Sag = Between(0.03, 0.09) },
            Surroundings = new Surroundings { WindDirection = Between(-Math.PI, Math.PI) }.WithWind(Between(0, 2)),
        };
        return new(actual, described);
    }
}
