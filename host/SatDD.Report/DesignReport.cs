using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Report.Sections;
using SatDD.Report.View;

namespace SatDD.Report;

/// <summary>The page for a design, drawn from the design file alone.</summary>
public static class DesignReport
{
    /// <summary>Rechecks the certificate and returns the page's HTML. If the check fails, the page claims nothing.</summary>
    /// <param name="design">The design.</param>
    /// <param name="fileName">What the page calls its file.</param>
    public static string Render(DesignFile design, string fileName) => Render(design, fileName, out _);

    /// <summary>The same, with what the checker found.</summary>
    public static string Render(DesignFile design, string fileName, out Verdict verdict) => Render(design, fileName, simulate: null, out verdict);

    /// <summary>The same, with a simulation of a quadcopter beside its region. That is asked for only once the proof holds.</summary>
    internal static string Render(DesignFile design, string fileName, Func<DesignFile, CraftSimulator?>? simulate, out Verdict verdict)
    {
        var page = new Page("SatDD report", fileName);
        verdict = design.Verify();
        if (verdict.Holds)
        {
            AddClaims(page, new Subject(design), simulate);
        }
        else
        {
            VerdictBlocks.AddFailed(page, verdict);
        }

        GainSection.Add(page, design, verdict);
        return page.ToHtml();
    }

    private static void AddClaims(Page page, Subject subject, Func<DesignFile, CraftSimulator?>? simulate)
    {
        DesignFile design = subject.Design;
        if (design.Quadcopter is { } craft)
        {
            PilotSummary summary = PilotSummary.Of(design);
            CraftVerdict.Add(page, design, summary);
            CraftRegionSection.Add(page, subject, simulate?.Invoke(design));
            if (summary.Gain.RigidBody is { } body)
            {
                GustSection.Add(page, craft, body);
            }

            FlightSection.Add(page, craft.Flights);
            FitSection.Add(page, subject);
            ResponseSection.Add(page, subject);
            MarginSection.Add(page, summary);
        }
        else if (design.Band is { } band)
        {
            RigSections.Add(page, subject, band);
        }
        else
        {
            PlantVerdict.Add(page, subject);
            FitSection.Add(page, subject);
            RegionSection.Add(page, subject);
            ResponseSection.Add(page, subject);
            LawSection.Add(page, design);
        }
    }
}
