namespace SatDD.Design.Tests.Identification;

/// <summary>A few seeded cases of what the <c>coverage</c> and <c>plants</c> benchmarks measure at full size.</summary>
public sealed class DataDesignTests
{
    private const double OracleAlpha = 2766.861;

    private static readonly Rig Benchmark = Rig.Benchmark;

    [Fact]
    public void One_noisy_run_gives_a_true_certificate_of_most_of_the_best_size()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            DesignFile design = Holds(Benchmark, new(Benchmark.Run(6000, seed) with { Instruments = [] }));
            Assert.InRange(design.Value / OracleAlpha, 0.75, 1);
            Assert.All(design.Fit!.HeldOut, state => Assert.InRange(state.Explained, 0.9, 0.99));
        }
    }

    [Theory]
    [InlineData(1, Objective.Basin, Method.Refined)]
    [InlineData(3, Objective.Basin, Method.Direct)]
    [InlineData(9, Objective.ReachableSet, Method.Refined)]
    [InlineData(13, Objective.L2Gain, Method.Indirect)]
    [InlineData(29, Objective.Basin, Method.Refined)]
    public void Random_plants_get_true_certificates(int seed, Objective objective, Method method)
    {
        Rig rig = Rig.Random(seed);
        Holds(rig, new(rig.Run(3000, seed)), new() { Objective = objective, Method = method, Energy = 0.3 });
    }

    [Theory]
    [InlineData(Objective.Basin, 1, 0)]
    [InlineData(Objective.Basin, 0.995, 0.95)]
    [InlineData(Objective.ReachableSet, 1, 0)]
    [InlineData(Objective.L2Gain, 1, 0.95)]
    public void Direct_and_indirect_agree(Objective objective, double eta, double confidence)
    {
        var repeated = new PlantData(
            Benchmark.Run(2000, 1) with { Instruments = [] },
            Benchmark.Run(2000, 1, run: 1) with { Instruments = [] });
        var options = new DesignOptions { Objective = objective, Eta = eta, Energy = 2, Confidence = confidence };

        DesignFile direct = Designer.Design(repeated, Benchmark.Known, options with { Method = Method.Direct });
        DesignFile indirect = Designer.Design(repeated, Benchmark.Known, options with { Method = Method.Indirect });

        Assert.Equal(("direct", "indirect"), (direct.Method, indirect.Method));
        Assert.Equal(1, direct.Value / indirect.Value, 1e-4);
    }

    [Theory]
    [InlineData(null, "there is none")]
    [InlineData(1, "same samples")]
    [InlineData(2, "explains too little")]
    public void With_no_valid_instrument_the_refined_method_is_used_and_said(int? secondSeed, string words)
    {
        Stretch Run(int seed, int run) => Benchmark.Run(1500, seed) with { Instruments = [], Run = run };
        DesignFile design = Holds(
            Benchmark,
            secondSeed is { } seed ? new(Run(1, 0), Run(seed, 1)) : new(Run(1, 0)),
            new() { Method = Method.Direct });

        Assert.Equal("refined", design.Method);
        Assert.Contains(design.Notes, note => note.Contains(words));
    }

    [Theory]
    [InlineData(Method.Refined)]
    [InlineData(Method.Indirect)]
    public void Commands_from_before_the_saturation_are_clipped(Method method)
    {
        Stretch log = Benchmark.Run(4000, 1);
        double[][] command = [.. log.Instruments.Zip(log.States, (r, y) => r.Zip(y, (a, b) => a - b).ToArray())];

        DesignFile design = Holds(Benchmark, new(log with { Inputs = command }), new() { Method = method });

        Assert.Contains(design.Notes, note => note.Contains("before the saturation"));
    }

    [Fact]
    public void Exact_data_gives_the_oracle() =>
        Assert.Equal(1, Holds(Benchmark, new((Benchmark with { Noise = [0, 0, 0] }).Run(500, 1))).Value / OracleAlpha, 1e-3);

    [Fact]
    public void A_measured_disturbance_is_taken_out()
    {
        Stretch log = (Benchmark with { Disturbance = 0.2 }).Run(3000, 1);
        Assert.True(Holds(Benchmark, new(log)).Value > 2 * Holds(Benchmark, new(log with { Disturbances = [] })).Value);
    }

    [Fact]
    public void Many_short_stretches_serve()
    {
        Stretch log = Benchmark.Run(3000, 1);
        Stretch[] parts = [.. Enumerable.Range(0, 100).Select(i => new Range(30 * i, 30 * i + 29))
            .Select(
                rows =>
                    new Stretch([.. log.States.Select(y => y[rows])], [.. log.Inputs.Select(v => v[rows])]) { Start = rows.Start.Value })];

        Assert.Equal(2800, Holds(Benchmark, new(parts)).Fit!.Samples);
    }

    [Fact]
    public void Degrees_and_16_bit_inputs_give_the_same_design()
    {
        const double Degrees = 180 / Math.PI, Half = 32767.5;
        Stretch log = Benchmark.Run(2000, 1);
        Rig other = Benchmark with { Plant = Benchmark.Plant with { B = Degrees / Half * Benchmark.Plant.B, Limit = [Half, Half, Half] } };

        DesignFile plain = Holds(Benchmark, new(log)), scaled = Holds(other, new(log.Scaled(Degrees, Half, inputOffset: Half)));

        Assert.Equal(Degrees * Degrees, scaled.Value / plain.Value, 1.0);
        Assert.Equal([Half, Half, Half], scaled.Trim);
    }

    [Fact]
    public void A_given_setpoint_is_taken_off()
    {
        Stretch log = Benchmark.Run(1000, 1);
        DesignFile design = Designer.Design(new PlantData(log.Scaled(stateOffset: 5)), Benchmark.Known with { Setpoint = [5, 5, 5] });

        Assert.Equal(1, design.Value / Designer.Design(new PlantData(log), Benchmark.Known).Value, 1e-4);
    }

    private static DesignFile Holds(Rig rig, PlantData data, DesignOptions? options = null)
    {
        DesignFile design = Designer.Design(data, rig.Known, options);
        Assert.True(design.Verify().Holds);
        Assert.True(Designer.VerifyOn(design, rig.Truth).Holds);
        return design;
    }
}
