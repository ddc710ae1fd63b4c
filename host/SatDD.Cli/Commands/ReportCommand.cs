using System.CommandLine;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Logs;
using SatDD.Report;

namespace SatDD.Cli.Commands;

internal sealed class ReportCommand : CliCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The design file." };
    private readonly Option<string> output = new("--out")
    {
        HelpName = "FILE",
        Description = "The page to write. By default report.html beside the design file, numbered if that name is taken.",
    };

    public ReportCommand()
        : base("report", "Write a design's report as one HTML page.", "satdd report design.json", "satdd report design.json --out page.html")
    {
        Add(file);
        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        string designPath = run.Get(file);
        DesignFile design = DesignFile.Read(designPath);
        string page = run.Outputs.File(run.Get(output), Path.Combine(Path.GetDirectoryName(designPath)!, "report.html"));

        AtomicFile.WriteText(page, DesignReport.Render(design, Path.GetFileName(designPath), DesignedCraft.Simulator, out Verdict verdict));

        Summary summary = new Summary(new { Certified = verdict.Holds, Out = page }).Line($"Wrote {page}.");
        return verdict.Holds
            ? summary
            : summary.Fail(new(
                ExitCode.NotCertified,
                "certificate-fails",
                $"The certificate fails, and the page says so. Not proven: {verdict.Failures}."));
    }
}
