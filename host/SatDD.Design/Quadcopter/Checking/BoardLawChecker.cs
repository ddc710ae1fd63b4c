using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>Checks a design with a version 2 law: that a board would run that law, and that every proof in the file is about it.</summary>
internal static class BoardLawChecker
{
    public static IEnumerable<ProofCondition> Check(DesignFile design, QuadcopterDetails details, ControlLaw law)
    {
        HoverModel craft = details.Model;
        bool wellFormed = design is { Version: > 1, SampleTime: HoverModel.Period }
            && details is { Proof.CountsHeightCost: false, ManualThrottle: null, BoardTrim: null }
            && QuadcopterChecker.IsWhole(details)
            && law.Mixer is not null && IsWhole(law);
        yield return new("the design has the board's period, a whole model of the craft, a law and its proof", wellFormed);
        if (!wellFormed)
        {
            yield break;
        }

        BodyProof proof = details.Proof!;
        bool flies = IsAsStored(law) && TiltsAlike(law) && law.Trim.SequenceEqual(craft.Trim) && law.Limit[Axis.Thrust.Index] <= MixerDesign.HeightsRoom(law);
        yield return new("a board runs this law as it is written, with the craft's trims and room for the attitude at any throttle", flies);
        yield return new("the mixer has the signs of the model", craft.Mixer.Equals(craft.Effectiveness.Transpose().PointwiseSign()));
        yield return new("the stated confidence has its set", design.Confidence == 0 || proof.Scope.Errors.Count > 0);
        ProofCondition[] body = flies ? [.. BodyChecker.Check(craft, law, proof)] : [];
        foreach (ProofCondition condition in body)
        {
            yield return condition;
        }

        if (!new Verdict(body).Holds)
        {
            yield break;
        }

        yield return new(
            "the linear certificate is about the same law, craft and region",
            IsLinearFormOf(design, craft, law, proof) && design.States.SequenceEqual(LinearHover.StateNames(design.StateCount)));

        // The two further proofs are checked side by side.
        Task<bool>? previous = details.PreviousCertificate is not null || details.PreviousProof is not null ? Task.Run(() => PreviousHolds(details)) : null;
        if (details.HeightCost is { } cost)
        {
            yield return new("the height that a recovery can cost is proven", cost.CountsHeightCost && Proves(cost, law, details));
        }

        if (previous is not null)
        {
            yield return new("the region of the gain that flew before is proven", previous.GetAwaiter().GetResult());
        }
    }

    /// <summary>The proof treats roll and pitch as one loop.</summary>
    public static bool TiltsAlike(ControlLaw law) =>
        AxisLaw.Of(law, Axis.Roll) == AxisLaw.Of(law, Axis.Pitch) && law.Limit[Axis.Roll.Index] == law.Limit[Axis.Pitch.Index];

    public static bool IsWhole(ControlLaw law) =>
        law is { Trim.Count: StateLayout.Motors, Limit.Count: StateLayout.Axes, K: { RowCount: StateLayout.Axes, ColumnCount: StateLayout.Count } }
        && law.E is { RowCount: StateLayout.Axes, ColumnCount: StateLayout.Axes }
        && law.Mixer is null or { Share: { RowCount: StateLayout.Motors, ColumnCount: GainRecord.MixerAxes } };

    private static bool PreviousHolds(QuadcopterDetails details) => details switch
    {
        { Previous.Mixer: null, PreviousProof: null, PreviousCertificate: { } linear } =>
            linear.Verify().Holds && QuadcopterChecker.IsAbout(linear, details.Previous.Flying(details.Model)),
        { Previous.Mixer: not null, PreviousProof: { } proof, PreviousCertificate: { } linear } when PreviousGain.LawOf(details) is { } law =>
            TiltsAlike(details.Previous) && IsAsStored(law) && Proves(proof, law, details)
            && linear.Verify().Holds && IsLinearFormOf(linear, details.Model, law, proof),
        _ => false,
    };

    /// <summary>A further proof must cover all that the main one does, or say that it is about hover only.</summary>
    private static bool Proves(BodyProof proof, ControlLaw law, QuadcopterDetails details) =>
        new Verdict([.. BodyChecker.Check(details.Model, law, proof)]).Holds && proof.Scope.Includes(details.Proof!.Scope);

    /// <summary>A board accepts the law, and loses no digit of it.</summary>
    private static bool IsAsStored(ControlLaw law)
    {
        float[][] anyMixer = [[1, 1, 1], [-1, 1, -1], [-1, -1, 1], [1, -1, -1]];
        GainRecord record = law.ToRecord();
        record.Mixer = anyMixer;
        var stored = ControlLaw.Of(record);
        return record.Check() == ResultCode.Ok
            && stored.K.Equals(law.K) && stored.E.Equals(law.E) && stored.LagPole == law.LagPole && stored.Mixer == law.Mixer
            && stored.Trim.SequenceEqual(law.Trim) && stored.Limit.SequenceEqual(law.Limit);
    }

    private static bool IsLinearFormOf(Certificate linear, HoverModel craft, ControlLaw law, BodyProof proof)
    {
        const double Rounding = 1e-6;
        return QuadcopterChecker.IsAbout(linear, LinearHover.Loop(craft, law, TickTiming.Of(craft, proof.Scope)))
            && linear.Q.Root() is { } root
            && (root.Transpose().Around(LinearHover.Measure(proof)) - Algebra.Eye(linear.StateCount)).InfinityNorm() < Rounding;
    }
}
