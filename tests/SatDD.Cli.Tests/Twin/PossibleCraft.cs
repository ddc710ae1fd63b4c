using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace SatDD.Twin;

/// <summary>Every body that a design file says its proof covers. It reads the file's numbers, and calls none of the designer's code.</summary>
internal sealed class PossibleCraft
{
    /// <summary>The yaw inertia is from this share of the other two's sum, up to all of it.</summary>
    private const double LeastFlatness = 0.75;

    private readonly ProofScope scope;
    private readonly Four trims, damping;
    private readonly Four[] onLagged, onLead;
    private readonly (Four[] OnLagged, Four[] OnLead, double[] OnRate)[] errors;
    private readonly double unfollowed;
    private readonly Body body;

    public PossibleCraft(HoverModel model, ProofScope scope, Four collectiveOf = default)
    {
        (this.scope, body) = (scope, new(collectiveOf));
        trims = Vector256.Create([.. model.Trim]);
        damping = model.Damping is null ? default : Vector256.Create([.. model.Damping]);
        (onLagged, onLead) = (PerSpeed(model.Effectiveness), PerSpeed(model.Lead));
        errors = [.. scope.Errors.Select(error => (PerSpeed(error.OnLagged), PerSpeed(error.OnLead), error.OnRate.ToColumnMajorArray()))];

        // The mean of e^(−t/lag) over a tick.
        body.MotorLag = -HoverModel.Period / Math.Log(model.LagPole);
        unfollowed = (1 - model.LagPole) * body.MotorLag / HoverModel.Period;
    }

    /// <summary>The same object each time, changed.</summary>
    /// <param name="choices">Where in its ranges the body lies.</param>
    /// <param name="collective">The rotors' common speed, with which their damping goes.</param>
    public Body Choose(Choices choices, double collective)
    {
        body.Bend = Bends(choices.Between(scope.ThrustExponent[0], scope.ThrustExponent[1]));
        for (int axis = 0; axis < 4; axis++)
        {
            (Four push, Four lead, double drag) = (onLagged[axis], onLead[axis], damping[axis]);
            double[] error = choices.Direction(errors.Length == 0 ? 0 : errors[axis].OnRate.Length);
            for (int k = 0; k < error.Length; k++)
            {
                push += error[k] * errors[axis].OnLagged[k];
                lead += error[k] * errors[axis].OnLead[k];
                drag -= error[k] * errors[axis].OnRate[k];
            }

            // The model is of a tick's mean acceleration, in which the thrust that arrives during the tick looks like a lead.
            Four reaction = (lead - (1 - unfollowed) * push) / unfollowed;
            body.Push[axis] = choices.Around(1, scope.EffectivenessMargin) * push;
            body.Reaction[axis] = choices.Around(1, scope.EffectivenessMargin) * reaction;
            body.Damping = body.Damping.WithElement(axis, drag * choices.Between(1, collective));
        }

        double ratio = Math.Pow(scope.InertiaRatio, choices.Next());
        body.Inertia = (ratio, 1, (1 + ratio) * choices.Between(LeastFlatness, 1));
        return body;
    }

    private Four[] PerSpeed(Matrix<double> perCommand) => [.. perCommand.ToRowArrays().Select(row => Vector256.Create(row) * trims)];

    /// <summary>The motors share one curve (1 − κ)s + κs², whose exponent is n at the mean trim, and each hovers at its own place on it.</summary>
    private Four Bends(double n)
    {
        Four squares = (n - 1) * trims / (Vector256.Sum(trims) / 4);
        return squares / (Vector256.Create(2 - n) + 2 * squares);
    }
}
