using SatDD.Flight.Replay;
using SatDD.Flight.Rig.NanoClr;
using SatDD.Link;
using SatDD.Simulator.Heap;
using Xunit.Abstractions;

namespace SatDD.Flight.Tests;

/// <summary>A board's whole life on the real interpreter, from the ESP32's own way of starting, with only a board's memory free.</summary>
public class SmallHeapReplayTests(ITestOutputHelper output)
{
    /// <summary>The model must be right to about a page of the recording, or the heap was not really limited.</summary>
    private const int PageBytes = 1500;

    [SkippableTheory]
    [InlineData("litewing", 110_000, 20)]
    [InlineData("flix", 110_000, 20)]
    [InlineData("flix", 90_000, 10)]
    [InlineData("flix", 79_000, 3)]
    public void The_real_interpreter_gives_the_same_bits_in_a_board_s_heap(string craft, int heapBytes, int seconds)
    {
        Interpreter interpreter = ThirtyTwoBitInterpreter();
        (Tape tape, int rows) = Life(craft, heapBytes, shortfall: 0);

        Replayed played = interpreter.PlayInSmallHeap(tape);

        int[] surplus = [.. played.Heap.Select(look => look.Found - look.Modelled)];
        output.WriteLine($"{craft}, {heapBytes} bytes: {played.Ticks.Count} ticks, {rows} rows; free less modelled {surplus.Min()} to {surplus.Max()} bytes");
        Assert.InRange(surplus.Max(), -PageBytes, PageBytes);
        Assert.Equal(Interpreter.PlayOnDotNet(tape), played.Ticks.Select(tick => tick.Outputs));
        Assert.InRange(rows, (seconds * StateLayout.TicksPerSecond) - 10, int.MaxValue);
    }

    [SkippableFact]
    public void With_less_memory_than_the_model_promised_the_replay_differs()
    {
        Interpreter interpreter = ThirtyTwoBitInterpreter();

        // More than the 7,000 bytes that the board keeps free and the part of a page that may be left over.
        (Tape tape, _) = Life("flix", 79_000, shortfall: 9000);

        Replayed played = interpreter.PlayInSmallHeap(tape, mayStop: true);

        Assert.InRange(played.Heap[0].Found - played.Heap[0].Modelled, -10_000, -6000);
        Assert.NotEqual(Interpreter.PlayOnDotNet(tape).Take(played.Ticks.Count), played.Ticks.Select(tick => tick.Outputs));
    }

    [Fact]
    public void A_start_from_stored_settings_replays_to_the_end_of_its_tape()
    {
        (Tape tape, _) = Life("flix", 79_000, shortfall: 0);

        Assert.Equal(tape.Armed.Count, Interpreter.PlayOnDotNet(tape).Count);
    }

    private static Interpreter ThirtyTwoBitInterpreter()
    {
        Interpreter? interpreter = Interpreter.FromSettings();
        Skip.If(interpreter is null, Interpreter.HowToEnable);
        Skip.IfNot(interpreter.IsThirtyTwoBit, "Objects have the board's sizes only in a 32-bit build of the interpreter.");
        return interpreter;
    }

    /// <summary>Start-up, two gains, a recording, a save, a restart, a download and a HIL run. Gives the rows that came back too.</summary>
    private static (Tape Tape, int Rows) Life(string craft, int heapBytes, int shortfall)
    {
        // The interpreter has made the assemblies' tables and their static arrays before any of the tape is played.
        int statics = VirtualHeap.Layout.Walk(new object()).Sum(live => live.Bytes);
        var tape = new Tape();
        tape.Add(TapeEvent.LimitHeap, BitConverter.GetBytes(heapBytes - VirtualHeap.RuntimeBytes - VirtualHeap.Layout.TableBytes - statics - shortfall));

        Airframe airframe = AirframeFile.Load(craft);
        var bench = new Bench(airframe, tape: tape, fromStoredSettings: true);
        bench.Heap.Bytes = heapBytes;
        byte[] Gain(double mass) => StarterGain.For(airframe with { Mass = mass * airframe.Mass }).Encode();

        Assert.Equal(ResultCode.Ok, bench.Ready().Command(MessageType.WriteGain, Gain(1.02)));
        Assert.True(bench.Sortie(RequestedFlight.Recording).Run(0.5).Status.LogSaved);
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.CommitGain, Requests.NameGain(bench.Status.GainChecksum)));
        bench.PowerCycle();
        int rows = bench.Ready().Download().Count;
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.WriteGain, Gain(1.04)));
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.HilStart, new HilStart { Airborne = new() }.Encode()));
        Assert.Equal(MessageType.HilOutput, bench.Run(0.3).Ask(MessageType.HilStep, new HilReadings().Encode()).Type);
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.HilStop));
        Assert.Equal(SetupMessages.Settings, bench.Run(0.1).Ask(SetupMessages.ReadSettings).Type);
        Assert.Equal(ResultCode.Ok, bench.Command(SetupMessages.WriteSettings, SettingsRecord.Encode(bench.Craft.Settings)));
        return (tape, rows);
    }
}
