using MathNet.Numerics.LinearAlgebra;

namespace SatDD.Design.Tests.Rigs;

/// <summary>A few seeded cases of what the <c>rigs</c> benchmark measures at full size.</summary>
public sealed class RigDesignTests
{
    private static readonly NonlinearRig Tank = NonlinearRig.Random(1) with { Delay = 4 };

    [Theory]
    [InlineData(0, true)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(4, true)]
    public void The_band_holds_on_the_true_rig(int seed, bool integrate)
    {
        var rig = NonlinearRig.Random(seed);
        DesignFile design = Designer.DesignFromOutputs(new(rig.Log(seed)), rig.Known, new() { Integrate = integrate ? ["x1"] : [] });
        Band band = design.Band!;

        Assert.InRange(band.HalfWidth[0], 0, 0.25 * (rig.Span.High - rig.Span.Low));
        Assert.InRange(band.To[0] - band.From[0], 0.3 * (rig.Span.High - rig.Span.Low), double.MaxValue);
        Assert.All([band.From[0], band.To[0]], start => Assert.All(
            rig.Run(start, Controller(design), band.Steps + 500, seed).Measured[band.Steps..],
            measured => Assert.Equal(design.Setpoint![0], measured, band.HalfWidth[0])));
    }

    [Fact]
    public void The_order_the_delay_and_the_rest_point_are_found_and_can_be_overridden()
    {
        DesignFile found = Designer.DesignFromOutputs(new(Tank.Log(1)), Tank.Known);
        DesignFile given = Designer.DesignFromOutputs(new(Tank.Log(1)), Tank.Known with { Setpoint = [18] }, new() { Order = 2, Delay = 3 });

        Assert.Equal(1, found.Observer!.Order);
        Assert.InRange(found.Observer.Delay, 3, 5);
        Assert.Equal(Tank.Rest(found.Setpoint![0]).Input, found.Trim![0], 0.03 * Tank.Max);
        Assert.Equal((2, 3, 18), (given.Observer!.Order, given.Observer.Delay, given.Setpoint![0]));
    }

    [Fact]
    public void An_integrator_removes_the_error_of_a_new_load_and_does_not_wind_up()
    {
        DesignFile design = Designer.DesignFromOutputs(new(Tank.Log(1)), Tank.Known, new() { Integrate = ["x1"] });
        double setpoint = design.Setpoint![0];
        double[] After(DesignFile law, Func<int, double> leak)
        {
            int k = 0;
            NonlinearRig leaking = Tank with { Step = (state, pump) => Tank.Step(state, pump - leak(k++) * Tank.Max) };
            return leaking.Run(setpoint, Controller(law), 4000, 1).True[2000..];
        }

        Assert.Equal(setpoint, After(design, _ => 0.15)[1000..].Average(), Tank.Quantum / 2);

        // A leak that the pump cannot match, for long, and then none.
        double Overshoot(DesignFile law) => After(law, k => k < 2000 ? 0.8 : 0).Max() - setpoint;
        Assert.True(Overshoot(design) < 0.5 * Overshoot(design with { E = null }));
    }

    [Fact]
    public void A_start_up_that_no_band_could_cover_is_left_out_with_a_warning()
    {
        Stretch log = Tank.Log(1);
        Array.Fill(log.States[0], -20, 0, 10);

        DesignFile design = Designer.DesignFromOutputs(new(log), Tank.Known);

        Assert.Contains(design.Cautions!, caution => caution.Contains("start-up"));
        Assert.InRange(design.Band!.From[0], 0, 30);
    }

    [Fact]
    public void A_drift_is_not_taken_for_a_mode_to_wait_for()
    {
        var random = new Random(1);
        double[] temperature = new double[2000], power = new double[2000];
        double warmth = 40;
        for (int k = 0; k < power.Length; k++)
        {
            (temperature[k], power[k]) = (warmth + 0.3 * (random.NextDouble() - 0.5), k % 120 == 0 ? 10 + 70 * random.NextDouble() : power[k - 1]);
            warmth += (20 + 0.0015 * k + 0.5 * power[k] - warmth) / 80;
        }

        DesignFile design = Designer.DesignFromOutputs(new(new Stretch([temperature], [power])), new() { Min = [0], Max = [100] }, new() { Integrate = ["x1"] });

        Assert.InRange(design.Band!.Steps, 1, power.Length);
    }

