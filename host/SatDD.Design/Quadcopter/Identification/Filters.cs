namespace SatDD.Design.Quadcopter.Identification;

/// <summary>Causal filters at the tick rate. They are linear, so filtering both sides of an equation keeps it true.</summary>
internal static class Filters
{
    /// <summary>f⁺ = a f + (1 − a) signal. Where f starts is unknown, and the mean is the best guess.</summary>
    public static double[] Lag(double[] signal, double pole)
    {
        double[] lagged = new double[signal.Length];
        double state = signal.Average();
        for (int k = 0; k < signal.Length; k++)
        {
            lagged[k] = state;
            state = pole * state + (1 - pole) * signal[k];
        }

        return lagged;
    }

    /// <summary>The integral of a signal's swings, forgetting over two seconds so that it cannot drift.</summary>
    public static double[] Integral(double[] signal)
    {
        const double Memory = 2;
        double mean = signal.Average();
        double[] lagged = Lag([.. signal.Select(value => value - mean)], Math.Exp(-HoverModel.Period / Memory));
        return [.. lagged.Zip(signal, (sum, value) => Memory * sum + (value - mean) * HoverModel.Period / 2)];
    }
}

/// <summary>Second-order Butterworth filters, in Hz. A low edge of zero keeps the slow part.</summary>
internal sealed record Band(double Low, double High)
{
    /// <summary>Above this, a differenced gyro holds more vibration than motion.</summary>
    public static readonly Band Motion = new(0, 7.5);

    public double[] Apply(double[] signal)
    {
        // Started at rest on the first few samples.
        double start = signal.Take(5).Average();
        double[] passed = new double[signal.Length];
        for (int k = 0; k < signal.Length; k++)
        {
            passed[k] = signal[k] - start;
        }

        Filter(passed, High, highPass: false);
        if (Low > 0)
        {
            Filter(passed, Low, highPass: true);
        }

        return passed;
    }

    // By the bilinear transform.
    private static void Filter(double[] signal, double hertz, bool highPass)
    {
        double warped = Math.Tan(Math.PI * hertz * HoverModel.Period), square = warped * warped;
        double norm = 1 + Math.Sqrt(2) * warped + square;
        double b0 = (highPass ? 1 : square) / norm, b1 = highPass ? -2 * b0 : 2 * b0;
        double a1 = 2 * (square - 1) / norm, a2 = (1 - Math.Sqrt(2) * warped + square) / norm;
        double first = 0, second = 0;
        for (int k = 0; k < signal.Length; k++)
        {
            double input = signal[k], output = b0 * input + first;
            (first, second) = (b1 * input - a1 * output + second, b0 * input - a2 * output);
            signal[k] = output;
        }
    }
}
