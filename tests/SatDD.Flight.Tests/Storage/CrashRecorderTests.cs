using SatDD.Link;

namespace SatDD.Flight.Tests;

public class CrashRecorderTests
{
    [Fact]
    public void The_seconds_up_to_a_tumble_outlast_a_battery_change_and_a_good_flight()
    {
        Bench bench = new Bench().Ready().Airborne(20).Run(10);
        bench.Place(20, 0, 0, 0, 0, 30, 0, 0);
        bench.RunUntil(() => bench.Status.State == FlightState.Disarmed, seconds: 2);
        int last = bench.Status.Ticks;
        bench.Run(0.5, default(Sticks)).Body.SetOnGround();
        bench.Craft.SettleDevices();
        bench.PowerCycle();
        bench.Sortie(RequestedFlight.Trial);

        List<TickRecord> rows = bench.Download(Requests.CrashLog);

        Assert.Equal((Conditions.Tumbled, rows.Count), (bench.Status.Details!.CrashCause, bench.Status.Details.CrashRows));
        Assert.InRange(rows.Count, 600, 700);
        Assert.Equal(Enumerable.Range(last - rows.Count + 1, rows.Count), rows.Select(row => row.Tick));
        Assert.InRange(rows.Max(row => row.State[StateLayout.RollRate]), 20, 35);
        Assert.Equal(0, bench.Status.LogRows);
    }

    [Fact]
    public void The_seconds_before_a_failsafe_stay_through_the_rest_of_the_flight()
    {
        Bench bench = new Bench().Ready().Airborne(5).Run(10);
        bench.Craft.Receiver.OutOfRange = true;
        bench.RunUntil(() => bench.Status.State == FlightState.Descending, seconds: 2);
        int failed = bench.Status.Ticks;
        bench.Craft.Receiver.OutOfRange = false;
        bench.Run(20).Run(0.5, default(Sticks));

        int[] ticks = [.. bench.Download(Requests.CrashLog).Select(row => row.Tick)];

        Assert.Equal(Conditions.RadioLost, bench.Status.Details!.CrashCause);
        Assert.Empty(Enumerable.Range(failed - 250, 251).Except(ticks));
        Assert.Empty(Enumerable.Range(failed + 1750, 250).Except(ticks));
        Assert.Equal(ticks.Order(), ticks);
    }

    [Theory]
    [InlineData(1.4f, Conditions.ArmSwitchOff)]
    [InlineData(0.4f, Conditions.None)]
    public void A_flight_that_the_pilot_disarms_is_kept_only_if_it_ended_violently(float tilt, Conditions cause)
    {
        Bench bench = new Bench().Ready().Airborne(20, 0, tilt).Run(0.3).Run(0.3, default(Sticks));

        Assert.Equal((FlightState.Disarmed, cause), (bench.Status.State, bench.Status.Details!.CrashCause));
    }

    [Fact]
    public void Turning_the_radio_off_on_the_ground_is_no_failsafe()
    {
        Bench bench = new Bench().Ready().Run(1, new(Arm: true));
        bench.Craft.Receiver.OutOfRange = true;

        Assert.Equal((Conditions.RadioLost, Conditions.None), (bench.Run(2).Status.LastStop, bench.Status.Details!.CrashCause));
    }
}