    [Fact]
    public void Inputs_far_beyond_the_logged_ones_and_a_band_that_spikes_make_wide_are_warned_of()
    {
        var random = new Random(1);
        double[] height = new double[800], fan = new double[800];
        double x = 0;
        for (int k = 0; k < fan.Length; k++)
        {
            (height[k], fan[k]) = (x + 0.02 * (random.NextDouble() - 0.5), k % 40 == 0 ? 38 + 2 * random.NextDouble() : fan[k - 1]);
            x += (fan[k] - 39 - x) / 20;
        }

        IReadOnlyList<string> Cautions(double min, double max) =>
            Designer.DesignFromOutputs(new(new Stretch([height], [fan])), new() { Min = [min], Max = [max] }).Cautions ?? [];

        Assert.Contains("where the log has only 38.", Assert.Single(Cautions(0, 100)));
        Assert.Empty(Cautions(38, 40));
        height[500] += 0.4;
        Assert.Contains("single measurement", Assert.Single(Cautions(38, 40)));
    }

    [Fact]
    public void A_level_far_from_zero_is_printed_to_within_its_band() => Assert.Equal("10000003.218", Wording.Level(10_000_003.2179, 0.5));

    [Fact]
    public void A_whole_time_is_not_rounded_up() => Assert.Equal("300 ms", Wording.Duration(3, 0.1));

    [Fact]
    public void Other_units_give_the_same_band()
    {
        DesignFile plain = Designer.DesignFromOutputs(new(Tank.Log(1)), Tank.Known);
        DesignFile scaled = Designer.DesignFromOutputs(new(Tank.Log(1).Scaled(1e-5, 3000, 7, 100)), new() { Min = [100], Max = [100 + 3000 * Tank.Max] });

        Assert.Equal(1, 1e5 * scaled.Band!.HalfWidth[0] / plain.Band!.HalfWidth[0], 0.05);
    }

    [Theory]
    [InlineData("band-too-wide", "At sample 401,")]
    [InlineData("model-misfit", "of the variance of 'x1'")]
    [InlineData("setpoint-out-of-reach", "Choose a setpoint")]
    [InlineData("too-few-rows", "at least 80")]
    [InlineData("too-noisy", "finer sensors")]
    public void What_cannot_be_promised_is_refused_for_its_cause(string reason, string words)
    {
        Stretch log = Tank.Log(1);
        log.States[0][400] += reason == "band-too-wide" ? 25 : 0;
        log = reason switch
        {
            "model-misfit" => log with { Inputs = [[.. Enumerable.Reverse(log.Inputs[0])]] },
            "too-few-rows" => new([log.States[0][..60]], [log.Inputs[0][..60]]),
            _ => log,
        };
        PlantFacts known = Tank.Known with { Setpoint = reason == "setpoint-out-of-reach" ? [29] : null };
        DesignOptions options = reason == "too-noisy" ? new() { Noise = [1000], Eta = 0.8 } : new();

        var refusal = Assert.Throws<DesignRefusedException>(() => Designer.DesignFromOutputs(new(log), known, options));

        Assert.Equal(reason, refusal.Reason);
        Assert.Contains(words, refusal.Message);
    }

    private static Func<double, double> Controller(DesignFile design)
    {
        var law = ControllerLaw.Of(design);
        InputRange range = InputRange.Of(design)[0];
        Vector<double>? memory = null;
        return measured =>
        {
            double y = measured - design.Setpoint![0];
            memory ??= y * law.Start.Column(0);
            double u = law.Gain.Row(0) * CreateVector.Dense<double>([y, .. memory]), v = range.Clip(range.Trim + u) - range.Trim;
            memory = law.Update * CreateVector.Dense<double>([y, .. memory, v, u - v]);
            return range.Trim + v;
        };
    }
}
