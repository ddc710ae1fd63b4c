using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using SatDD.Design.Checking;
using SatDD.Logs;

namespace SatDD.Design.Tests.Checking;

/// <summary>Each claim beyond the certificate fails when it is made a little larger than what is true.</summary>
public sealed class ClaimTests
{
    private static readonly string Sample = File.ReadAllText(Plants.Sample("rig-v2.json"));
    private static readonly DesignFile Rig = DesignFile.Parse(Sample);
    private static readonly Band Band = Rig.Band!;
    private static readonly Observer Observer = Rig.Observer!;

    private static readonly Dictionary<string, (DesignFile Design, string Claim)> Overclaims = new()
    {
        ["a narrower band"] = (Rig with { Band = Band with { HalfWidth = Times(Band.HalfWidth, 0.97) } }, "stay in the band"),
        ["larger peaks"] = (Rig with { Band = Band with { ErrorBound = Times(Band.ErrorBound, 1.2) } }, "stay in the band"),
        ["larger errors"] = (Rig with { Band = Band with { MeanBound = Times(Band.MeanBound, 1.02) } }, "the state shrinks"),
        ["a longer window"] = (Rig with { Band = Band with { Window = 100 * Band.Window } }, "in the stated time"),
        ["less time"] = (Rig with { Band = Band with { Steps = Band.Steps - 1 } }, "in the stated time"),
        ["quicker stages"] = (WithStages(Band.Stages.Select(stage => stage with { Steps = stage.Steps / 2 })), "in the stated time"),
        ["lower levels"] = (WithStages(Band.Stages.Select(stage => stage with { Level = 0.9 * stage.Level })), "in the stated time"),
        ["a stage with no entrance"] = (WithStages([.. Band.Stages, Band.Stages[^1] with { Level = 0.9999 }]), "inside the next"),
        ["wider starts"] = (Rig with { Band = Band with { To = [.. Band.To.Select(end => end + 30)] } }, "every stated start"),
        ["less room"] = (Rig with { Max = [.. Rig.Trim!.Select(trim => trim + 1)] }, "both sides of its trim"),
        ["a leaking integrator"] = (Rig with { Observer = Observer with { Queue = 0.99 * Observer.Queue! } }, "no steady error"),
        ["more gain"] = (WithMargins(margin => margin with { MostGain = 1.1 * margin.MostGain }), "gain and delay margins"),
        ["more delay"] = (WithMargins(margin => margin with { Delay = Math.Min(50, margin.Delay + 1) }), "gain and delay margins"),
        ["another fit"] = (Rig with { Observer = Observer with { OtherFits = [Observer.OtherFits[0] with { B = -Observer.OtherFits[0].B }] } }, "first half"),
    };

    public static TheoryData<string> Names => [.. Overclaims.Keys];

    [Fact]
    public void Version_2_opens_whole_and_its_proof_holds()
    {
        Assert.True(Rig.Verify().Holds);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Sample), JsonNode.Parse(Rig.ToJson())));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_overclaim_fails(string name) => Assert.Contains(Overclaims[name].Claim, Overclaims[name].Design.Verify().Failures);

    [Fact]
    public void A_band_is_not_proven_without_its_anti_windup() =>
        Assert.False(BandChecker.Shrinks(Rig, Rig.K, null, Observer.G, Band.MeanBound, Band.Stages[0]));

    [Theory]
    [InlineData("observer", "delay", "1000000")]
    [InlineData("observer", "order", "-2")]
    [InlineData("observer", "integrated", "[7]")]
    [InlineData("observer", "outputs", "[]")]
    [InlineData("band", "stages", "[]")]
    [InlineData("band", "halfWidth", "[1]")]
    [InlineData("band", "window", "0")]
    public void A_section_that_does_not_fit_is_bad_input(string section, string key, string value)
    {
        JsonNode file = JsonNode.Parse(Sample)!;
        file[section]![key] = JsonNode.Parse(value);
        Assert.Throws<InputException>(() => DesignFile.Parse(file.ToJsonString()));
    }

    [Fact]
    public void The_exact_test_of_stability_agrees_with_eigenvalues()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            int n = random.Next(1, 14);
            Matrix a = Matrix.Build.Random(n, n, new Normal(random));
            a = trial % 3 == 0 ? Algebra.Eye(n) + 1e-3 * a : a;
            double radius = a.Evd().EigenValues.Max(value => value.Magnitude);

            Assert.True(ExactPolynomial.Characteristic((1 - 1e-8) / radius * a).IsStable());
            Assert.False(ExactPolynomial.Characteristic((1 + 1e-8) / radius * a).IsStable());
        }

        Assert.False(ExactPolynomial.Characteristic(Plants.Rows([0, -1], [1, 0])).IsStable());
    }

    [Fact]
    public void Two_stable_ends_do_not_prove_the_gains_between()
    {
        static ExactPolynomial Cubic(double root) => new([1, -3 * root, 3 * root * root, -root * root * root]);

        Assert.True(Cubic(0.9).IsStable() && Cubic(-0.9).IsStable());
        Assert.False(Cubic(0.9).IsStableAllTheWayTo(Cubic(-0.9)));
        Assert.True(Cubic(0.9).IsStableAllTheWayTo(Cubic(0.8)));
    }

    private static double[] Times(IReadOnlyList<double> values, double factor) => [.. values.Select(value => factor * value)];

    private static DesignFile WithStages(IEnumerable<BandStage> stages) => Rig with { Band = Band with { Stages = [.. stages], Steps = int.MaxValue } };

    private static DesignFile WithMargins(Func<LoopMargin, LoopMargin> change) => Rig with { LoopMargins = [.. Rig.LoopMargins!.Select(change)] };
}
