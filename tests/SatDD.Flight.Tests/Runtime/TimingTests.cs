namespace SatDD.Flight.Tests;

public class TimingTests
{
    [Fact]
    public void Ticks_keep_to_their_grid_and_the_status_reports_work_jitter_and_overruns()
    {
        Bench bench = new Bench().Ready().Airborne();
        int work = 3000;
        bench.Slow(Source.Imu, () => work);
        void Run(int ticks) => Enumerable.Range(0, ticks).ToList().ForEach(_ => bench.Program.Tick());

        Run(100);
        Assert.Equal((3000, 3000, 0, 0), Timing(bench.Status));

        // A stall that swallows two ticks and makes a third late.
        work = 34_000;
        Run(1);
        work = 3000;
        Run(99);
        Assert.Equal((3155, 34_000, 24_000, 2), Timing(bench.Status));
        Assert.Equal(1, bench.Status.Details!.LateTicks);
        Assert.Equal(150 + 200 + 2 - 1, bench.Status.Ticks);
        Assert.Equal(bench.Status.Ticks * 10_000L, bench.Program.LastTick().TimeMicroseconds);
    }

    [Fact]
    public void Slow_writes_to_flash_are_not_counted_against_the_loop()
    {
        var bench = new Bench();
        bench.Flash.Writing = () => bench.Craft.WaitUntil(bench.Craft.Microseconds() + 200_000);
        bench.Command(MessageType.WriteGain, Gains.Candidate().Encode());

        bench.Ready().Run(1, new(Arm: true));

        Assert.Equal((FlightState.OnGround, 0), (bench.Status.State, bench.Status.WorstTickMicroseconds));
    }

    [Theory]
    [InlineData((int)Source.Imu)]
    [InlineData((int)Source.Range)]
    [InlineData((int)Source.Receiver)]
    [InlineData((int)Source.Battery)]
    [InlineData((int)Source.Host)]
    public void A_board_measures_its_tick_with_each_real_device_and_arms_only_if_it_fits(int device)
    {
        int work = 11_000;
        Bench bench = new Bench().Slow((Source)device, () => work).Ready().Run(0.5, new(Arm: true));
        Assert.Equal((FlightState.Disarmed, true), (bench.Status.State, bench.Status.ArmingBlockers.HasFlag(Conditions.TickTooSlow)));
        Assert.Equal(11_000, bench.Status.Details!.RehearsedTickMicroseconds);

        work = 8000;
        bench.Ready().Run(0.5, new(Arm: true));
        Assert.Equal((FlightState.OnGround, 8000), (bench.Status.State, bench.Status.Details!.RehearsedTickMicroseconds));
    }

    [Fact]
    public void A_late_tick_puts_off_its_chore_so_that_the_next_one_s_motors_are_on_time()
    {
        Bench bench = new Bench().Ready().Airborne();
        int tick = 0;
        bench.Tamper = (source, bytes) =>
        {
            // Either fits a tick, but not both.
            int work = source == Source.Battery ? 5000 : source == Source.Imu && tick % 7 == 6 ? 8000 : 0;
            bench.Craft.WaitUntil(bench.Craft.Microseconds() + work);
            return bytes;
        };
        for (; tick < 300; tick++)
        {
            bench.Program.Tick();
        }

        Assert.Equal((FlightState.Flying, 0, 0), (bench.Status.State, bench.Status.WorstJitterMicroseconds, bench.Status.Overruns));
        Assert.InRange(bench.Status.Details!.ShedChores, 5, 50);
    }

    [Fact]
    public void A_board_that_is_always_late_still_obeys_the_arm_switch()
    {
        Bench bench = new Bench().Ready().Airborne().Slow(Source.Imu, () => 11_000).Run(0.5);
        bench.Sticks = default;

        // Three rounds of seven ticks.
        Assert.InRange(bench.RunUntil(() => bench.Status.State == FlightState.Disarmed, seconds: 1), 0.01, 0.21);
    }

    private static (int Mean, int Worst, int Jitter, int Overruns) Timing(BoardStatus status) =>
        (status.MeanTickMicroseconds, status.WorstTickMicroseconds, status.WorstJitterMicroseconds, status.Overruns);
}
