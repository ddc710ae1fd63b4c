using SatDD.Design;

namespace SatDD.Report.Sections;

/// <summary>A plant's whole law, its margins, and the warnings that go above its verdict.</summary>
internal static class LawSection
{
    public static void AddCautions(Page page, DesignFile design)
    {
        if (design.Cautions is [_, ..] cautions)
        {
            page.Verdict(Tone.Caution, "Read this first", cautions);
        }
    }

    public static void Add(Page page, DesignFile design)
    {
        page.Heading("The law").Lists(("In the log's units", Wording.Law(design)));
        if (design is not { Observer: null, AddedStates: null })
        {
            page.Paragraph("The controller keeps some of these states itself. satdd export writes all of it as code.");
        }

        if (design.LoopMargins is not null)
        {
            page.Heading("Margins")
                .Paragraph("How much weaker, stronger or later than its model one input may be, with the others as modelled, while small "
                    + "upsets still die away. The checker proves these, short of saturation.")
                .Lists(("For each input", Wording.Margins(design)));
        }

        if (Wording.Robustness(design) is { } robustness)
        {
            page.Paragraph(robustness);
        }
    }
}
