using SatDD.Report;

namespace SatDD.Studies;

/// <summary>The studies as one HTML page: first where we stand against the paper, then each table with its plots.</summary>
internal static class StudyPage
{
    public const string Paper = "Porcari, Breschi, Zaccarian and Formentin, "
        + "“Data-driven control of input saturated systems: a LMI-based approach”, arXiv:2312.04272";

    public const string Designs =
        "“Oracle” is the design for the true plant. “Direct” and “indirect” are the paper's, with its instrument Z = [V₀; Ỹ₀]; "
        + "“refined” is SatDD's estimate from one run. "
        + "Data is taken with feedback on the true state, where the paper's theory holds, unless it is marked “noisy feedback”.";

    public const string QuickWarning = "This is the quick size: it has too few data sets for any verdict to be relied on.";

    public static string Render(IReadOnlyList<StudyResult> studies, bool quick, int seed)
    {
        ILookup<Agreement, string> claims = studies.SelectMany(study => study.Claims).ToLookup(claim => claim.Agreement, claim => claim.Paper);
        Page page = new Page("The paper's studies, reproduced", $"{Paper}. Seed {seed}.");
        if (quick)
        {
            page.Verdict(Tone.Caution, QuickWarning);
        }

        (string Title, IEnumerable<string> Items)[] lists =
        [
            ("Where we agree with the paper", claims[Agreement.Agrees]),
            ("Where it depends on the set-up", claims[Agreement.Partly]),
            ("What the paper says and we do not find", claims[Agreement.Differs]),
        ];
        page.Lists(lists.Where(list => list.Items.Any()));
        page.Note(Designs);
        foreach (StudyResult study in studies)
        {
            page.Heading(study.Title).Paragraph(study.Setup).Table(study.Headers, study.Rows).Figures(study.Plots);
            foreach (Claim claim in study.Claims)
            {
                page.Facts(claim.Lines());
            }
        }

        return page.ToHtml();
    }
}
