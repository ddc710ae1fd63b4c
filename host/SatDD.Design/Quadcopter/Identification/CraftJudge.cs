using MathNet.Numerics.Statistics;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>Refuses a craft that should be mended and not tuned.</summary>
internal static class CraftJudge
{
    /// <summary>A motor's strength over the median of the others.</summary>
    private const double LeastStrength = 0.6, HealthyStrength = 0.75;

    /// <summary>How far a motor must be able to move from its hover command.</summary>
    private const double LeastRoom = 0.05, HealthyRoom = 0.15;

    /// <summary>A wrong sign counts when it is this many standard errors from zero, and this share of the motors' mean effect.</summary>
    private const double Significance = 5, LeastShare = 0.4;

    /// <summary>A motor is called weak only if it still would be with this many standard errors in its favour.</summary>
    private const double WeakSignificance = 2;

    /// <summary>
    /// A wrong mixer also spoils the model's fit, so this comes first. It rests on fits that do not use the mixer, and only on
    /// those that explain their axis well. Thrust is no witness, since an off-centre IMU mixes roll and pitch into it.
    /// </summary>
    public static void RequireWiredAsLogged(IdentifiedCraft craft)
    {
        Matrix mixer = craft.Mixer;
        List<Axis>[] opposed = [.. Enumerable.Range(0, StateLayout.Motors).Select(_ => new List<Axis>())];
        PlainFit[] telling = [.. craft.Plain.Where(fit => fit.Rows.Axis != Axis.Thrust && DataJudge.IsTelling(fit.Rows, fit.Explained))];
        if (telling.Count(fit => fit.Rows.Axis != Axis.Yaw) < 2 || craft.Flights.All(flight => flight.Recording.MixerIsGuessed))
        {
            return;
        }

        foreach (PlainFit fit in telling)
        {
            Estimate effect = fit.PerMotor();
            double usual = effect.Value.L1Norm() / StateLayout.Motors;
            int[] wrong =
            [
                .. Enumerable.Range(0, StateLayout.Motors).Where(motor =>
                    -effect.Value[motor] * mixer[motor, fit.Rows.Axis.Index] > Math.Max(Significance * effect.Deviation(motor), LeastShare * usual)),
            ];

            // With no instrument, an axis that moves against all four motors is a controller that answers gusts.
            if (fit.Rows.IsInstrumented || wrong.Length < StateLayout.Motors)
            {
                Array.ForEach(wrong, motor => opposed[motor].Add(fit.Rows.Axis));
            }
        }

        string[] faults = [.. opposed.Index().Where(motor => motor.Item.Count > 0).Select(motor => Describe(motor.Index, opposed, mixer))];
        if (faults.Length > 0)
        {
            throw new DesignRefusedException(
                "motors-miswired",
                $"The motors do not act as the log says that they should: {string.Join("; ", faults)}. "
                + "Take the propellers off, run satdd motors, and correct the wiring, the propellers or the sensor's mounting.");
        }
    }

    /// <summary>Returns warnings about what is poor but can still be tuned.</summary>
    public static List<string> RequireSound(IdentifiedCraft craft)
    {
        List<string> warnings = [];
        HoverModel model = craft.Model;
        int weakest = Enumerable.Range(0, StateLayout.Motors).MinBy(motor => Strength(model, motor));
        double share = Strength(model, weakest);
        Judge(
            share + WeakSignificance * craft.Unknowns.Deviation(unknowns => Strength(craft.ModelAt(unknowns), weakest)),
            (LeastStrength, HealthyStrength),
            "weak-motor",
            $"Motor {weakest + 1} has about {100 * Math.Max(0, share):0}% of the others' strength. Check its propeller, "
            + "bearings and wiring, or replace it, and fly again.");

        double highest = model.Trim.Max(), lowest = model.Trim.Min();
        Judge(
            1 - highest,
            (LeastRoom, HealthyRoom),
            "thrust-margin",
            $"Motor {model.Trim.ToList().IndexOf(highest) + 1} needs {100 * highest:0}% of full power to hover, which leaves little to recover with. "
            + "Lighten or balance the craft, or charge its battery, and fly again.");
        Judge(
            lowest,
            (LeastRoom, LeastRoom),
            "thrust-margin",
            $"Motor {model.Trim.ToList().IndexOf(lowest) + 1} hovers at {100 * lowest:0}% of full power, "
            + "so it cannot slow down to help. Balance the craft, and fly again.");
        return warnings;

        void Judge(double figure, (double Least, double Healthy) bounds, string reason, string message)
        {
            if (!(figure >= bounds.Least))
            {
                throw new DesignRefusedException(reason, message);
            }

            if (figure < bounds.Healthy)
            {
                warnings.Add(message);
            }
        }
    }

    /// <summary>
    /// Over the median of the others'. Thrust goes about as strength × command², so slope over trim is strength, whatever share
    /// of the load a motor has.
    /// </summary>
    private static double Strength(HoverModel model, int motor)
    {
        double Of(int one) => Axis.All.Except([Axis.Yaw])
            .Average(axis => model.Effectiveness[axis.Index, one] * model.Mixer[one, axis.Index] / model.Authority(axis)) / model.Trim[one];
        return Of(motor) / Enumerable.Range(0, StateLayout.Motors).Except([motor]).Select(Of).Median();
    }

    private static string Describe(int motor, List<Axis>[] opposed, Matrix mixer)
    {
        Axis[] tilts = [Axis.Roll, Axis.Pitch];
        int place = Enumerable.Range(0, StateLayout.Motors).First(other =>
            tilts.All(axis => mixer[other, axis.Index] != mixer[motor, axis.Index] == opposed[motor].Contains(axis)));
        return place == motor ? $"motor {motor + 1} spins in reverse"
            : tilts.All(opposed[motor].Contains) && opposed[place].Count == 0 ? $"motor {motor + 1} pushes downwards, so it or its propeller is reversed"
            : $"motor {motor + 1} is swapped into the place of motor {place + 1}";
    }
}
