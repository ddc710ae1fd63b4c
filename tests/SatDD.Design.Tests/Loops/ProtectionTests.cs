namespace SatDD.Design.Tests.Loops;

public sealed class ProtectionTests
{
    private static readonly PlantFacts Unstable = PlantFacts.Parse("""{ "A": [[1.02, 0.1], [0, 0.9]], "B": [0, 0.1], "limit": 1 }""");

    [Fact]
    public void An_integrators_margins_are_the_textbook_ones()
    {
        // x⁺ = x − k x(−d) is stable for k < 2 sin(π/(4d + 2)), which for k = 0.25 is d ≤ 5.
        DesignFile design = Designer.WithMargins(Designer.Judge(PlantFacts.Parse("""{ "A": 1, "B": 1, "limit": 1 }"""), new(Plants.Rows([-0.25]))));
        LoopMargin margin = design.LoopMargins![0];

        Assert.Equal((0.01, 5), (margin.LeastGain, margin.Delay));
        Assert.InRange(margin.MostGain, 7.8, 8);
        Assert.True((design with { ExtraDelay = 5 }).Verify().Holds);
        Assert.False((design with { ExtraDelay = 6 }).Verify().Holds);
    }

    [Fact]
    public void Each_protection_is_met_by_a_gentler_gain()
    {
        DesignFile free = Designer.Design(Unstable);
        double largest = free.K.Enumerate().Max(Math.Abs), noise = 0.5 / free.K.FrobeniusNorm();

        Assert.InRange(Designer.Design(Unstable, new() { MaxGain = largest / 2 }).K.Enumerate().Max(Math.Abs), 0, largest / 2);
        Assert.InRange(4 * noise * Designer.Design(Unstable, new() { Noise = [noise, noise] }).K.FrobeniusNorm(), 0, 1);
        Assert.Equal("not-robust", Assert.Throws<DesignRefusedException>(() => Designer.Design(Unstable, new() { MaxGain = 1e-3 })).Reason);
    }

    [Fact]
    public void Extra_delay_is_designed_for()
    {
        var options = new DesignOptions { Objective = Objective.ReachableSet, Energy = 0.1 };

        Assert.False((Designer.Design(Unstable, options) with { ExtraDelay = 5 }).Verify().Holds);
        DesignFile patient = Designer.Design(Unstable, options with { ExtraDelay = 5 });
        Assert.Equal((5, true), (patient.ExtraDelay, patient.Verify().Holds));
    }

    [Fact]
    public void An_integrator_on_a_known_plant_removes_a_steady_error()
    {
        DesignFile design = Designer.Design(Unstable, new() { Eta = 0.98, Integrate = ["x1"], Delay = 1 });
        var load = Plants.Rows([0, 0.02, 0, 0]).Row(0);

        Assert.Equal(0, SaturatedLoop.Of(design).Run(0 * load, _ => load).ElementAt(2000).State[0], 1e-9);
        Assert.True(Designer.VerifyOn(design, Unstable).Holds);
        Assert.Contains("added states", (design with { AddedStates = new(1, [1]) }).Verify().Failures);
    }
}
