using System.Text.Json.Serialization;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>
/// A quadcopter near hover. With v the commands less trim and f the same through the motor lag, the vertical and
/// angular accelerations over one tick are <see cref="Effectiveness"/>·f + <see cref="Lead"/>·(v − f), as it was
/// <see cref="Delay"/> ago, less <see cref="Damping"/> times the axis's own rate.
/// </summary>
public sealed record HoverModel
{
    /// <summary>Seconds per tick.</summary>
    public const double Period = StateLayout.PeriodMicroseconds / 1e6;

    internal const double Gravity = 9.80665;

    private const int States = StateLayout.Count;
    private const int Motors = StateLayout.Motors;

    /// <summary>Each motor's hover command, between 0 and 1.</summary>
    public required IReadOnlyList<double> Trim { get; init; }

    /// <summary>a in f⁺ = a f + (1 − a) v.</summary>
    public required double LagPole { get; init; }

    /// <summary>Rows thrust, roll, pitch and yaw, a column per motor: m/s² or rad/s² per unit of command.</summary>
    public required Matrix Effectiveness { get; init; }

    /// <summary>The same for v − f: positive for the reaction of the rotors' inertia, negative for latency.</summary>
    public required Matrix Lead { get; init; }

    /// <summary>A row per motor, columns thrust, roll, pitch and yaw: the sign of that motor's effect.</summary>
    public required Matrix Mixer { get; init; }

    /// <summary>
    /// Seconds from a command to the start of its effect, apart from the lag. With Delay = (n + φ)·<see cref="Period"/>, a tick feels
    /// 1 − φ of the motors' effect n ticks ago and φ of that a tick earlier. Version 1 files have none: their <see cref="Lead"/> stands for it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Delay { get; init; }

    /// <summary>Seconds either way by which the timing may be off, at the design's confidence. It includes what the lag's error does to timing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double DelayError { get; init; }

    /// <summary>For climb, roll, pitch and yaw: the deceleration per unit of that rate, in 1/s. Null stands for none.</summary>
    public IReadOnlyList<double>? Damping { get; init; }

    /// <summary>The motors' time constant in seconds.</summary>
    [JsonIgnore]
    public double MotorLag => -Period / Math.Log(LagPole);

    /// <summary>The pole of a motor lag, rounded as the board holds it.</summary>
    public static double PoleOf(double motorLag) => (float)Math.Exp(-Period / motorLag);

    /// <summary>The <see cref="Lead"/> of a craft whose rotors react by <paramref name="reaction"/>·(v − m) at each instant, m being v through their lag.</summary>
    public static Matrix LeadOverTick(Matrix effectiveness, Matrix reaction, double motorLag) =>
        Unfollowed(motorLag) * reaction + (1 - Unfollowed(motorLag)) * effectiveness;

    /// <summary>The mean of v − m over a tick, as a share of its value at the start.</summary>
    internal static double Unfollowed(double motorLag) => motorLag * (1 - Math.Exp(-Period / motorLag)) / Period;

    /// <summary>min(trim, 1 − trim), as the board holds it.</summary>
    internal static double[] LimitsAt(IEnumerable<double> trims) => [.. trims.Select(trim => (double)Math.Min((float)trim, 1 - (float)trim))];

    /// <summary>An axis's acceleration when every motor moves by one unit in its favour.</summary>
    internal double Authority(Axis axis) => Effectiveness.Row(axis.Index) * Mixer.Column(axis.Index);

    /// <summary>The n of thrust ∝ commandⁿ near hover: 1 for a straight thrust curve, and 2 for a square one.</summary>
    internal double ThrustExponent => Trim.Select((trim, motor) => trim * Effectiveness[Axis.Thrust.Index, motor]).Sum() / Gravity;

    /// <summary>The stronger of roll and pitch over the weaker.</summary>
    internal double TiltRatio => Math.Max(Authority(Axis.Roll) / Authority(Axis.Pitch), Authority(Axis.Pitch) / Authority(Axis.Roll));

    internal double DampingOf(Axis axis) => Damping?[axis.Index] ?? 0;

    /// <summary>The same craft to first order with no delay: G f, δ ago, is G f − δ G f′.</summary>
    internal HoverModel WithDelayAsLead() => this with { Delay = 0, Lead = Lead - Delay * (1 - LagPole) / Period * Effectiveness };

    /// <summary>The 16-state plant: these accelerations, and the board's own lag filters and integrators. It has the delay to first order only.</summary>
    internal Plant ToPlant()
    {
        HoverModel prompt = WithDelayAsLead();
        Matrix transition = Matrix.Build.Dense(States, Motors + States);
        transition.SetSubMatrix(0, Motors, Matrix.Build.DenseIdentity(States));
        foreach (Axis axis in Axis.All)
        {
            transition[axis.Position, Motors + axis.Rate] = Period;
            transition[axis.Integral, Motors + axis.Position] = Period;
            transition += Entry(axis) * prompt.Acceleration(axis);
            transition -= DampingOf(axis) * Entry(axis) * RateOf(axis);
        }

        for (int motor = 0; motor < Motors; motor++)
        {
            int lag = StateLayout.MotorLag + motor;
            transition[lag, motor] = 1 - LagPole;
            transition[lag, Motors + lag] = LagPole;
        }

        return new Plant
        {
            B = transition.SubMatrix(0, States, 0, Motors),
            A = transition.SubMatrix(0, States, Motors, States),
            Limit = LimitsAt(Trim),
        };
    }

    /// <summary>What the motors do to an axis, before the delay, as a row over [v; x].</summary>
    internal Matrix Acceleration(Axis axis) =>
        OverInputsAndStates(Effectiveness.Row(axis.Index).ToRowMatrix(), Lead.Row(axis.Index).ToRowMatrix());

    /// <summary>An axis's own rate as a row over [v; x].</summary>
    internal static Matrix RateOf(Axis axis) => Algebra.Eye(Motors + States).RowRange(Motors + axis.Rate, 1);

    /// <summary>The column by which an acceleration held for one tick moves x.</summary>
    internal static Matrix Entry(Axis axis) => Matrix.Build.Dense(States, 1, (state, _) =>
        state == axis.Rate ? Period : state == axis.Position ? Period * Period / 2 : 0);

    /// <summary>onLagged·f + onLead·(v − f) as rows over [v; x].</summary>
    internal static Matrix OverInputsAndStates(Matrix onLagged, Matrix onLead)
    {
        Matrix rows = Matrix.Build.Dense(onLagged.RowCount, Motors + States);
        rows.SetSubMatrix(0, 0, onLead);
        rows.SetSubMatrix(0, Motors + StateLayout.MotorLag, onLagged - onLead);
        return rows;
    }
}
