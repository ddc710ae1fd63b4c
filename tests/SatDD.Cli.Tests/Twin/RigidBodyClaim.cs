using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Design.Quadcopter;
using SatDD.Shared;
using static SatDD.Twin.BoardLaw;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace SatDD.Twin;

/// <summary>A version 2 certificate: from when one tick is due to when the next is, V shrinks as exp(−2λt).</summary>
internal sealed class RigidBodyClaim : IClaim
{
    private readonly HoverModel model;
    private readonly BodyProof proof;
    private readonly BoardLaw law;
    private readonly PossibleCraft craft;

    // Takes the rotors' speeds apart into the collective, roll, pitch and yaw.
    private readonly Four[] unmix;

    public RigidBodyClaim(HoverModel model, GainRecord gain, BodyProof proof)
    {
        (this.model, this.proof, law) = (model, proof, new(gain));
        Measure = proof.Tilt.AtTick.DiagonalStack(proof.Tilt.AtTick).DiagonalStack(proof.Yaw.AtTick);
        Matrix<double> mix = CreateMatrix.Dense(4, 4, (motor, axis) => axis == 0 ? 1.0 : gain.Share[motor][axis - 1]);
        unmix = [.. mix.Inverse().ToRowArrays().Select(row => Vector256.Create(row))];
        craft = new(model, proof.Scope, unmix[0]);
    }

    /// <summary>The state is that of roll, then of pitch, then of yaw.</summary>
    public Matrix<double> Measure { get; }

    public double Decay => proof.Decay;

    public double Period => Scope.Period;

    private ProofScope Scope => proof.Scope;

    private int PerAxis => Measure.RowCount / 3;

    public double Most(int state) => (state % PerAxis) switch
    {
        Angle or Rate => double.PositiveInfinity,
        Integral => law.Gain.IntegralLimit[1 + state / PerAxis],
        Followed => law.Gain.Limit[1 + state / PerAxis] * (1 + Scope.SupplyError),
        _ => law.Gain.Limit[1 + state / PerAxis],
    };

    public double[] Tick(double[] x, Choices choices)
    {
        double[][] axes = [x[..PerAxis], x[PerAxis..^PerAxis], x[^PerAxis..]];
        double collective = choices.Between(law.Gain.LeastCollective, law.Gain.MostCollective) * choices.Around(1, Scope.SupplyError);
        Body body = craft.Choose(choices, collective);
        Four speeds = Vector256.Create(collective) + law.Differential(axes, Followed);
        Motion motion = Motion.At(Entries(axes, Angle), Entries(axes, Rate), speeds);

        List<(double Arrival, Four Command)> newestFirst = [];
        for (int entry = Commands; entry < axes[0].Length; entry++)
        {
            double sent = choices.Between(0, Scope.Lateness) - (1 + entry - Commands) * Scope.Period;
            newestFirst.Add(Send(choices, law.Differential(axes, entry), sent));
        }

        double late = choices.Between(0, Scope.Lateness);
        motion = Fly(body, motion, newestFirst, 0, late);
        Read(motion, axes);
        for (int axis = 1; axis < 4; axis++)
        {
            law.Step(axis, axes[axis - 1]);
        }

        newestFirst.Insert(0, Send(choices, law.Differential(axes, Commands), late));
        Read(Fly(body, motion, newestFirst, late, Scope.Period), axes);
        return [.. axes[0], .. axes[1], .. axes[2]];
    }

    private static Four Entries(double[][] axes, int entry) => Vector256.Create(0, axes[0][entry], axes[1][entry], axes[2][entry]);

    /// <summary>The motors follow the newest command that has reached them.</summary>
    private static Motion Fly(Body body, Motion motion, List<(double Arrival, Four Command)> newestFirst, double now, double end)
    {
        if (newestFirst[^1].Arrival > now + 1e-9 && end > now)
        {
            throw new InvalidOperationException("The certificate's state leaves out a command that the motors may still be following.");
        }

        for (int age = newestFirst.Count - 1; age >= 0; age--)
        {
            double until = end;
            for (int newer = 0; newer < age; newer++)
            {
                until = Math.Min(until, newestFirst[newer].Arrival);
            }

            motion = until > now ? body.Fly(motion, newestFirst[age].Command, until - now) : motion;
            now = Math.Max(now, until);
        }

        return motion;
    }

    private void Read(Motion motion, double[][] axes)
    {
        Four pose = motion.Pose;
        for (int axis = 1; axis < 4; axis++)
        {
            double[] x = axes[axis - 1];
            (x[Angle], x[Rate], x[Followed]) = (pose[axis], motion.Rates[axis], Vector256.Dot(unmix[axis], motion.Speeds));
        }
    }

    /// <summary>Each command has a delay, a throttle and a battery of its own.</summary>
    private (double Arrival, Four Command) Send(Choices choices, Four differential, double sent)
    {
        double delay = Math.Max(0, choices.Around(model.Delay, model.DelayError + Scope.DelayMargin));
        Four command = law.Mix(differential, choices.Between(0, 3), choices.Between(law.Gain.LeastBoost, law.Gain.MostBoost));
        return (sent + delay, choices.Around(1, Scope.SupplyError) * command);
    }
}
