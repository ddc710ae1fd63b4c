using SatDD.Design;
using SatDD.Report.View;
using static SatDD.Report.View.Quantity;

namespace SatDD.Report.Sections;

/// <summary>The page of a design from outputs: its band, its model's simulation, and the way into the band.</summary>
internal static class RigSections
{
    public static void Add(Page page, Subject subject, Band band)
    {
        DesignFile design = subject.Design;
        IReadOnlyList<string> outputs = Wording.Measured(design);
        LawSection.AddCautions(page, design);
        page.Verdict(Tone.Good, "Certified", Wording.Promise(design, band))
            .Tiles(outputs.Select((name, i) =>
                (name, $"±{Number(band.HalfWidth[i])}", (string?)$"the band about {Number(design.Setpoint?[i] ?? 0, 6)}, noise included")));
        VerdictBlocks.AddScope(
            page,
            design,
            [
                PlantVerdict.Clipping(design),
                "Any rig, linear or not, whose prediction errors keep to the bounds, in whatever order they come.",
                .. design.Observer!.Integrated.Count > 0 ? ["The integrators, with their anti-windup."] : Array.Empty<string>(),
            ],
            [
                "Larger errors than the log showed: a new load, a fault, or a range or pace that the log did not visit.",
                "Starts outside the stated range, or far from rest.",
                "Where in the band the output goes. The band is a worst case, and a rig usually does much better.",
            ]);
        if (design.Fit is { } fit)
        {
            page.Heading("Does the model match the data?")
                .Paragraph("Each output is simulated from the inputs alone, by fits that did not see these rows. The end of the log is shown.")
                .Figures(fit.HeldOut.Select(signal => Simulation(subject, signal)));
        }

        page.Heading("The way into the band")
            .Paragraph("From the lowest and the highest start, on the design file's own model, with no noise and with each input held to the "
                + "tighter side of its range. These are not measurements, and the outputs show before their delay.")
            .Figures(Recoveries(subject, band, outputs));
        LawSection.Add(page, design);
    }

    private static Plot Simulation(Subject subject, HeldOutFit signal)
    {
        double[] times = subject.Times(signal.Measured.Count);
        return new Plot($"{signal.Name}: {Percent(signal.Explained)} of its variance explained", subject.Time.Axis, new(signal.Name))
            .Line("measured", times, signal.Measured, Ink.Grey)
            .Line("simulated", times, signal.Predicted, Ink.Blue);
    }

    private static IEnumerable<Plot> Recoveries(Subject subject, Band band, IReadOnlyList<string> outputs)
    {
        DesignFile design = subject.Design;
        double Setpoint(int i) => design.Setpoint?[i] ?? 0;
        Vector[] starts = [.. new[] { band.From, band.To }.Select(end => design.Observer!.Start * Vector.Build.Dense(end.Count, i => end[i] - Setpoint(i)))];
        double[] times = subject.Times(20 + starts.Max(start => subject.Loop.StepsToRest(start, subject.Region)) * 5 / 4);
        Plot Both(string title, string name, Func<(Vector State, Vector Input), double> value) => new Plot(title, subject.Time.Axis, new(name))
            .Line("from the lowest", times, subject.Loop.Run(starts[0]).Select(value), Ink.Blue)
            .Line("from the highest", times, subject.Loop.Run(starts[1]).Select(value), Ink.Orange);
        return
        [
            .. outputs.Select((name, i) => Both($"{name} and its band", name, step => Setpoint(i) + step.State[i])
                .Level("band", Setpoint(i) + band.HalfWidth[i]).Level(null, Setpoint(i) - band.HalfWidth[i])),
            .. design.Inputs.Select((name, j) => Both($"What that asks of {name}", name, step => (design.Trim?[j] ?? 0) + step.Input[j])),
        ];
    }
}
