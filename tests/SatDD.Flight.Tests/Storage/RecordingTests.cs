using System.Numerics;
using SatDD.Link;
using SatDD.Simulator.Boards;

namespace SatDD.Flight.Tests;

public class RecordingTests
{
    private static readonly Sticks Exciting = Sticks.Hover with { Excite = true };

    [Fact]
    public void Twenty_seconds_outlast_a_battery_change_and_hold_what_the_loop_saw_and_the_motors_got()
    {
        var bench = new Bench();
        Dictionary<int, TickRecord> seen = [];
        Dictionary<int, Vector4> applied = [];
        bench.AfterTick = () => (seen[bench.Status.Ticks], applied[bench.Status.Ticks]) = (bench.Program.LastTick(), bench.Craft.Commands);
        bench.Flash.Writing = () => Assert.Equal(Vector4.Zero, bench.Craft.Commands);

        Assert.True(bench.Ready().Airborne().Run(22, Exciting with { Yaw = 0.6f }).Run(1, default(Sticks)).Status.LogSaved);
        bench.AfterTick = null;
        bench.PowerCycle();
        List<TickRecord> rows = bench.Download();

        // Each value is within the step that docs/protocol.md gives it.
        void AssertWithin(double step, Func<TickRecord, float> value, int ticksBefore = 0, int every = 1) => Assert.InRange(
            rows.Where((_, index) => index % every == 0).Max(row => Math.Abs(value(row) - value(seen[row.Tick - ticksBefore]))), 0, 1.01 * step);
        Assert.Equal(Enumerable.Range(rows[0].Tick, 2000), rows.Select(row => row.Tick));
        Assert.Equal(rows.Select(row => row.Tick * 10_000L), rows.Select(row => row.TimeMicroseconds));
        for (int index = 0; index < StateLayout.Motors; index++)
        {
            Assert.InRange(rows.Max(row => Math.Abs(row.Commands[index] - applied[row.Tick][index])), 0, 1.01 / 3750);
            AssertWithin(1 / 30_000.0, row => row.Excitation[index], ticksBefore: 1);
        }

        foreach (int rate in new[] { StateLayout.RollRate, StateLayout.PitchRate, StateLayout.YawRate })
        {
            AssertWithin(1 / 800.0, row => row.State[rate]);
        }

        AssertWithin(0.0008, row => row.State[StateLayout.Roll]);
        AssertWithin(0.0008, row => row.State[StateLayout.Pitch]);
        AssertWithin(0.0032, row => row.State[StateLayout.Yaw]);
        AssertWithin(0.01, row => row.AccelerationZ);

        AssertWithin(0.001, row => row.State[StateLayout.Height], ticksBefore: 1, every: 5);
        AssertWithin(0.001, row => row.State[StateLayout.Climb], ticksBefore: 1, every: 5);
        AssertWithin(0.008, row => row.BatteryVolts, ticksBefore: 1, every: 5);
        AssertWithin(0, row => (int)(row.Flags & ~TickMarks.Exciting));
        AssertWithin(0, row => (int)(row.Flags & TickMarks.Exciting), ticksBefore: 1);
    }

    [Fact]
    public void Late_and_missed_ticks_keep_their_count_and_time()
    {
        Bench bench = new Bench().Ready().Airborne().Run(0.5, Exciting);
        var random = new Random(1);
        Dictionary<int, long> started = [];
        bench.Slow(Source.Imu, () => random.Next(10) == 0 ? random.Next(30_000) : 0);
        for (int tick = 0; tick < 300; tick++)
        {
            bench.Program.Tick();
            started[bench.Status.Ticks] = bench.Program.LastTick().TimeMicroseconds;
        }

        bench.Tamper = null;
        TickRecord[] rows = [.. bench.Run(1, default(Sticks)).Download().Where(row => row.Tick >= started.Keys.Min() && row.Tick <= started.Keys.Max())];

        Assert.Equal(started.Keys, rows.Select(row => row.Tick));
        Assert.All(rows, row => Assert.InRange(started[row.Tick] - row.TimeMicroseconds, 0, 39));
        Assert.Contains(rows, row => row.TimeMicroseconds % 10_000 > 0);
    }

    [Fact]
    public void The_last_three_recordings_and_a_crash_outlast_power_cycles_and_fit_the_flash()
    {
        var bench = new Bench(flash: new() { Files = Samples.Storage() });
        bench.Command(MessageType.RollBack, Requests.NameGain(bench.Status.GainChecksum));
        for (int file = 2; file < 25; file++)
        {
            // As much room as a whole recording of version 1 takes.
            bench.Flash.Files[$"log{file}"] = new byte[3527];
        }

        List<int> ids = [bench.Status.LogId];
        int mostBlocks = 0;
        bench.Flash.Writing = () => mostBlocks = Math.Max(mostBlocks, bench.Flash.Blocks);
        bench.Ready().Airborne(20).Run(8).Place(20, 0, 0, 0, 0, 30, 0, 0);
        bench.Run(0.5).Run(1, default(Sticks));
        for (int flight = 1; flight <= 4; flight++)
        {
            bench.PowerCycle();
            bench.Body.SetOnGround();
            ids.Insert(0, bench.Ready().Airborne().Run(21, Exciting).Run(1, default(Sticks)).Status.LogId);
            bench.PowerCycle();

            // The recording of version 1 stays beside the first new one, and then gives up its room.
            int kept = Math.Min(flight == 1 ? 2 : flight, 3);
            Assert.Equal(kept, bench.Status.Details!.Recordings);
            Assert.Equal(ids.Take(kept), Enumerable.Range(0, kept).Select(age => bench.Header(age)!.Id));
            Assert.Null(bench.Header(kept));
        }

        Assert.All([0, 1, 2], age => Assert.Equal((2000, 0), (bench.Header(age)!.Rows, bench.Header(age)!.LostRows)));
        Assert.InRange(bench.Header(Requests.CrashLog)!.Rows, 600, 700);

        // Of littlefs's 64 blocks, the rest are for its directory, the settings, the runtime's own files and a copy on write.
        Assert.InRange(mostBlocks, 40, 50);
    }

