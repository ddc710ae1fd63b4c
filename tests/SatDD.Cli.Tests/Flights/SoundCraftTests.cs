using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Fleet;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Tests.Flights;

/// <summary>A craft that is only unusual is certified, and one that is faulty is told which motor to look at.</summary>
public class SoundCraftTests
{
    private static readonly Airframe Crazyflie = AirframeFile.Load("crazyflie");

    private static readonly Lazy<Recording> OffCentre = new(() => Fly(WithImuAt(0.015, 0)));

    [Fact]
    public void A_craft_whose_IMU_is_off_centre_is_certified_with_no_word_of_a_motor() => AssertCertifiedAsSound(OffCentre.Value);

    [Fact]
    public void A_craft_whose_motors_lag_by_5_ms_is_certified_with_that_lag() =>
        Assert.Equal(0.005, AssertCertifiedAsSound(Fly(Airframe.Typical(mass: 0.5, thrustToWeight: 4, arm: 0.12, motorLag: 0.005))).MotorLag, 0.0015);

    [Theory]
    [InlineData(0.03, 0)]
    [InlineData(-0.02, 0.02)]
    public void The_IMUs_place_is_found_and_leaves_the_motors_equal(double x, double y)
    {
        var found = IdentifiedModel.From([Fly(WithImuAt(x, y))]);

        Assert.Equal(x, found.Findings.ImuPosition.X, 0.003);
        Assert.Equal(y, found.Findings.ImuPosition.Y, 0.003);
        Assert.All(found.Model.Effectiveness.Row(0), lift => Assert.InRange(lift / found.Model.Effectiveness.Row(0).Average(), 0.9, 1.1));
    }

    [Fact]
    public void A_weak_motor_is_named_although_the_IMU_is_off_centre()
    {
        var sound = Airframe.Typical(mass: 0.5, thrustToWeight: 4, arm: 0.12, motorLag: 0.04);
        Airframe weak = sound.WithWeakMotor(2, 0.5) with { Devices = sound.Devices with { ImuPosition = (0.02, 0.01, 0) } };

        Assert.StartsWith("Motor 3 has", Refusal(Fly(weak), "weak-motor"));
    }

    [Fact]
    public void Swapped_motors_are_named_although_the_IMU_is_off_centre()
    {
        double[][] mixer = [.. OffCentre.Value.Mixer.Select(signs => new[] { signs[1], signs[0], signs[2], signs[3] })];

        Assert.Contains("motor 1 is swapped into the place of motor 2", Refusal(OffCentre.Value with { Mixer = mixer }, "motors-miswired"));
    }

    private static Airframe WithImuAt(double x, double y) => Crazyflie.Balanced() with { Devices = Crazyflie.Devices with { ImuPosition = (x, y, 0) } };

    private static Recording Fly(Airframe craft) => Recording.From(new FleetCraft(craft, craft, Seed: 1).Fly(), "flight.csv");

    private static HoverModel AssertCertifiedAsSound(Recording flight)
    {
        DesignFile design = QuadcopterDesigner.Design([flight]);

        Assert.DoesNotContain(design.Notes, note => note.Contains("strength", StringComparison.Ordinal));
        return design.Quadcopter!.Model;
    }

    private static string Refusal(Recording flight, string reason)
    {
        var refusal = Assert.Throws<DesignRefusedException>(() => IdentifiedModel.From([flight]));
        Assert.True(refusal.Reason == reason, $"{refusal.Reason}: {refusal.Message}");
        return refusal.Message;
    }
}
