using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Shared;

namespace SatDD.Benchmarks.Fleet;

/// <summary>The usual ways to get a gain from a model. Each has our trims, mixer, limits and rule for anti-windup, and its own feedback.</summary>
internal static class Baselines
{
    /// <summary>In 1/s, about that of our own integrators.</summary>
    private const double SlowestMode = 0.4;

    /// <summary>LQR on each axis, with Bryson's weights and a prescribed decay.</summary>
    /// <param name="craft">The model, and the law whose frame is kept.</param>
    /// <param name="effort">The weight on an axis's command, in units of its limit.</param>
    public static ControlLaw Lqr(QuadcopterDetails craft, double effort) => ForEachLoop(craft, (loop, model) =>
    {
        const double T = HoverModel.Period;
        double pole = craft.Law!.LagPole, limit = craft.Law.Limit[loop.Axes()[0].Index], unfollowed = model.MotorLag * (1 - pole) / T;

        // The states are angle, rate, lag and integral. The delay is taken to first order.
        double lead = unfollowed * model.Lead + (1 - unfollowed - craft.Model.Delay * (1 - pole) / T) * model.Gain, lagged = model.Gain - lead;
        double growth = Math.Exp(SlowestMode * T);
        Matrix a = growth * Matrix.Build.DenseOfRowArrays([1, T, T * T / 2 * lagged, 0], [0, 1 - T * model.Damping, T * lagged, 0], [0, 0, pole, 0], [T, 0, 0, 1]);
        Matrix b = growth * Matrix.Build.DenseOfColumnArrays([T * T / 2 * lead, T * lead, 1 - pole, 0]);

        // Weighing the integral would only make it quicker than the prescribed decay, and add overshoot.
        (double angle, double rate) = loop switch { Loop.Tilt => (0.7, 6.0), Loop.Yaw => (0.5, 2.0), _ => (0.7, 1.0) };
        Matrix k = Riccati.Gain(a, b, Algebra.Diagonal([1 / (angle * angle), 1 / (rate * rate), 0, 1e-4]), Algebra.Diagonal([effort / (limit * limit)]))!;
        return [.. k.Row(0)];
    });

    /// <summary>
    /// An angle loop around a rate PID for each axis. The D term, on the modelled acceleration, halves the motor lag;
    /// the rate loop crosses over at 1/(2(lag + delay)), the modulus optimum; the angle loop at a third of that.
    /// </summary>
    public static ControlLaw PidCascade(QuadcopterDetails craft) => ForEachLoop(craft, (loop, model) =>
    {
        const double Speedup = 2;
        double crossover = 1 / (2 * (model.MotorLag / Speedup + craft.Model.Delay + HoverModel.Period / 2));

        // Height and yaw have far less authority, so they are slower, as in any flight controller.
        double rate = Math.Min(crossover, loop switch { Loop.Height => 5, Loop.Yaw => 6, _ => crossover }), speedup = loop == Loop.Yaw ? 1 : Speedup;
        double onRate = -speedup * rate / model.Gain, onAngle = onRate * rate / 3;
        return [onAngle, onRate, 1 - speedup, SlowestMode * onAngle];
    });

    private static ControlLaw ForEachLoop(QuadcopterDetails craft, Func<Loop, LoopModel, double[]> gainsOf) => LoopState.Loops.Aggregate(craft.Law!, (law, loop) =>
    {
        double[] k = gainsOf(loop, MotorEffects.InHover(craft.Model, law, loop.Axes()[0]));
        return law.With(loop, new(k[0], k[1], k[2], k[3], -StateLayout.PeriodSeconds / k[0]));
    });
}
