namespace SatDD.Logs;

/// <summary>
/// The seconds by which the filters that a Blackbox header declares hold its sensors back. Far below a filter's cutoff, where
/// a craft is identified, that delay is all that it does. Notches that follow the rotors are left in the measured delay.
/// </summary>
internal static class DeclaredFilters
{
    // Lower cutoffs than this are damage, or leave nothing to identify.
    private const double LeastHertz = 4;

    /// <summary>Delay times cutoff in rad/s, by Betaflight's numbering: one pole, Butterworth, two poles, three poles.</summary>
    private static readonly double[] Shapes = [1, Math.Sqrt(2), 2 / 1.554, 3 / 1.961];

    public static double GyroDelay(BlackboxHeader header)
    {
        // A moving cutoff runs from its first figure to its second with the throttle, and hover is about a third of the way.
        int[] moving = [.. header.Numbers("gyro_lpf1_dyn_hz"), .. header.Numbers("gyro_lowpass_dyn_hz")];
        double? first = moving is [> 0 and int low, int high] ? low + (high - low) / 3.0 : header.Number("gyro_lpf1_static_hz", "gyro_lowpass_hz", "gyro_lpf_hz");
        return LowPass(first, header.Number("gyro_lpf1_type", "gyro_lowpass_type", "gyro_soft_type", "gyro_lpf_type"))
            + LowPass(header.Number("gyro_lpf2_static_hz", "gyro_lowpass2_hz"), header.Number("gyro_lpf2_type", "gyro_lowpass2_type"))
            + header.Numbers("gyro_notch_hz").Zip(header.Numbers("gyro_notch_cutoff"), Notch).Take(2).Sum();
    }

    /// <summary>Betaflight gives the cutoff in hundredths, and INAV in hertz.</summary>
    public static double AccelerometerDelay(BlackboxHeader header) =>
        header.Number("acc_lpf_hz") is { } cutoff ? LowPass(cutoff > 255 ? cutoff / 100.0 : cutoff, shape: 1) : 0;

    private static double LowPass(double? hertz, int? shape) => hertz >= LeastHertz ? Shapes.ElementAtOrDefault(shape ?? 0) / (Math.Tau * hertz.Value) : 0;

    // 1 / (Q ω₀), with Q = f₀ f₁ / (f₀² − f₁²).
    private static double Notch(int centre, int edge) =>
        edge >= LeastHertz && centre > edge ? (1 - Math.Pow((double)edge / centre, 2)) / (Math.Tau * edge) : 0;
}
