using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>Checks a design with a version 1 gain. A proof counts for a board only if the loop that it is about is the one that the board would run.</summary>
internal static class QuadcopterChecker
{
    private const int Motors = StateLayout.Motors;

    public static IEnumerable<ProofCondition> Check(DesignFile design, QuadcopterDetails details)
    {
        bool wellFormed = IsWellFormed(design, details);
        yield return new("the design has the board's states and period, and a whole model of the craft", wellFormed);
        if (!wellFormed)
        {
            yield break;
        }

        ControlLaw law = QuadcopterGain.LawOf(design, details);
        yield return new("the proof is about the loop that the board runs", IsAbout(design, law.Flying(details.Model)));
        yield return new(
            "the mixer has the signs of the model",
            details.Model.Mixer.Equals(details.Model.Effectiveness.Transpose().PointwiseSign()));
        if (details.ManualThrottle is not null || details.PilotHasThrottle)
        {
            yield return new(
                "the gain recovers with the pilot on the throttle",
                details.ManualThrottle is { } manual
                    && manual.Verify().Holds
                    && IsAbout(manual, States.Keep(SaturatedLoop.Of(design), States.ManualThrottle)));
        }

        if (details.PreviousCertificate is { } proof)
        {
            yield return new(
                "the region of the gain that flew before is proven",
                details.Previous is { } previous && proof.Verify().Holds && IsAbout(proof, previous.Flying(details.Model)));
        }
    }

    /// <summary>Whether the model and the previous gain have the sizes of a quadcopter's.</summary>
    public static bool IsWhole(QuadcopterDetails details)
    {
        HoverModel model = details.Model;
        return model.LagPole is > 0 and < 1
            && new[] { model.Trim, details.BoardTrim ?? model.Trim }.All(trims => trims.Count == Motors && trims.All(trim => trim is > 0 and < 1))
            && new[] { model.Effectiveness, model.Lead, model.Mixer }.All(matrix => IsMotorsSquare(matrix) && BodyForm.IsModerate(matrix))
            && model.Damping is null or { Count: StateLayout.Axes }
            && (details.Previous is not { } previous || BoardLawChecker.IsWhole(previous));
    }

    private static bool IsWellFormed(DesignFile design, QuadcopterDetails details) =>
        design is { StateCount: StateLayout.Count, InputCount: Motors, SampleTime: HoverModel.Period }
        && design.States.SequenceEqual(StateLayout.Names())
        && details is { Proof: null, HeightCost: null, PreviousProof: null, Previous: null or { Mixer: null } }
        && IsWhole(details);

    private static bool IsMotorsSquare(Matrix matrix) => matrix is { RowCount: Motors, ColumnCount: Motors };

    public static bool IsAbout(Certificate proof, SaturatedLoop loop) =>
        proof is { Objective: Objective.Basin, Eta: < 1 }
        && Same(proof.A, loop.Plant.A)
        && Same(proof.B, loop.Plant.B)
        && Same(proof.K, loop.K)
        && Same(proof.E ?? 0 * proof.B, loop.E ?? 0 * loop.Plant.B)
        && proof.Limit.SequenceEqual(loop.Plant.Limit);

    /// <summary>Equal but for the order in which another machine may add up.</summary>
    private static bool Same(Matrix left, Matrix right) =>
        left.RowCount == right.RowCount
        && left.ColumnCount == right.ColumnCount
        && left.ForAll2((a, b) => Math.Abs(a - b) <= 1e-13 * (1 + Math.Abs(b)), right);
}
