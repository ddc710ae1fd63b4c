using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Simulator.Airframes;
using SatDD.Testing;
using SatDD.Twin;

namespace SatDD.Benchmarks.Fleet;

/// <summary>Sets the brute-force twin on true certificates, which it must not break, and on false ones, which it must.</summary>
internal static class TwinBenchmark
{
    private const int StatesPerBuiltIn = 20_000, StatesPerRandomCraft = 2000, StatesPerFalseClaim = 2000;

    [Benchmark("twin", $"Try to break the proofs of the built-in airframes, and of [count = 25] random ones {Hangar.Usage}.")]
    public static int Run(string[] arguments)
    {
        Console.WriteLine("| Certificate | States | Ticks flown | States that break it | Least spare decay (1/s) |\n|---|---|---|---|---|");
        Dictionary<string, DesignFile> builtIn = AirframeFile.BuiltInNames.ToDictionary(name => name, name => FleetCraft.BuiltIn(name).Tune(new() { ProvesPrevious = false, ProvesHeightCost = false }));
        DesignFile design = builtIn[AirframeFile.DefaultName], first = DesignFile.Read(Repository.PathOf("tests/SatDD.Design.Tests/Samples/quadcopter-v1.json"));
        int[] caught =
        [
            Show("A version 1 certificate, of the linear model of hover", Search(new HoverClaim(first), StatesPerFalseClaim)),
            Show("Without the kinematic and gyroscopic bounds", Search(ClaimOf(design, WeakenedProofs.WithoutRotation(design)), StatesPerFalseClaim)),
        ];

        List<Findings> fleet = new Hangar(arguments, usualCount: 25).Measure(SearchIfRigid);
        int broken = Show($"{fleet.Count} random airframes", [.. fleet])
            + builtIn.AsParallel().Sum(each => Show(each.Key, Search(ClaimOf(each.Value), StatesPerBuiltIn)));
        return broken == 0 && caught.All(states => states > 0) ? 0 : 1;
    }

    private static Findings? SearchIfRigid(FleetCraft craft, DesignFile design)
    {
        Findings? findings = RigidBodyRecovery.Of(design) is null ? null : Search(ClaimOf(design), StatesPerRandomCraft, craft.Seed);
        if (findings is { Broken: > 0 })
        {
            Console.Error.WriteLine($"BROKEN {Hangar.Describe(craft)}: {findings.LeastSpare:G3} from {string.Join(' ', findings.Worst.Select(entry => $"{entry:G4}"))}");
        }

        return findings;
    }

    private static RigidBodyClaim ClaimOf(DesignFile design, BodyProof? proof = null) =>
        new(design.Quadcopter!.Model, QuadcopterGain.ToRecord(design), proof ?? design.Quadcopter.Proof!);

    private static Findings Search(IClaim claim, int states, int seed = 1) => new Adversary(claim, seed).Search(states);

    private static int Show(string name, params Findings[] searches)
    {
        int broken = searches.Sum(search => search.Broken);
        Console.WriteLine(
            $"| {name} | {searches.Sum(search => search.States):N0} | {searches.Sum(search => search.Ticks):N0} | {broken:N0} "
            + $"| {searches.Select(search => search.LeastSpare).DefaultIfEmpty(double.NaN).Min():G2} |");
        return broken;
    }
}
