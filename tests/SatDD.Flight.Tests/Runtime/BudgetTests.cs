using SatDD.Flight.Replay;
using SatDD.Flight.Rig.Budget;

namespace SatDD.Flight.Tests;

public class BudgetTests
{
    private static readonly MeteredProgram Metered = new();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void No_armed_tick_is_over_budget_or_allocates(int build)
    {
        Airframe craft = Scenarios.MeteredBuilds[build];
        Tape[] tapes = [Scenarios.Ordinary(craft), Scenarios.Hostile(craft, seed: 1, flights: 10)];

        List<TickCost> costs = [.. tapes.SelectMany(Metered.Play)];

        Assert.InRange(costs.Count, 5000, 10_000);
        Assert.InRange(costs.Max(cost => cost.Instructions), 2000, int.MaxValue);
        Assert.All([costs.MaxBy(cost => cost.Instructions)!, costs.MaxBy(cost => cost.Calls)!], cost => Assert.True(cost.IsWithinBudget, $"{cost}"));
        Assert.DoesNotContain(costs, cost => !cost.IsWithinBudget);
        Assert.All(tapes, tape => Assert.Equal(0, BytesAllocatedWhileArmed(tape)));
    }

    [Fact]
    public void The_tick_that_a_board_times_is_as_much_work_as_one_that_records()
    {
        Tape tape = Scenarios.Ordinary(Scenarios.Builds[1]);

        // The board takes the second longest of fifty, and each chore has ten of them.
        int[] rehearsed = [.. Metered.PlayRehearsals(tape).Select(cost => cost.Instructions).OrderDescending()];
        int worstFlown = Metered.Play(tape).Max(cost => cost.Instructions);

        Assert.InRange(rehearsed[rehearsed.Length / 10], worstFlown, 1.15 * worstFlown);
    }

    [Fact]
    public void The_meter_sees_the_allocations_of_a_disarmed_board()
    {
        var tape = new Tape();
        new Bench(tape: tape).Ask(MessageType.ReadGain);
        int ticks = tape.Armed.Count;
        tape.Armed.Clear();
        tape.Armed.AddRange(Enumerable.Repeat(true, ticks));

        Assert.Contains(Metered.Play(tape), cost => cost.Allocations > 0 && cost.Calls > TickCost.CallBudget);
        Assert.NotEqual(0, BytesAllocatedWhileArmed(tape));
    }

    private static long BytesAllocatedWhileArmed(Tape tape)
    {
        var player = new Player(tape.Bytes);
        long allocated = 0;
        for (int tick = 0; player.SeekTick(); tick++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            player.Tick();
            allocated += tape.Armed[tick] ? GC.GetAllocatedBytesForCurrentThread() - before : 0;
        }

        return allocated;
    }
}
