using SatDD.Design.Quadcopter;
using SatDD.Shared;
using static SatDD.Design.Export.Routine;
using static SatDD.Shared.StateLayout;

namespace SatDD.Design.Export;

/// <summary>A quadcopter's law in the air, from the very record that a board would be given.</summary>
internal static class QuadcopterRoutine
{
    private static readonly string[] Errors = Numbered("x", MotorLag);
    private static readonly string[] Lags = Numbered("lag", Axes);
    private static readonly string[] Integrals = Numbered("integral", Axes);
    private static readonly string[] Signals = [.. Errors, .. Lags, .. Integrals];
    private static readonly string[] Asked = Numbered("u", Axes);
    private static readonly string[] Applied = Numbered("v", Axes);

    public static Routine Of(DesignFile design)
    {
        GainRecord gain = QuadcopterGain.ToRecord(design);
        bool perMotor = gain.Version == 1, holdsHeight = !design.Quadcopter!.PilotHasThrottle;
        return new()
        {
            About =
            [
                "The measurements are estimates less their references, the heading's wrapped to within half a turn. The commands run from 0 to 1.",
                "This is the law in the air, and nothing else: no estimator, arming, take-off, landing or failsafe. The proof assumes the "
                + "logged craft's motor order, axes and delay from sensing to motors. Reset the controller while the craft is on the ground.",
                perMotor
                    ? "u and v are each motor's command less its trim, as asked for and as clipped. The proof is for a throttle of 1."
                    : "u and v are the collective, roll, pitch and yaw, in shares of the hover command, as asked for and as clipped.",
            ],
            Measured =
            [
                "height error (m)", "roll error (rad)", "pitch error (rad)", "heading error (rad)",
                "climb error (m/s)", "roll rate (rad/s)", "pitch rate (rad/s)", "yaw rate error (rad/s)",
            ],
            Inputs = [.. Enumerable.Range(1, Motors).Select(motor => $"motor {motor}")],
            SampleTime = Math.Round(PeriodSeconds, 6),
            Memory = 2 * Axes,
            Resting = [.. gain.Trim.Select(Wide)],
            Settings =
            [
                new("throttle", 1, "the collective that the pilot asks for, as a share of the hover command"),
                new("hold_height", holdsHeight ? 1 : 0, "1 to hold height, or 0 to leave it to the throttle"),
                .. perMotor ? [] : new Setting[] { new("cell_volts", Wide(gain.TrimCellVolts), "one cell's voltage, smoothed over half a second") },
            ],
            Step =
            [
                ("hold", "clip(@hold_height, 0.0, 1.0)"),
                .. Errors.Select((name, i) => (name, i is Height or Climb ? $"hold * measured[{i}]" : $"measured[{i}]")),
                .. Lags.Select((name, i) => (name, i == Height && !perMotor ? $"hold * memory[{i}]" : $"memory[{i}]")),
                .. Integrals.Select((name, i) => (name, i == Height ? $"hold * memory[{Axes + i}]" : $"memory[{Axes + i}]")),
                .. Asked.Select((name, k) => (name, Sum(gain.K[k].Select(Wide), Signals))),
                .. perMotor ? PerMotor(gain) : AttitudeFirst(gain),
                .. Lags.Select((lag, k) => ($"memory[{k}]", Held(k == Height && !perMotor, $"v{k} + {Text(gain.LagPole)} * ({lag} - v{k})"))),
                .. Integrals.Select((_, k) => ($"memory[{Axes + k}]", Held(k == Height, NextIntegral(gain, k)))),
            ],
        };
    }

    private static (string, string)[] PerMotor(GainRecord gain) =>
    [
        .. Applied.Select((name, j) => (name, Within($"u{j}", gain.Limit[j]))),
        .. Applied.Select((name, j) => ($"inputs[{j}]", $"clip({Text(gain.Trim[j])} * @throttle + {name}, 0.0, 1.0)")),
    ];

    /// <summary>Roll, pitch and yaw are served first, and the collective is moved until they fit on every motor.</summary>
    private static (string, string)[] AttitudeFirst(GainRecord gain)
    {
        int[] motors = [.. Enumerable.Range(0, Motors)];
        return
        [
            .. Applied.Select((name, k) => (name, Within($"u{k}", gain.Limit[k]))).Skip(1),
            .. motors.Select(j => ($"d{j}", Sum(gain.Share[j].Select(Wide), Applied[1..]))),
            ("boost", $"clip({Text(gain.TrimCellVolts)} / most(@cell_volts, 1.0), {Text(gain.LeastBoost)}, {Text(gain.MostBoost)})"),
            .. motors.Select(j => ($"scale{j}", $"boost * {Text(gain.Trim[j])}")),
            ("low", motors.Aggregate(Text(gain.LeastCollective), (bound, j) => $"most({bound}, {Text(gain.Idle)} - d{j})")),
            ("high", motors.Aggregate(Text(gain.MostCollective), (bound, j) => $"least({bound}, 1.0 / scale{j} - d{j})")),
            ("collective", "clip(@throttle + u0, low, high)"),
            ("v0", "collective - @throttle"),
            .. motors.Select(j => ($"inputs[{j}]", $"clip(scale{j} * (collective + d{j}), 0.0, 1.0)")),
        ];
    }

    private static string NextIntegral(GainRecord gain, int axis) => Within(
        Sum([1, Wide(PeriodSeconds), .. gain.E[axis].Select(Wide)], [Integrals[axis], Errors[axis], .. Asked.Zip(Applied, (u, v) => $"({u} - {v})")]),
        gain.IntegralLimit[axis]);

    private static string Held(bool isHeight, string formula) => isHeight ? $"hold * ({formula})" : formula;

    private static string Within(string formula, float bound) => $"clip({formula}, -{Text(bound)}, {Text(bound)})";

    private static string Text(float value) => Number(Wide(value));

    private static double Wide(float value) => value;
}
