using System.Globalization;
using System.Text.Json;
using SatDD.Design;
using SatDD.Shared;

namespace SatDD.Report.Tests;

public sealed class ReportInBrowserTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task The_page_loads_alone_fits_the_screen_and_shows_the_design_file_s_figures()
    {
        using var browser = new Browser(Require.Program("chromium", "chromium"));
        foreach (DesignFile design in new[] { Designs.OfPlant(Objective.L2Gain), Designs.Quadcopter })
        {
            string path = folder.PathOf($"{design.StateCount}.html");
            File.WriteAllText(path, DesignReport.Render(design, Designs.AwkwardName));
            foreach (int width in new[] { 1280, 360 })
            {
                await browser.OpenAsync(path, width);

                Assert.Empty(browser.Requests);
                Assert.Empty(browser.Problems);
                Assert.InRange((await browser.EvaluateAsync("document.documentElement.scrollWidth")).GetInt32(), 1, width);
                Assert.True((await browser.EvaluateAsync(EveryFigureShowsOneDrawing)).GetBoolean());
            }

            Assert.Empty(await Texts(browser, "img"));
            Assert.Equal([Designs.AwkwardName], await Texts(browser, "header p"));
            await AssertGainAsync(browser, design);
            await AssertHeadlineFigureAsync(browser, design);
        }
    }

    private static string EveryFigureShowsOneDrawing => """
        document.querySelectorAll('figure').length > 4 && [...document.querySelectorAll('figure')].every(figure =>
            [...figure.querySelectorAll('svg')].filter(svg => svg.getBoundingClientRect().width > 300).length == 1)
        """;

    private static async Task AssertGainAsync(Browser browser, DesignFile design)
    {
        JsonElement table = await browser.EvaluateAsync("""
            [...[...document.querySelectorAll('table')].find(table => table.rows[0].cells[0].textContent == 'K').tBodies[0].rows]
                .map(row => [...row.cells].map(cell => cell.textContent))
            """);
        string[][] rows = table.Deserialize<string[][]>()!;

        Assert.Equal(design.States.Take(StateLayout.Count), rows[..^1].Select(row => row[0]));
        foreach ((int input, int state, double entry) in design.K.EnumerateIndexed().Where(entry => entry.Item2 < StateLayout.Count || entry.Item3 != 0))
        {
            Assert.Equal(entry, Number(rows[state][input + 1]), tolerance: 5e-4 * Math.Abs(entry));
        }
    }

    private static async Task AssertHeadlineFigureAsync(Browser browser, DesignFile design)
    {
        string[] tiles = await Texts(browser, ".tiles dd:not(.remark)");
        if (design.Quadcopter is not { } craft)
        {
            Assert.Equal(design.Value, Number(tiles[0]), tolerance: 1e-6 * design.Value);
            return;
        }

        double tilt = double.RadiansToDegrees(1 / Math.Sqrt(design.Q.Inverse()[StateLayout.Roll, StateLayout.Roll]));
        Assert.InRange(Number(tiles[0].TrimEnd('°')), tilt - 1, tilt);
        string[] titles = await Texts(browser, "h4");
        Assert.All(craft.Fits, fit => Assert.Contains($"{fit.Axis}: {100 * fit.Explained:g3}% of its variance explained", titles));
    }

    private static async Task<string[]> Texts(Browser browser, string selector) =>
        (await browser.EvaluateAsync($"[...document.querySelectorAll('{selector}')].map(element => element.textContent)")).Deserialize<string[]>()!;

    private static double Number(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);
}
