using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Bench;

namespace SatDD.Simulator.Tests.Bench;

public class UpsetBenchTests
{
    private static readonly Airframe Flix = AirframeFile.Load("flix");
    private static readonly GainRecord Starter = StarterGain.For(Flix);

    [Fact]
    public void Body_motors_and_flight_program_all_start_in_the_given_state()
    {
        double[] start = [-0.2, 0.05, -0.04, 0.1, 0.3, -0.4, 0.2, 0.2, 0.02, -0.01, 0.01, 0, 0.05, 0.004, -0.003, 0.02];
        UpsetFlight flight = UpsetBench.Fly(Flix, Starter, new() { Start = start });
        var asked = new SettledHover(Flix, Starter).CommandsAt(Starter.K.Select(row => row.Zip(start, (k, x) => k * x).Sum()));

        Assert.All(Enumerable.Range(0, 12), state => Assert.Equal(start[state], flight.States[0][state], 1e-4));
        Assert.All(Enumerable.Range(0, 4), motor => Assert.Equal(asked[motor], flight.Commands[0][motor], 0.01));
        Assert.Equal((UpsetOutcome.Recovered, 500), (flight.Outcome, flight.Commands.Count));
    }

    [Fact]
    public void A_hover_starts_settled_although_the_trims_are_wrong()
    {
        UpsetFlight flight = UpsetBench.Fly(Flix.WithWeakMotor(1, 0.85) with { Mass = 0.06 }, Starter, new());
        Assert.All(flight.States, state => Assert.All(state[..4], error => Assert.InRange(error, -0.04, 0.04)));
    }

    [Fact]
    public void The_craft_follows_a_roll_reference()
    {
        UpsetFlight flight = UpsetBench.Fly(Flix, Starter, new() { RollReference = 0.2, Seconds = 2 });
        Assert.Equal(0.2, flight.States[^1][StateLayout.Roll], 0.05);
    }

    [Fact]
    public void More_mass_sinks_the_craft_until_the_integral_takes_it_up()
    {
        UpsetFlight flight = UpsetBench.Fly(Flix, Starter, new() { MassFactor = 1.15, Seconds = 8 });
        Assert.InRange(flight.States.Min(state => state[StateLayout.Height]), -0.4, -0.08);
        Assert.Equal(0, flight.States[^1][StateLayout.Height], 0.03);
    }

    [Fact]
    public void Without_a_range_sensor_only_the_attitude_is_judged() =>
        Assert.True(UpsetBench.Fly(Flix.WithoutRangeSensor(), Starter, Upset.Of(StateLayout.Pitch, 0.4)).Recovered);

    [Fact]
    public void Each_way_to_fail_has_its_own_outcome()
    {
        UpsetFlight tumble = UpsetBench.Fly(Flix, Starter, Upset.Of(StateLayout.Roll, 2.8));
        Assert.Equal((UpsetOutcome.Intervened, Conditions.Tumbled), (tumble.Outcome, tumble.Cause));
        Assert.Equal(UpsetOutcome.Crashed, UpsetBench.Fly(Flix, Starter, Upset.Of(StateLayout.Height, -2.9) with { MassFactor = 1.6 }).Outcome);
        Assert.Equal(UpsetOutcome.Unsettled, UpsetBench.Fly(Flix, Starter, Upset.Of(StateLayout.Height, 1) with { Seconds = 0.6 }).Outcome);
    }
}
