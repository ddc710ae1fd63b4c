using System.Text.Json;
using SatDD.Design;
using SatDD.Studies;

namespace SatDD.Cli.Tests.Commands;

public sealed class ReproduceCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_study_gives_a_table_a_plot_and_the_expected_figures()
    {
        JsonElement result = Reproduce("all", "--json").Json;
        Dictionary<string, JsonElement> studies = result.GetProperty("studies")
            .EnumerateArray()
            .ToDictionary(study => study.GetProperty("name").GetString()!);
        JsonElement Figures(string study) => studies[study].GetProperty("figures");
        double Index(string route) => Figures("length")[1].GetProperty("index").GetProperty(route).GetProperty("median").GetDouble();

        Assert.Equal(["basin", "decay", "reach", "l2", "length", "noise", "quadcopter"], studies.Keys);
        Assert.All(
            File.ReadAllText(result.GetProperty("page").GetString()!).Split("<h2>")[1..],
            section => Assert.True(section.Contains("<table") && section.Contains("<svg")));

        // The oracle's α is CSDP's, and direct equals indirect at every η, 1 included.
        Assert.Equal(2766.861, Figures("decay")[1].GetProperty("oracle").GetDouble(), 0.28);
        Assert.All(Figures("decay").EnumerateArray(), point => Assert.InRange(point.GetProperty("largestGap").GetDouble(), 0, 1e-3));
        Assert.Equal("differs", studies["decay"].GetProperty("claims")[0].GetProperty("agreement").GetString());
        Assert.Equal("agrees", studies["l2"].GetProperty("claims")[0].GetProperty("agreement").GetString());

        // Noise in the feedback spoils the paper's instrument and not the refined estimate.
        Assert.InRange(Index("direct, noisy feedback"), 60, 100);
        Assert.InRange(Index("refined, noisy feedback"), 0, 10);

        JsonElement certified = Figures("quadcopter").GetProperty("designs")[0].GetProperty("certified");
        Assert.InRange(certified.GetProperty("passed").GetInt32(), 4, certified.GetProperty("starts").GetInt32());
    }

    [Fact]
    public void The_seed_alone_decides_the_figures()
    {
        string Table(string name, string seed) => Reproduce(name, "--study", "decay", "--seed", seed).Output.Split("Wrote")[0];
        string first = Table("first", "5");

        Assert.Contains("We differ", first);
        Assert.Equal(first, Table("again", "5"));
        Assert.NotEqual(first, Table("other", "6"));
    }

    [Fact]
    public void An_earlier_page_is_not_replaced()
    {
        File.WriteAllText(folder.PathOf("paper.html"), "earlier");

        Assert.Contains("--force", Satdd.Run("reproduce", "--out", folder.Root).Exits(1).Error);
        Assert.Equal("earlier", File.ReadAllText(folder.PathOf("paper.html")));
    }

    [Fact]
    public void The_studies_estimate_is_the_papers_formula()
    {
        const int T = BenchmarkPlant.Length;
        Experiment data = BenchmarkPlant.Run(new Random(1), feedbackSeesNoise: false);
        var z = data.Inputs.Stack(data.Repeated).SubMatrix(0, 6, 0, T).Transpose();
        var expected = data.Measured.SubMatrix(0, 3, 1, T) * z * (data.Inputs.Stack(data.Measured).SubMatrix(0, 6, 0, T) * z).Inverse();

        DesignFile design = Designer.Design(data.WithPaperInstrument(), BenchmarkPlant.Known, PaperDesign.AsWritten(Method.Indirect, new()));

        Assert.InRange((design.B.Append(design.A) - expected).InfinityNorm(), 0, 1e-5);
    }

    [SkippableFact]
    public void The_built_in_benchmark_is_the_published_plant()
    {
        PlantFacts published = PlantFacts.Read(Require.Data("benchmark/plant.json")), ours = BenchmarkPlant.Truth;

        Assert.Equal(published.Limit, ours.Limit);
        Assert.Equal((published.A, published.B, published.C, published.Du, published.Dw), (ours.A, ours.B, ours.C, ours.Du, ours.Dw));
    }

    private CliResult Reproduce(string name, params string[] options) =>
        Satdd.Run(["reproduce", "--quick", "--out", folder.PathOf(name), .. options]).Exits(0);
}
