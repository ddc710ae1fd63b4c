namespace SatDD.Studies;

internal enum Study
{
    Basin,
    Decay,
    Reach,
    L2,
    Length,
    Noise,
    Quadcopter,
}

/// <summary>The paper's studies, by name.</summary>
internal static class PaperStudies
{
    public static StudyResult Run(Study study, Lab lab) => study switch
    {
        Study.Basin => BasinStudy.Run(lab),
        Study.Decay => DecayStudy.Run(lab),
        Study.Reach => DisturbanceStudies.ReachableSet(lab),
        Study.L2 => DisturbanceStudies.L2Gain(lab),
        Study.Length => IndexStudies.AgainstLength(lab),
        Study.Noise => IndexStudies.AgainstNoise(lab),
        Study.Quadcopter => QuadcopterStudy.Run(lab),
        _ => throw new ArgumentOutOfRangeException(nameof(study)),
    };
}
