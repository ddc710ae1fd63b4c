namespace SatDD.Flight.Rig.Budget;

/// <summary>The blocks that one tick ran, and how often.</summary>
internal sealed class TickCost((Block Block, int Runs)[] ran)
{
    public const int InstructionBudget = 3000;
    public const int CallBudget = 48;

    /// <summary>A method that only that chore calls.</summary>
    private static readonly (string Method, string Chore)[] ChoreMarks =
    [
        ("Receiver.Find", "radio"),
        ("Sticks.Update", "sticks"),
        ("FlightLoop.Supervise", "supervisor"),
        ("Recorders.FileRound", "log and link"),
        ("Rota.ExciteOrWatch", "excitation or trial"),
    ];

    public int Instructions { get; } = ran.Sum(entry => entry.Runs * entry.Block.Instructions);

    public int Calls { get; } = ran.Sum(entry => entry.Runs * entry.Block.Calls);

    public int Allocations { get; } = ran.Sum(entry => entry.Runs * entry.Block.Allocations);

    /// <summary>The different routines outside the program that it called. On the chip, each costs more than hundreds of instructions.</summary>
    public int NativePaths => ran.SelectMany(entry => entry.Block.Natives).Distinct().Count();

    public string Chore => ChoreMarks.FirstOrDefault(mark => Array.Exists(ran, entry => entry.Block.Method == mark.Method)).Chore ?? "none";

    public bool IsWithinBudget => Instructions <= InstructionBudget && Calls <= CallBudget && Allocations == 0;

    public IEnumerable<(string Method, int Instructions)> ByMethod =>
        ran.GroupBy(entry => entry.Block.Method, (method, entries) => (method, entries.Sum(entry => entry.Runs * entry.Block.Instructions)))
            .OrderByDescending(method => method.Item2);

    public override string ToString() =>
        $"{Instructions} instructions, {Calls} calls, {Allocations} allocations: {string.Join(", ", ByMethod.Select(entry => $"{entry.Method} {entry.Instructions}"))}";
}
