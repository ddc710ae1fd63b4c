using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>The design of a given version 1 gain, whose inputs are the motors. It is about the linear model of hover.</summary>
internal static class FirstVersionProof
{
    /// <summary>Null if no region can be proven.</summary>
    /// <exception cref="DesignRefusedException">The craft has no height sensor, and the gain needs one.</exception>
    public static DesignFile? Of(HoverModel model, ControlLaw law, bool pilotHasThrottle, CancellationToken cancellation)
    {
        SaturatedLoop loop = (law with { Limit = HoverModel.LimitsAt(law.Trim) }).Flying(model);
        if (RegionProof.OfAnyGain(loop.With(ModelErrors.Fixed(model)), cancellation) is not { } proof)
        {
            return null;
        }

        Certificate? manual = RegionProof.OfManualThrottle(proof, cancellation);
        if (pilotHasThrottle && manual is null)
        {
            throw new DesignRefusedException(
                "infeasible", "This craft flies with no height sensor, and the gain can be proven only with one. Fit one, or tune more gently.");
        }

        var design = new DesignFile(proof)
        {
            SampleTime = HoverModel.Period,
            States = StateLayout.Names(),
            Inputs = [.. Enumerable.Range(1, StateLayout.Motors).Select(motor => $"motor{motor}")],
            Margins = [ModelErrors.Description],
            Quadcopter = new() { Model = model, BoardTrim = law.Trim, ManualThrottle = manual, PilotHasThrottle = pilotHasThrottle },
        };
        design.Verify().ThrowIfFailed();
        return design;
    }
}
