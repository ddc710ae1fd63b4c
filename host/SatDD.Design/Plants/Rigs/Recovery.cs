namespace SatDD.Design.Rigs;

/// <summary>How a model returns from rest at other outputs, under a saturating controller or under none.</summary>
internal static class Recovery
{
    /// <summary>Settled is within this share of the start.</summary>
    private const double Settled = 0.05;

    /// <summary>The steps after which the outputs, each in its own size, stay settled; infinite if they have not by the last step.</summary>
    public static double Steps(RigModel model, ControllerLaw? law, double[] start, double[] limits, double[] sizes, int mostSteps)
    {
        int n = model.States, m = limits.Length, p = start.Length, c = law?.Memory ?? 0;
        var (standing, holding) = model.StandingAt();
        double[] plant = model.A.Append(model.B).ToRowMajorArray(), now = new double[n + m], next = new double[n];
        double[] gain = law?.Gain.ToRowMajorArray() ?? new double[m * p], update = law?.Update.ToRowMajorArray() ?? [];
        double[] known = new double[p + c + 2 * m], memory = new double[c], asked = new double[m], waiting = new double[(model.Delay + 1) * m];
        Dense.Multiply(standing.ToRowMajorArray(), start, next);
        Dense.Multiply(law?.Start.ToRowMajorArray() ?? [], start, memory);
        for (int step = 0; step < model.Delay; step++)
        {
            Dense.Multiply(holding.ToRowMajorArray(), start, waiting.AsSpan((step + 1) * m, m));
        }

        double first = Size(start, sizes);
        int last = 0;
        for (int k = 0; k < mostSteps; k++)
        {
            double size = Size(next, sizes);
            last = size < Settled * first ? last : k + 1;
            if (!(size < 1e3 * first) || k > 2 * last + 20)
            {
                return size < Settled * first ? last : double.PositiveInfinity;
            }

            Array.Copy(next, now, n);
            Array.Copy(next, known, p);
            memory.CopyTo(known, p);
            Dense.Multiply(gain, known.AsSpan(0, p + c), asked);
            for (int j = 0; j < m; j++)
            {
                double applied = Math.Clamp(asked[j], -limits[j], limits[j]);
                (known[p + c + j], known[p + c + m + j]) = (applied, asked[j] - applied);
                waiting[k % (model.Delay + 1) * m + j] = applied;
                now[n + j] = waiting[(k + 1) % (model.Delay + 1) * m + j];
            }

            Dense.Multiply(update, known, memory);
            Dense.Multiply(plant, now, next);
        }

        return last < mostSteps ? last : double.PositiveInfinity;
    }

    private static double Size(double[] outputs, double[] sizes)
    {
        double largest = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(outputs[i]) / sizes[i]);
        }

        return largest;
    }
}
