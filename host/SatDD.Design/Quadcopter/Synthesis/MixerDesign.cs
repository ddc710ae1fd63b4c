using SatDD.Shared;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Quadcopter;

/// <summary>Shares the motors' range between the collective and the three axes, so that no throttle or battery takes the axes' part away.</summary>
internal static class MixerDesign
{
    /// <summary>A cell off the charger, and where the board's failsafe begins.</summary>
    public const double FullCellVolts = 4.2, FailsafeCellVolts = 3.2;

    /// <summary>The voltage of a cell under load halfway through a flight, for a log that does not say.</summary>
    public const double UsualCellVolts = 3.8;

    private const double Idle = 0.05;

    /// <summary>In rad/s², at an axis's limit. A recovery needs no more, and a wider limit makes the thrust curve's bend count for more.</summary>
    private const double TiltAcceleration = 190, YawAcceleration = 6;

    /// <summary>Keeps the limits inside the board's own check, whatever it rounds.</summary>
    private const double Clearance = 0.995;

    /// <summary>A law with the craft's trims, its shares and limits, and no feedback yet.</summary>
    /// <param name="craft">The craft.</param>
    /// <param name="period">The board's period in seconds.</param>
    /// <param name="flownVolts">The voltage of a cell at which the trims hover. Null if the board cannot measure it, and so cannot boost.</param>
    /// <param name="range">The throttle's range.</param>
    public static ControlLaw Frame(HoverModel craft, double period, double? flownVolts, MixerRange range)
    {
        double exponent = Math.Clamp(craft.ThrustExponent, 1, 2), highest = craft.Trim.Max();
        double leastBoost = Math.Min(1, flownVolts / FullCellVolts ?? 1), mostBoost = Math.Max(1, flownVolts / FailsafeCellVolts ?? 1);
        var mixer = new AttitudeMixer
        {
            Share = Shares(craft).InSinglePrecision(),
            LeastCollective = (float)CollectiveFor(range.LeastThrust, exponent),
            MostCollective = (float)Math.Min(CollectiveFor(range.MostThrust, exponent), 1 / (leastBoost * highest)),
            Idle = (float)Idle,
            TrimCellVolts = (float)(flownVolts ?? UsualCellVolts),
            LeastBoost = (float)leastBoost,
            MostBoost = (float)mostBoost,
        };

        double LimitFor(Axis axis, double acceleration, double least, double most) =>
            Math.Clamp(acceleration / (craft.Effectiveness * Diagonal(craft.Trim) * mixer.ToMotors)[axis.Index, axis.Index], least, most);
        double tilt = LimitFor(Axis.Roll, TiltAcceleration, least: 0.3, most: 0.55), yaw = LimitFor(Axis.Yaw, YawAcceleration, least: 0.09, most: 0.25);

        // Yaw is the weakest axis and asks for little, so it gives up only half as much, in proportion, as the tilt.
        double tight = Math.Min(1, Fit(mixer, craft.Trim, [tilt, tilt, yaw]));
        double[] wanted = [tight * tilt, tight * tilt, Math.Sqrt(Math.Max(0, tight)) * yaw];
        double fit = Clearance * Math.Min(1, Fit(mixer, craft.Trim, wanted));
        var law = new ControlLaw
        {
            K = Matrix.Build.Dense(StateLayout.Axes, StateLayout.Count),
            E = Matrix.Build.Dense(StateLayout.Axes, StateLayout.Axes),
            Trim = craft.Trim,
            Limit = [0, .. wanted.Select(limit => (double)(float)(fit * limit))],
            LagPole = (float)Math.Exp(-period / craft.MotorLag),
            Mixer = mixer,
        };
        return law with { Limit = [(float)(range.HeightShare * HeightsRoom(law)), .. law.Limit.Skip(1)] };
    }

    /// <summary>Whether the boost reaches from a full battery to the failsafe, to within the rounding of a board's numbers.</summary>
    public static bool FollowsBattery(AttitudeMixer mixer) =>
        mixer.TrimCellVolts / mixer.LeastBoost >= FullCellVolts - 1e-5 && mixer.TrimCellVolts / mixer.MostBoost <= FailsafeCellVolts + 1e-5;

    /// <summary>The most boost that the height's proof covers: a craft that has lost a third of its spare thrust is not promised its height.</summary>
    public static double HeightsBoost(ControlLaw law) => Math.Min(law.Mixer!.MostBoost, 3 / (2 + law.Trim.Max()));

    /// <summary>The collective that the hardest-working motor can still give at that boost.</summary>
    public static double HeightsTop(ControlLaw law) => 1 / (HeightsBoost(law) * law.Trim.Max());

    /// <summary>How far the collective can go either way from hover, when the attitude asks for nothing.</summary>
    public static double HeightsRoom(ControlLaw law) => Math.Min(1 - law.Mixer!.LeastCollective, Math.Min(law.Mixer.MostCollective, HeightsTop(law)) - 1);

    /// <summary>Each axis moves only itself, and roll and pitch are equally strong, so that they can share their gains.</summary>
    private static Matrix Shares(HoverModel craft)
    {
        Matrix share = (craft.Effectiveness * Diagonal(craft.Trim)).Inverse().ColumnRange(StateLayout.Roll, GainRecord.MixerAxes);
        double[] sizes = [.. share.ColumnAbsoluteSums().Select(sum => sum / StateLayout.Motors)];
        double tilt = Math.Max(sizes[0], sizes[1]);
        return share * Diagonal([1 / tilt, 1 / tilt, 1 / sizes[2]]);
    }

    /// <summary>The root of (2 − n) C + (n − 1) C² = thrust, in the form that also holds at n = 1.</summary>
    private static double CollectiveFor(double thrust, double n) => 2 * thrust / (2 - n + Math.Sqrt((2 - n) * (2 - n) + 4 * (n - 1) * thrust));

    /// <summary>The largest multiple of these limits for which some allowed collective always fits, on the weakest battery.</summary>
    private static double Fit(AttitudeMixer mixer, IReadOnlyList<double> trims, double[] limits)
    {
        Matrix reach = mixer.Share * Diagonal(limits);
        return Enumerable.Range(0, StateLayout.Motors).Min(motor =>
        {
            double top = 1 / (mixer.MostBoost * trims[motor]), apart = reach.EnumerateRows().Max(other => (reach.Row(motor) - other).L1Norm());
            return Math.Min((top - mixer.Idle) / apart, Math.Min(mixer.MostCollective - mixer.Idle, top - mixer.LeastCollective) / reach.Row(motor).L1Norm());
        });
    }
}

/// <summary>What the motors' range is wanted for.</summary>
/// <param name="LeastThrust">At the least collective, as a share of the weight.</param>
/// <param name="MostThrust">At the most, if the motors have it.</param>
/// <param name="HeightShare">The share of the collective's room that the height's proof counts on; the rest is spare for the attitude.</param>
internal sealed record MixerRange(double LeastThrust, double MostThrust, double HeightShare = 0.7);
