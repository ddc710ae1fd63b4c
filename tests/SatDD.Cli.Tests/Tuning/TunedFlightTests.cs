using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;

namespace SatDD.Cli.Tests.Tuning;

/// <summary>Tuned gains in the nonlinear simulator, with the flight program's own estimator.</summary>
public class TunedFlightTests
{
    [Theory]
    [InlineData("flix")]
    [InlineData("crazyflie")]
    [InlineData("litewing")]
    public void A_built_in_airframe_flies_as_promised(string name)
    {
        DesignFile design = TunedCraft.DesignOf(name);
        var flights = new TestFlights(AirframeFile.Load(name), QuadcopterGain.ToRecord(design));

        Assert.Empty(flights.Failures(design, starts: 6, seed: 1));
        Assert.InRange(flights.RollUpset().Settling, 0, 0.299);
        Assert.InRange(flights.HeightErrorWhenHeavier() ?? 0, 0, 0.05);
        Assert.InRange(flights.HoverNoise(), 0, 0.01);
        Assert.InRange(flights.RollStepOvershoot(), 0, 0.2);
        Assert.InRange(RigidBodyRecovery.Of(design)!.Tilt, 0.5, 1);
    }

    [Fact]
    public void The_test_flights_start_on_the_boundary_and_reach_both_ends_of_the_throttle()
    {
        DesignFile design = TunedCraft.DesignOf("flix");
        RigidBodyRecovery proven = RigidBodyRecovery.Of(design)!;
        double[] tilted = new Boundary(design, seed: 1).OfAttitude(1).Single();
        UpsetFlight flight = new TestFlights(AirframeFile.Load("flix"), QuadcopterGain.ToRecord(design)).From(tilted, Throttle.Switching, seed: 2);
        double[] collectives = [.. flight.States.Select(state => 1 + state[StateLayout.MotorLag])];

        Assert.Equal(proven.Tilt, double.Hypot(flight.States[0][StateLayout.Roll], flight.States[0][StateLayout.Pitch]), tolerance: 1e-3);
        Assert.Equal(proven.Throttle[0], collectives.Min(), tolerance: 0.07);
        Assert.Equal(proven.Throttle[1], collectives.Max(), tolerance: 0.07);
    }

    [Fact]
    public void A_random_airframe_is_certified_and_recovers_from_its_boundary()
    {
        var craft = FleetCraft.Draw(1);

        AssertRecovers(craft.Actual, craft.Tune(new() { ProvesPrevious = false, ProvesHeightCost = false }));
    }

    [Fact]
    public void A_flight_that_lost_one_frame_in_a_hundred_and_700_ms_still_gives_a_gain()
    {
        var craft = FleetCraft.BuiltIn("flix");
        FlightLog log = craft.Fly();
        var random = new Random(1);
        FlightLog damaged = log with { Rows = [.. log.Rows.Where((_, row) => row is < 800 or >= 870 && random.NextDouble() >= 0.01)] };

        AssertRecovers(craft.Actual, QuadcopterDesigner.Design([Recording.From(damaged, "flight.csv")], new() { ProvesPrevious = false, ProvesHeightCost = false }));
    }

    [SkippableFact]
    public void The_real_Crazyflie_flights_give_a_gain_that_flies_the_simulated_one()
    {
        using var folder = new TemporaryFolder();
        string path = folder.PathOf("d.json");

        string printed = Satdd.Run(
            "design", Require.Data("crazyflie/log10"), Require.Data("crazyflie/log15"), Require.Data("crazyflie/log16"), "--out", path).Exits(0).Output;

        var design = DesignFile.Read(path);
        Assert.Equal(["log10", "log15", "log15", "log16"], design.Quadcopter!.Fits.Select(fit => fit.Log));
        Assert.All(design.Quadcopter.Fits, fit => Assert.InRange(fit.Explained, 0.8, 1));
        Assert.All(design.Quadcopter.Fits, fit => Assert.Contains($"{100 * fit.Explained:0.0}%", printed));
        AssertRecovers(AirframeFile.Load("crazyflie"), design);
    }

    [SkippableFact]
    public void The_flight_that_excites_only_thrust_is_refused()
    {
        string error = Satdd.Run("design", Require.Data("crazyflie/log10")).Exits(2).Error;

        Assert.Matches(@"not excited enough: yaw \(.*\)\. Fly .* swing the nose", error);
        Assert.DoesNotContain("thrust", error);
    }

    private static void AssertRecovers(Airframe airframe, DesignFile design) =>
        Assert.Empty(new TestFlights(airframe, QuadcopterGain.ToRecord(design)).Failures(design, starts: 5, seed: 1));
}
