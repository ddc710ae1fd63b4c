using System.Text.RegularExpressions;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Shared;

namespace SatDD.Report.Tests;

public class DesignReportTests
{
    [Theory]
    [InlineData(Objective.Basin, "returns to rest")]
    [InlineData(Objective.ReachableSet, "stays in the region")]
    [InlineData(Objective.L2Gain, "‖z‖₂ ≤ γ‖w‖₂")]
    public void A_plant_gets_its_own_promise_first_and_no_parts_of_a_craft(Objective objective, string promise)
    {
        string html = DesignReport.Render(Designs.OfPlant(objective), "d.json");

        Assert.Matches($"</header>\n<div class=\"verdict good\"><strong>Certified</strong><p>[^<]*{Regex.Escape(promise)}", html);
        Assert.DoesNotMatch("The flight|Margins|NaN", html);
    }

    [Fact]
    public void A_design_whose_proof_fails_is_never_called_certified()
    {
        foreach (DesignFile sound in new[] { Designs.OfPlant(Objective.Basin), Designs.Quadcopter })
        {
            string html = DesignReport.Render(sound with { K = -sound.K, Notes = ["Certified!"] }, "d.json", out Verdict verdict);

            Assert.False(verdict.Holds);
            Assert.Contains("The proof fails", html, StringComparison.Ordinal);
            Assert.DoesNotMatch("(?i)certified|proven to|<svg", html);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.95)]
    public void An_estimate_with_no_confidence_set_in_its_proof_gets_a_caution(double claimedConfidence)
    {
        DesignFile design = Designs.OfPlant(Objective.Basin) with { Method = "refined", Confidence = claimedConfidence };

        Assert.Contains(
            "verdict caution\"><strong>Certified for the estimated model only",
            DesignReport.Render(design, "d.json"),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_craft_that_has_not_flown_gets_a_caution()
    {
        DesignFile design = Designs.FirstVersion with { Quadcopter = new QuadcopterDetails { Model = Designs.FirstVersion.Quadcopter!.Model } };

        string html = DesignReport.Render(design, "d.json");

        Assert.Contains("verdict caution\"><strong>Certified for the airframe file only", html, StringComparison.Ordinal);
        Assert.DoesNotContain("old gain", html, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_craft_s_page_leads_with_the_rigid_body_and_goes_on_to_gusts_and_height()
    {
        double degrees = Math.Floor(double.RadiansToDegrees(RigidBodyRecovery.Of(Designs.Quadcopter)!.Tilt));

        string html = DesignReport.Render(Designs.Quadcopter, "d.json");

        Assert.Matches($"</header>\n<div class=\"verdict good\"><strong>Certified as a rigid body</strong><p>[^<]* {degrees}&#176; of tilt[^<]*Not proven", html);
        Assert.Matches("(?s)Proven gust.*Height cost, at most.*Gusts that stay in the region.*The most height that a recovery costs", html);
    }

    [Fact]
    public void A_proof_of_the_linear_model_is_not_called_more_than_that()
    {
        string html = DesignReport.Render(Designs.FirstVersion, "d.json");

        Assert.Contains("verdict caution\"><strong>Certified for a linear model of hover only", html, StringComparison.Ordinal);
        Assert.DoesNotMatch("rigid body|Proven gust", html);
    }

    [Fact]
    public void The_page_says_where_a_simulation_stops_recovering()
    {
        var simulator = new CraftSimulator("It flies.", start => double.Hypot(start[StateLayout.Roll], start[StateLayout.Pitch]) < double.DegreesToRadians(65));

        string html = DesignReport.Render(Designs.FirstVersion, "d.json", _ => simulator, out _);

        Assert.Matches(@"<th>pitch</th><td>[^<]*</td><td>6[2-4]&#176;</td>", html);
        Assert.Matches("(?s)It flies.*recovers in simulation.*does not", html);
    }

    [Fact]
    public void Traces_of_any_length_are_drawn()
    {
        QuadcopterDetails craft = Designs.Quadcopter.Quadcopter!;
        FlightSketch ragged = craft.Flights[0] with { Time = [1, 0], Commands = [[], [1]], Rates = [[1e308]], Stretches = [new(5, -5, "odd")] };
        DesignFile design = Designs.Quadcopter with { Quadcopter = craft with { Flights = [ragged], Fits = [craft.Fits[0] with { Measured = [] }] } };

        string html = DesignReport.Render(design, "d.json");

        Assert.Contains("(odd)", html, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|exception", html);
    }

    [Fact]
    public void A_plant_of_one_state_has_no_slices_but_has_its_bound()
    {
        DesignFile design = Designer.Design(PlantFacts.Parse("""{ "A": [[1.1]], "B": [[1]], "limit": [1] }"""), new DesignOptions { Eta = 0.9 });

        // The input can hold 1.1x − 1 ≤ 0.9x up to x = 5, and a proven bound is never rounded up to that.
        Assert.Contains("<th>x1</th><td>4.99</td>", DesignReport.Render(design, "d.json"), StringComparison.Ordinal);
    }
}
