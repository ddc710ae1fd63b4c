using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>Turns a design into what a board stores.</summary>
public static class QuadcopterGain
{
    /// <summary>Checks the design, and only then gives its gain record.</summary>
    /// <exception cref="InputException">The design is not a quadcopter's.</exception>
    /// <exception cref="DesignRefusedException">The certificate fails.</exception>
    public static GainRecord ToRecord(DesignFile design)
    {
        QuadcopterDetails details = design.Quadcopter
            ?? throw new InputException(
                "This design is for another plant, not a quadcopter. A board takes only a design made from a flight or by satdd starter.");
        design.Verify().ThrowIfFailed();
        ControlLaw law = LawOf(design, details);
        GainRecord record = law.ToRecord();
        record.Mixer = ControlLaw.Narrow(details.Model.Mixer.RemoveColumn(Axis.Thrust.Index));
        record.IntegralLimit = [.. Axis.All.Select(axis => (float)(law.Mixer is null ? IntegralLimit(design, law, axis) : IntegralLimit(details, law, axis)))];

        // With no flight behind the model, the craft may well hover outside the region; the trial must not mind.
        Matrix region = design.Q.SubMatrix(0, StateLayout.Count, 0, StateLayout.Count);
        record.Region = ControlLaw.Narrow(details.Flights.Count > 0 ? region.Cholesky().Factor.Inverse().LowerTriangle() : 0 * region);
        return record;
    }

    /// <summary>The law that a board would run, with every number as the board holds it.</summary>
    internal static ControlLaw LawOf(Certificate design, QuadcopterDetails details) => details.Law ?? new()
    {
        K = design.K.Map(Round),
        E = (design.E ?? 0 * design.B).SubMatrix(StateLayout.Integral, StateLayout.Axes, 0, StateLayout.Motors).Map(Round),
        Trim = [.. (details.BoardTrim ?? details.Model.Trim).Select(Round)],
        Limit = HoverModel.LimitsAt(details.BoardTrim ?? details.Model.Trim),
        LagPole = Round(details.Model.LagPole),
    };

    /// <summary>
    /// Enough to hold a motor at its limit against a change of load, and the whole region beyond that: the clamp is no part
    /// of the proof.
    /// </summary>
    private static double IntegralLimit(DesignFile design, ControlLaw law, Axis axis)
    {
        // A steady command v also comes back through the lag states: v = K_lag v + K_integral i.
        Matrix onLag = design.K.SubMatrix(0, StateLayout.Motors, StateLayout.MotorLag, StateLayout.Motors);
        double steadyCommand = (Matrix.Build.DenseIdentity(StateLayout.Motors) - onLag).Solve(design.K.Column(axis.Integral)).InfinityNorm();
        return law.Limit.Max() / steadyCommand + Math.Sqrt(design.Q[axis.Integral, axis.Integral]);
    }

    /// <summary>The same for a version 2 law, whose regions reach furthest at one of their control points.</summary>
    private static double IntegralLimit(QuadcopterDetails details, ControlLaw law, Axis axis)
    {
        const double Clearance = 1.01;
        var gains = AxisLaw.Of(law, axis);
        double room = axis == Axis.Thrust ? 1 - law.Mixer!.LeastCollective : law.Limit[axis.Index];
        double extent = new[] { details.Proof, details.HeightCost }.OfType<BodyProof>()
            .SelectMany(proof => proof.Of(axis.LoopOf()).Curve)
            .Max(p => Math.Sqrt(p.Inverse()[LoopState.Integral, LoopState.Integral]));
        return Math.Max(gains.Integral == 0 ? 0 : room * Math.Abs((1 - gains.Lag) / gains.Integral), Clearance * extent);
    }

    private static double Round(double value) => (float)value;
}
