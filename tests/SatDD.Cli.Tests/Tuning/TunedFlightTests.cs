using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Tests.Tuning;

/// <summary>Tuned gains in the nonlinear simulator, with the flight program's own estimator.</summary>
public class TunedFlightTests
{
    [Theory]
    [InlineData("flix")]
    [InlineData("crazyflie")]
    public void A_built_in_airframe_flies_as_promised(string name)
    {
        var craft = FleetCraft.BuiltIn(name);
        DesignFile design = craft.Tune();
        var flights = new TestFlights(craft.Actual, QuadcopterGain.ToRecord(design));

        Assert.Empty(flights.Failures(TestFlights.Boundary(design, 100, seed: 1)));
        Assert.InRange(flights.RollUpset().Settling, 0, 0.5);
        Assert.InRange(flights.HeightErrorWhenHeavier(), 0, 0.05);
        Assert.InRange(flights.HoverNoise(), 0, 0.02);
        Assert.InRange(flights.RollStepOvershoot(), 0, 0.2);
        Assert.InRange(Math.Min(Recovery.Of(design).Roll, Recovery.Of(design).Pitch), 0.6, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_random_airframe_is_certified_and_recovers_from_its_boundary(int seed)
    {
        var craft = FleetCraft.Draw(seed);

        AssertRecovers(craft.Actual, craft.Tune());
    }

    [Fact]
    public void A_flight_that_lost_one_frame_in_a_hundred_and_700_ms_still_gives_a_gain()
    {
        var craft = FleetCraft.BuiltIn("flix");
        FlightLog log = craft.Fly();
        var random = new Random(1);
        FlightLog damaged = log with { Rows = [.. log.Rows.Where((_, row) => row is < 800 or >= 870 && random.NextDouble() >= 0.01)] };

        AssertRecovers(craft.Actual, QuadcopterDesigner.Design([Recording.From(damaged, "flight.csv")]));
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
        Assert.Empty(new TestFlights(airframe, QuadcopterGain.ToRecord(design)).Failures(TestFlights.Boundary(design, 20, seed: 1)));
}
