using SatDD.Sdp;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// A loop whose law runs continuously, behind a first-order Padé delay. It proves nothing, but it foretells a proof's region at a
/// thirtieth of the cost, so the choices that are not convex are made on it.
/// </summary>
internal sealed class SketchInequalities : LoopInequalities
{
    /// <summary>A tick holds its command for half a period on average. The rest stands for its uneven timing, and is matched to real proofs.</summary>
    private const double ExtraPeriods = 0.8;

    public SketchInequalities(BodyProblem problem, Loop loop, double sectorGuess)
        : base(problem, loop, LoopState.Command + 1)
    {
        AffineMatrix p = Model.Symmetric(Sizes.Length), sector = Model.Full(1, Sizes.Length);
        Curve = [p];
        Model.Require(Blocks([p, sector.T], [sector, 1]) >= 0);
        double period = Body.Timing.Period, delay = Body.Timing.MostDelay + ExtraPeriods * period;
        foreach (var (model, touching) in Body.Extremes(loop))
        {
            var unknowns = new Unknowns(this, touching, extra: 1);
            Matrix excess = Limit * unknowns.Last, given = Wanted(unknowns) - excess, delayed = unknowns.State(LoopState.Command);
            Matrix felt = 2 * delayed - given, gap = Gap(unknowns, felt);
            Matrix change = unknowns.Scaled(
            [
                .. Motion(unknowns, model, gap),
                -Math.Log(Body.Law.LagPole) / period * (given - unknowns.State(LoopState.Lag)),
                unknowns.State(LoopState.Angle) + Body.Feedback(loop).Windup / period * excess,
                2 / delay * (given - delayed),
            ]);
            AffineMatrix x = unknowns.States.Constant();
            AffineMatrix inSector = sectorGuess / period * He(unknowns.Last.Constant().T * ((given / Limit).Constant() - sector * x));
            Model.Require(He(x.T * (p * (change + problem.Decay * unknowns.States).Constant())) + inSector + BoundTerms(unknowns, felt, gap) <= 0);
        }
    }

    protected override AffineMatrix[] Curve { get; }

    protected override AffineMatrix AtTick => Curve[0];
}