    [Fact]
    public void An_interrupted_run_carries_on_in_the_same_recording()
    {
        Bench bench = new Bench().Ready().Airborne().Run(1, Exciting);
        int id = bench.Status.LogId;

        bench.Run(1, Sticks.Hover).Run(25, Exciting);

        Assert.Equal((id, LogHeader.MaxRows, false), (bench.Status.LogId, bench.Status.LogRows, bench.Status.Exciting));
    }

    [Fact]
    public void A_flight_with_the_switch_left_on_leaves_the_recording_alone()
    {
        Bench bench = Recorded();
        (int id, int rows) = (bench.Status.LogId, bench.Status.LogRows);

        bench.Fly(new FlightPlans(bench.Craft).For(RequestedFlight.Trial).Select(sticks => sticks with { Excite = true }));

        Assert.Equal((id, rows, true), (bench.Status.LogId, bench.Status.LogRows, bench.Status.LogSaved));
    }

    [Fact]
    public void A_damaged_file_costs_only_itself()
    {
        Bench bench = Recorded(seconds: 5);
        List<int> ticks = [.. bench.Download().Select(row => row.Tick)];
        bench.Flash.Files["flight2-1"][100] ^= 1;

        bench.PowerCycle();

        int lost = bench.Header()!.LostRows;
        int[] left = [.. bench.Download().Select(row => row.Tick)];
        int before = left.Zip(ticks).Count(pair => pair.First == pair.Second);
        Assert.Equal((160, 160), (before, lost));
        Assert.Equal([.. ticks[..before], .. ticks[(before + lost)..]], left);
    }

    [Fact]
    public void A_cut_while_saving_never_mixes_two_recordings()
    {
        Bench bench = Recorded();
        int firstOfNew = bench.Status.Ticks;
        bench.Flash.BytesUntilCut = 6000;
        Assert.False(bench.Airborne().Run(3, Exciting).Run(1, default(Sticks)).Status.LogSaved);

        bench.PowerCycle();

        List<TickRecord> rows = bench.Download();
        Assert.Equal(160, rows.Count);
        Assert.All(rows, row => Assert.True(row.Tick > firstOfNew));
        Assert.All(bench.Download(which: 1), row => Assert.True(row.Tick < firstOfNew));
    }

    [Theory]
    [InlineData(500)]
    [InlineData(2000)]
    public void A_recording_that_cannot_be_saved_is_served_from_memory_and_hides_no_older_one(int bytesUntilCut)
    {
        Bench bench = Recorded();
        int older = bench.Status.LogId;
        bench.Flash.BytesUntilCut = bytesUntilCut;
        bench.Airborne().Run(21, Exciting).Run(1, default(Sticks));

        Assert.Equal(LogHeader.MaxRows, bench.Download().Count);
        Assert.Equal((false, 2, older), (bench.Status.LogSaved, bench.Status.Details!.Recordings, bench.Header(1)!.Id));
        bench.PowerCycle();
        Assert.Equal((true, 1, older), (bench.Status.LogSaved, bench.Status.Details!.Recordings, bench.Status.LogId));
    }

    [Fact]
    public void A_save_that_runs_out_of_memory_leaves_the_rows_to_fetch_and_the_craft_ready()
    {
        Bench bench = new Bench().Ready().Airborne().Run(3, Exciting);
        bench.Flash.Moving = bytes => _ = bytes < 2000 ? 0 : throw new InsufficientMemoryException();

        bench.Run(1, default(Sticks));

        Assert.Equal(Conditions.None, bench.Status.ArmingBlockers & (Conditions.SavingLog | Conditions.OutOfMemory | Conditions.Exception));
        Assert.Equal((false, bench.Status.LogRows), (bench.Status.LogSaved, bench.Download().Count));
    }

    [Fact]
    public void A_file_that_goes_bad_after_start_up_costs_only_itself()
    {
        Bench bench = Recorded(seconds: 5);
        int rows = bench.Status.LogRows;
        bench.Flash.Files["flight2-1"][100] ^= 1;

        Assert.Equal(rows - 160, bench.Download().Count);
        Assert.Equal(rows - 160, bench.Status.LogRows);
    }

    private static Bench Recorded(double seconds = 3) => new Bench().Ready().Airborne().Run(seconds, Exciting).Run(1, default(Sticks));
}
