using System.Xml.Linq;

namespace SatDD.Cli.Tests.Architecture;

public class DependencyTests
{
    /// <summary>What each project may depend on, directly or not. A project names only those above it.</summary>
    private static readonly (string Project, string[] MayUse)[] Layers =
    [
        ("Shared", []),
        ("Sdp", []),
        ("Flight", ["Shared"]),
        ("Esp32", ["Shared", "Flight"]),
        ("Logs", ["Shared"]),
        ("Link", ["Shared", "Logs"]),
        ("Design", ["Shared", "Logs", "Sdp"]),
        ("Report", ["Shared", "Logs", "Sdp", "Design"]),
        ("Simulator", ["Shared", "Flight", "Logs", "Link"]),
        ("Studies", ["Shared", "Sdp", "Flight", "Logs", "Link", "Design", "Report", "Simulator"]),
        ("Cli", ["Shared", "Sdp", "Flight", "Logs", "Link", "Design", "Report", "Simulator", "Studies"]),
    ];

    private static readonly Dictionary<string, string> ProjectFiles = new[] { "shared", "firmware", "host" }
        .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*.csproj", SearchOption.AllDirectories))
        .ToDictionary(ShortName);

    public static TheoryData<string> Projects => [.. ProjectFiles.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_depends_only_on_the_layers_under_it(string project) =>
        Assert.Empty(Dependencies(project).Except(Layers.Single(layer => layer.Project == project).MayUse));

    [Fact]
    public void The_designer_cannot_see_the_simulator()
    {
        Assert.Contains("Simulator", Dependencies("Cli"));
        Assert.Contains("Shared", Dependencies("Design"));
        Assert.DoesNotContain("Simulator", Dependencies("Design"));
    }

    private static string ShortName(string projectFile) => Path.GetFileNameWithoutExtension(projectFile).Split('.')[^1];

    private static IEnumerable<string> Dependencies(string project) =>
        XDocument.Load(ProjectFiles[project]).Descendants("ProjectReference")
            .Select(reference => ShortName((string)reference.Attribute("Include")!))
            .SelectMany(direct => Dependencies(direct).Append(direct));
}
