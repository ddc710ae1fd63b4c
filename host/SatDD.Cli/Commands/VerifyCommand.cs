using System.CommandLine;
using SatDD.Cli.Designs;
using SatDD.Cli.Shell;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Logs;

namespace SatDD.Cli.Commands;

/// <summary><c>satdd verify</c>: rechecks a certificate, or finds the best one that a given gain has.</summary>
internal sealed class VerifyCommand : CliCommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A design file; or, to find a gain's largest region, a JSON file with its K.",
    };
    private readonly Option<string> plant = new("--plant")
    {
        HelpName = "FILE",
        Description = "Use this plant's A, B and limit instead of the design's own model.",
    };
    private readonly Option<string> gain = new("--gain")
    {
        HelpName = "FILE",
        Description = "Find the largest certified region of the K in this JSON file, on FILE's model.",
    };
    private readonly Option<string> output = new("--out") { HelpName = "FILE", Description = "Where to write a given gain's certificate." };
    private readonly ObjectiveOptions objective = new();

    public VerifyCommand()
        : base(
            "verify",
            "Recheck a design's certificate, or find the largest certified region of a gain that you have.",
            "satdd verify design.json",
            "satdd verify design.json --plant plant.json",
            "satdd verify design.json --gain mine.json")
    {
        Add(file);
        foreach (Option option in (Option[])[plant, gain, .. objective.All])
        {
            Add(option);
        }

        AddOutput(output);
    }

    public override Summary Run(Invocation run)
    {
        var named = JsonInput.Read(run.Get(file));
        return run.Has(gain) || !named.IsDesign ? Judge(run, named) : Recheck(run, named);
    }

    private Summary Recheck(Invocation run, JsonInput named)
    {
        if (objective.All.Append(output).FirstOrDefault(run.Has) is { } stray)
        {
            throw new InputException(
                $"A certificate is rechecked as it is written, so {stray.Name} does not apply. To find a new one for its gain, "
                + $"add --gain {run.Get(file)}.");
        }

        DesignFile design = named.AsDesign();
        DesignSummary.Caution(run, design);
        string? other = run.Get(plant);
        PlantFacts? facts = other is null ? null : PlantFacts.Read(other);
        foreach (string warning in facts is null ? [] : facts.Warnings.Concat(facts.Cautions()))
        {
            run.Terminal.Warn(warning);
        }

        Verdict verdict = facts is null ? design.Verify() : Designer.VerifyOn(design, facts, run.Cancellation);
        string where = other is null ? "its own model" : $"the plant in {other}";
        var summary = new Summary(
            new { certified = verdict.Holds, design.Value, design.Eta, design.Energy, plant = other, verdict.Conditions });
        summary.Heading($"The certificate {(verdict.Holds ? "holds" : "fails")} on {where}.");
        if (verdict.Holds)
        {
            summary.Line(design.Quadcopter is null || other is not null ? DesignSummary.Promise(design) : PilotSummary.Of(design).Headline);
        }

        summary.Table(
            ["Condition", "Proven"],
            verdict.Conditions.Select(condition => new[] { condition.Claim, condition.Holds ? "yes" : "NO" }));
        try
        {
            verdict.ThrowIfFailed();
            return summary;
        }
        catch (DesignRefusedException refusal)
        {
            return summary.Fail(Failure.From(refusal));
        }
    }

    private Summary Judge(Invocation run, JsonInput named)
    {
        string? designPath = run.Outputs.FileIfNamed(run.Get(output));
        GivenGain given = run.Get(gain) is { } gainPath ? GivenGain.Read(gainPath) : named.AsGain();
        JsonInput source = run.Get(plant) is { } plantPath ? JsonInput.Read(plantPath) : named;
        DesignFile? model = source.IsDesign ? source.AsDesign() : null;
        DesignOptions options = objective.Read(run, model is null ? new() : DesignOptions.Like(model));
        DesignFile judged = DesignSummary.Finish(
            run,
            model is null
                ? Designer.Judge(source.AsPlant(), given, options, run.Cancellation)
                : Designer.Judge(model, given, options, run.Cancellation));
        if (designPath is not null)
        {
            AtomicFile.WriteText(designPath, judged.ToJson());
        }

        return DesignSummary.Of(judged, designPath);
    }
}
