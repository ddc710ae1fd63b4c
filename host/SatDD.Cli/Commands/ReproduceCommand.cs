using System.CommandLine;
using SatDD.Cli.Shell;
using SatDD.Logs;
using SatDD.Studies;

namespace SatDD.Cli.Commands;

internal sealed class ReproduceCommand : CliCommand
{
    private const string PageName = "paper.html";

    private readonly Option<string> output = new("--out")
    {
        HelpName = "DIR",
        Description = $"The folder for {PageName}, which has the plots. By default a new one, satdd-out.",
    };
    private readonly Option<Study?> only = new("--study")
    {
        HelpName = "NAME",
        Description = "Run only one: basin, decay, reach, l2, length, noise or quadcopter.",
    };
    private readonly Option<bool> quick = new("--quick") { Description = "Take seconds and not minutes, on too few data sets to rely on." };
    private readonly Option<int> seed = new("--seed") { HelpName = "N", Description = "Chooses the simulated data.", DefaultValueFactory = _ => 1 };

    public ReproduceCommand()
        : base(
            "reproduce",
            "Rerun the paper's studies, and say where we agree with it.",
            "satdd reproduce --out paper",
            "satdd reproduce --study decay --quick")
    {
        AddOutput(output);
        Add(only);
        Add(quick);
        Add(seed);
    }

    public override Summary Run(Invocation run)
    {
        string page = Path.Combine(run.Outputs.Folder(run.Get(output), PageName), PageName);
        var lab = new Lab(run.Get(quick), run.Get(seed), run.Terminal.Progress, run.Cancellation);
        if (lab.Quick)
        {
            run.Terminal.Warn(StudyPage.QuickWarning);
        }

        // The page grows with each study, so that Ctrl-C keeps those that are done.
        var results = new OrderedDictionary<Study, StudyResult>();
        foreach (Study study in run.Get(only) is { } chosen ? [chosen] : Enum.GetValues<Study>())
        {
            results[study] = PaperStudies.Run(study, lab);
            AtomicFile.WriteText(page, StudyPage.Render([.. results.Values], lab.Quick, run.Get(seed)));
        }

        var summary = new Summary(new
        {
            Page = page,
            lab.Quick,
            Seed = run.Get(seed),
            lab.DataSets,
            Studies = results.Select(
                study => new { Name = study.Key, study.Value.Title, study.Value.Setup, study.Value.Figures, study.Value.Claims }),
        });
        summary.Line(StudyPage.Paper).Line(StudyPage.Designs);
        foreach (StudyResult study in results.Values)
        {
            summary.Line().Heading(study.Title).Line(study.Setup).Table(study.Headers, study.Rows);
            foreach ((string label, string text) in study.Claims.SelectMany(claim => claim.Lines()))
            {
                summary.Line($"{label}: {text}");
            }
        }

        return summary.Line().Line($"Wrote {page}");
    }
}
