using System.CommandLine;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Logs;

namespace SatDD.Cli.Commands;

/// <summary><c>satdd export</c>: a design file to its controller's source code.</summary>
internal sealed class ExportCommand : CliCommand
{
    private static readonly Dictionary<Language, string> Extensions = new()
    {
        [Language.C] = ".c",
        [Language.Csharp] = ".cs",
        [Language.Python] = ".py",
        [Language.Matlab] = ".m",
    };

    private readonly Argument<string> file = new("FILE") { Description = "A design file." };
    private readonly Option<Language?> language = new("--language") { Description = "The language. Default: that of --out's extension." };
    private readonly Option<string> output = new("--out")
    {
        HelpName = "FILE",
        Description = "Where to write the source. Default: controller, with the language's extension.",
    };

    public ExportCommand()
        : base(
            "export",
            "Write a design's controller as source code with no dependency.",
            "satdd export design.json --language python --out controller.py",
            "satdd export design.json --out Controller.cs")
    {
        Add(file);
        Add(language);
        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        Language chosen = run.Get(language) ?? ByExtension(run.Get(output));
        var design = DesignFile.Read(run.Get(file));
        string path = run.Outputs.File(run.Get(output), $"controller{Extensions[chosen]}");
        DesignSummary.Caution(run, design);
        AtomicFile.WriteText(path, ControllerExport.Write(design, chosen, Path.GetFileNameWithoutExtension(path)));
        return new Summary(new { language = chosen, @out = path, design.SampleTime })
            .Line($"The certificate holds. Wrote {path}, whose opening comment says how to call it.");
    }

    private static Language ByExtension(string? path) =>
        Extensions.Where(entry => entry.Value.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase)).ToArray() is [var found]
            ? found.Key
            : throw new InputException("Say which language to write, with --language c, csharp, python or matlab.");
}
