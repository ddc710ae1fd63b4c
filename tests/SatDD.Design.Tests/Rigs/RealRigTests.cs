using SatDD.Testing;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Tests.Rigs;

/// <summary>Public logs of laboratory rigs, as they are, with nothing known but the inputs' range.</summary>
public sealed class RealRigTests
{
    [SkippableTheory]
    [InlineData("tclab-apmonitor/tclab_energy.txt", "Temperature 1,Temperature 2", "Heater 1,Heater 2", 0, 100, 12)]
    [InlineData("tclab-apmonitor/tclab_mimo.txt", "Temperature 1,Temperature 2", "Heater 1,Heater 2", 0, 100, 8)]
    [InlineData("tclab-dowling/tclab_sine.csv", "T1", "Q1", 0, 100, 15)]
    [InlineData("buck/buck_id.csv", "y", "input", 2.2, 2.5, 24)]
    public void The_loop_is_quicker_than_high_order_fits_to_each_half(string file, string outputs, string inputs, double min, double max, int order)
    {
        var data = PlantData.Read([Require.Data($"rigs/{file}")], outputs.Split(','), inputs.Split(','));
        int m = data.Inputs.Count;

        DesignFile design = Designer.DesignFromOutputs(data, new() { Min = [.. Enumerable.Repeat(min, m)], Max = [.. Enumerable.Repeat(max, m)] });

        Stretch log = data.Stretches.MaxBy(stretch => stretch.Length)!;
        foreach (Range half in new[] { ..(log.Length / 2), (log.Length / 2).. })
        {
            var (a, b) = Arx([.. log.States.Select(y => y[half])], [.. log.Inputs.Select(u => u[half])], order);
            OpenLoop loop = ControllerLaw.Of(design).Around(a, b);
            Assert.InRange((loop.A + loop.B * loop.K).SpectralRadius(), 0, Math.Min(1, a.SpectralRadius()));
            Assert.True(loop.Delayed(1).IsStable());
        }
    }

    /// <summary>Plain least squares with an offset, which shares nothing with the designer's fits.</summary>
    private static (Matrix A, Matrix B) Arx(double[][] outputs, double[][] inputs, int order)
    {
        double[][] all = [.. outputs, .. inputs];
        int p = outputs.Length, rows = all[0].Length - order;
        Matrix past = Matrix.Build.Dense(rows, order * all.Length + 1, (k, j) =>
            j == order * all.Length ? 1 : all[j % all.Length][k + order - 1 - j / all.Length]);
        Matrix theta = past.QR().Solve(Matrix.Build.Dense(rows, p, (k, i) => outputs[i][k + order]));
        return (
            Matrix.Build.Dense(order * p, order * p, (i, j) => j < p ? theta[i / p * all.Length + j, i % p] : j == i + p ? 1 : 0),
            Matrix.Build.Dense(order * p, inputs.Length, (i, j) => theta[i / p * all.Length + p + j, i % p]));
    }
}
