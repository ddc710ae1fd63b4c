using System.Text.Json;

namespace SatDD.Cli.Tests.Flights;

/// <summary>Public flights of real craft, which have no excitation of ours.</summary>
public class RealFlightTests
{
    [SkippableFact]
    public void A_flight_that_pumps_the_throttle_finds_the_roll_and_pitch_of_one_that_rocks()
    {
        JsonElement[] pumping = RefusedAxes("crazyflie/log10"), rocking = RefusedAxes("crazyflie/log15");

        Assert.Equal(["good", "good", "good", "too-gentle"], pumping.Select(axis => axis.GetProperty("verdict").GetString()));
        Assert.All([1, 2], axis => Assert.InRange(Effectiveness(pumping[axis]) / Effectiveness(rocking[axis]), 0.85, 1.15));
    }

    [SkippableTheory]
    [InlineData("blackbox/gecko-a.bbl")]
    [InlineData("blackbox/gecko-b.bbl")]
    public void A_gentle_Betaflight_log_is_refused_as_gentle(string log) =>
        Assert.Equal("too-gentle", RefusedAxes(log)[2].GetProperty("verdict").GetString());

    private static double Effectiveness(JsonElement axis) => axis.GetProperty("effectiveness").GetDouble();

    private static JsonElement[] RefusedAxes(string log)
    {
        JsonElement refused = Satdd.Run("design", Require.Data(log), "--json").Exits(2).Json;

        Assert.Equal("no-excitation", refused.GetProperty("reason").GetString());
        return [.. refused.GetProperty("axes").EnumerateArray()];
    }
}
