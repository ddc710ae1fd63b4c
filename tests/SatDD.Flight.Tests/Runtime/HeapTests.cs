using SatDD.Link;
using SatDD.Simulator.Heap;

namespace SatDD.Flight.Tests;

public class HeapTests
{
    /// <summary>What a storage call holds beside the file's bytes, and the frames of the calls that lead to it.</summary>
    private const int CallBytes = 3000;

    [Theory]
    [InlineData(110_000, 20)]
    [InlineData(90_000, 10)]
    [InlineData(79_000, 3)]
    public void The_heap_holds_start_up_two_gains_a_recording_a_save_a_restart_and_a_HIL_run(int heapBytes, int seconds)
    {
        var bench = new Bench();
        bench.Heap.Bytes = heapBytes;
        int leastFree = int.MaxValue, leastFreeArmed = int.MaxValue, ticks = 0;
        void Look(int inHand) => leastFree = Math.Min(leastFree, bench.Heap.FreeBytes() - inHand);
        bench.Flash.Moving = bytes => Look(bytes + CallBytes);
        bench.AfterTick = () =>
        {
            if (++ticks % 20 == 0)
            {
                Look(0);
                leastFreeArmed = bench.Status.IsArmed() ? Math.Min(leastFreeArmed, bench.Heap.FreeBytes()) : leastFreeArmed;
            }
        };

        Assert.Equal(ResultCode.Ok, bench.Ready().Command(MessageType.WriteGain, Gains.Candidate().Encode()));
        int capacity = bench.Status.Details!.CapacityRows;
        Assert.True(capacity >= seconds * StateLayout.TicksPerSecond, $"{capacity} rows. {Profile(bench)}");
        BoardStatus landed = bench.Sortie(RequestedFlight.Recording).Run(0.5).Status;
        Assert.Equal((true, GainState.OnTrial, RollbackReason.None), (landed.LogSaved, landed.GainState, landed.LastRollback));
        Assert.InRange(bench.Status.LogRows, capacity - 10, capacity);
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.CommitGain, Requests.NameGain(bench.Status.GainChecksum)));

        // Until its constructor has returned, the heap's walk would find the last program.
        (Action<int>? looking, bench.Flash.Moving) = (bench.Flash.Moving, null);
        bench.PowerCycle();
        bench.Flash.Moving = looking;
        Assert.InRange(bench.Ready().Download().Count, capacity - 10, capacity);
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.WriteGain, Gains.Candidate(5).Encode()));
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.HilStart, new HilStart { Airborne = new() }.Encode()));
        Assert.Equal(MessageType.HilOutput, bench.Run(0.3).Ask(MessageType.HilStep, new HilReadings().Encode()).Type);
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.HilStop));

        Assert.InRange(bench.Run(0.1).Status.Details!.CapacityRows, seconds * StateLayout.TicksPerSecond, LogHeader.MaxRows);
        Assert.InRange(bench.Status.Details!.FreeBytes - bench.Heap.FreeBytes(), -100, 100);
        Assert.InRange(leastFree, 0, heapBytes);
        Assert.InRange(leastFreeArmed, 6500, heapBytes);
    }

    [Fact]
    public void Two_gains_of_version_1_leave_room_for_20_s_too()
    {
        Bench bench = new Bench(flash: new() { Files = Samples.Storage() }).Ready();

        Assert.True(bench.Status.Details!.CapacityRows == LogHeader.MaxRows, Profile(bench));
    }

    [Fact]
    public void The_walk_counts_objects_and_arrays_as_nanoCLR_lays_them_out()
    {
        var layout = new NanoLayout(typeof(HilOutput).Assembly);
        int statics = layout.Walk(new object()).Sum(live => live.Bytes);
        int[] shared = new int[253];

        // Four fields and a header, then 20 + 16 bytes; and 20 + 24 bytes rounded up, then one array that is reached twice.
        Assert.Equal(60 + 36, layout.Walk(new HilOutput()).Sum(live => live.Bytes) - statics);
        Assert.Equal(48 + 1032, layout.Walk(new[] { shared, shared }).Sum(live => live.Bytes) - statics);
    }

    [Fact]
    public void A_board_with_too_little_memory_to_fly_says_so_and_will_not_arm()
    {
        var bench = new Bench();
        bench.Heap.Bytes = 45_000;

        BoardStatus status = BoardStatus.Decode(bench.Ready().Run(0.5, new(Arm: true)).Ask(MessageType.GetStatus, Requests.InFull()).Payload)!;

        Assert.Equal((FlightState.Disarmed, true, 0), (status.State, status.ArmingBlockers.HasFlag(Conditions.OutOfMemory), status.Details!.CapacityRows));
        Assert.Equal(ResultCode.OutOfMemory, bench.Command(MessageType.WriteGain, Gains.Candidate().Encode()));
    }

    [Fact]
    public void A_board_with_no_room_to_record_still_flies()
    {
        Bench bench = new Bench().Ready();
        bench.Heap.Bytes -= bench.Heap.FreeBytes() + VirtualHeap.Layout.Walk(bench.Program).Where(live => live.Bytes == 960).Sum(live => live.Bytes) - 7500;
        bench.PowerCycle();

        bench.Ready().Airborne().Run(2, Sticks.Hover with { Excite = true });

        Assert.Equal((FlightState.Flying, 0, 0), (bench.Status.State, bench.Status.Details!.CapacityRows, bench.Status.LogRows));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 40)]
    [InlineData(7, 200)]
    public void A_board_with_only_a_few_pages_goes_on_answering_in_flight(int pages, int rows)
    {
        Bench bench = new Bench().Ready();
        int taken = VirtualHeap.Layout.Walk(bench.Program).Where(live => live.Bytes == 960).Sum(live => live.Bytes);
        bench.Heap.Bytes -= bench.Heap.FreeBytes() + taken - 7500 - (pages * 960);
        bench.PowerCycle();

        bench.Ready().Airborne().Run(5, Sticks.Hover with { Excite = true });

        Assert.Equal(MessageType.Status, bench.Ask(MessageType.GetStatus, Requests.InFull()).Type);
        Assert.Equal((FlightState.Flying, rows), (bench.Status.State, bench.Status.Details!.CapacityRows));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_board_whose_start_up_throws_still_answers_and_blinks(bool outOfMemory)
    {
        var bench = new Bench();
        bench.Flash.Moving = _ => throw (outOfMemory ? new InsufficientMemoryException() : new IOException());
        bench.PowerCycle();

        BoardStatus status = BoardStatus.Decode(bench.Run(0.1, new(Arm: true)).Ask(MessageType.GetStatus, Requests.InFull()).Payload)!;

        Assert.Equal(outOfMemory ? Conditions.OutOfMemory : Conditions.Exception, status.ArmingBlockers);
        Assert.Equal(outOfMemory ? ResultCode.OutOfMemory : ResultCode.NotStarted, bench.Command(MessageType.ReadGain));
        Assert.NotEqual(bench.Lit, bench.Run(0.5).Lit);
    }

    [Fact]
    public void A_request_that_runs_out_of_memory_is_refused_and_the_craft_can_still_fly()
    {
        Bench bench = new Bench().Ready();
        bench.Flash.Moving = _ => throw new InsufficientMemoryException();

        Assert.Equal(ResultCode.OutOfMemory, bench.Command(MessageType.WriteGain, Gains.Candidate().Encode()));
        bench.Flash.Moving = null;
        Assert.Equal((FlightState.OnGround, Gains.Starter().Checksum()), (bench.Run(0.5, new(Arm: true)).Status.State, bench.Status.GainChecksum));
        Assert.Equal(ResultCode.Ok, bench.Ready().Command(MessageType.WriteGain, Gains.Candidate().Encode()));
        Assert.Equal(Gains.Starter().Checksum(), bench.Status.PreviousGainChecksum);
    }

    private static string Profile(Bench bench) => $"Tables {VirtualHeap.Layout.TableBytes}, " + string.Join(
        ", ",
        VirtualHeap.Layout.Walk(bench.Program).GroupBy(live => live.Type.Name, (name, all) => (name, Bytes: all.Sum(live => live.Bytes)))
            .OrderByDescending(type => type.Bytes).Take(20).Select(type => $"{type.name} {type.Bytes}"));
}
