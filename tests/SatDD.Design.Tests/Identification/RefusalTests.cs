using System.Text.RegularExpressions;

namespace SatDD.Design.Tests.Identification;

/// <summary>Data that must not give a certificate, each kind with its own message.</summary>
public sealed class RefusalTests
{
    private static readonly Rig Gentle = Rig.Benchmark with { Feedback = 0.1 * Rig.Benchmark.Feedback };

    [Fact]
    public void Too_few_rows() => Refused("too-few-rows", "at least 135", Rig.Benchmark.Run(40, 1));

    [Fact]
    public void A_constant_column()
    {
        Stretch log = Rig.Benchmark.Run(500, 1);
        Array.Fill(log.States[1], 7);
        Refused("constant-column", "'x2' is constant at 7", log);
    }

    [Fact]
    public void A_repeated_column()
    {
        Stretch log = Rig.Benchmark.Run(500, 1);
        log.Inputs[2] = log.Inputs[0];
        Refused("rank-deficient", "'u3' is a combination of u1, u2", log);
    }

    [Fact]
    public void Pure_feedback_on_one_input() =>
        Refused("no-excitation", "determine u2,", (Rig.Benchmark with { Reference = [1, 0, 1] }).Run(1000, 1));

    [Theory]
    [InlineData(Method.Refined, 0.05, 0, "lag")]
    [InlineData(Method.Direct, 0.5, 0, "lag")]
    [InlineData(Method.Indirect, 0, 1, "the inputs one step earlier")]
    [InlineData(Method.Refined, 0, 6, "the inputs 6 steps earlier")]
    public void A_missing_lag_or_delay(Method method, double lag, int delay, string words) =>
        Refused("model-misfit", words, (Gentle with { Lag = lag, Delay = delay }).Run(2000, 1), method);

    [Theory]
    [InlineData(0, 1, 0, "likely 'u2' is logged a row late,")]
    [InlineData(2, 2, 2, "'u1' is logged 2 rows late and 'u2' is logged 2 rows late and 'u3'")]
    [InlineData(1, 0, 3, "likely 'u1' is logged a row late and 'u3' is logged 3 rows late,")]
    public void Inputs_that_are_late_each_by_its_own_rows(int first, int second, int third, string words)
    {
        Stretch log = (Rig.Benchmark with { Noise = [0.02, 0.02, 0.02] }).Run(1500, 1);
        double[][] late = [.. log.Inputs.Zip([first, second, third], (column, rows) => column[(3 - rows)..^rows])];
        Refused("model-misfit", words, new([.. log.States.Select(column => column[3..])], late));
    }

    [Fact]
    public void An_input_that_hardly_acts_is_not_taken_for_a_late_one()
    {
        var plant = new Plant { A = Plants.Rows([1.02, 0.1], [0, 0.9]), B = Plants.Rows([0.3, 0], [0.1, 0.008]), Limit = [1, 1] };
        var rig = new Rig(plant, Plants.Rows([-0.6, -0.1], [0.1, -0.4]), [0.5, 0.3], [0.05, 0.05]) { ProcessNoise = [0.05, 0.05] };

        Assert.True(Designer.VerifyOn(Designer.Design(new PlantData(rig.Run(2500, 1)), rig.Known), rig.Truth).Holds);
    }

    [Fact]
    public void A_limit_about_a_high_trim_that_the_log_does_not_bear_out_is_warned_of()
    {
        var rig = new Rig(new() { A = Plants.Rows([1.05]), B = Plants.Rows([0.05]), Limit = [20] }, Plants.Rows([-8]), [6], [0.01]);
        var data = new PlantData(rig.Run(500, 1).Scaled(inputOffset: 80));

        Assert.Contains("from 30 to 130", Assert.Single(Designer.Design(data, new() { Limit = [50], Trim = [80] }).Cautions!));
        Assert.Empty(Designer.Design(data, new() { Min = [0], Max = [100], Trim = [80] }).Cautions ?? []);
    }

    [Fact]
    public void A_glitch()
    {
        Stretch log = Rig.Benchmark.Run(2000, 1);
        log.States[0][700] = 12;
        Refused("model-misfit", "data row 701 of log 1", log);
    }

    [Fact]
    public void An_offset() => Refused("model-misfit", "setpoint", Rig.Benchmark.Run(3000, 1).Scaled(stateOffset: 0.5));

    [Fact]
    public void The_command_in_place_of_the_instrument()
    {
        Stretch log = Rig.Benchmark.Run(4000, 1);
        double[][] command = [.. log.Instruments.Zip(log.States, (r, y) => r.Zip(y, (a, b) => a - b).ToArray())];
        Refused("model-misfit", "computed from the measured state", log with { Instruments = command }, Method.Indirect);
    }

    [Theory]
    [InlineData(0.95)]
    [InlineData(0)]
    public void A_mode_that_no_input_moves(double confidence)
    {
        var plant = new Plant { A = Plants.Rows([1.01, 0], [0, 1.003]), B = Plants.Rows([1], [0]), Limit = [1] };
        var rig = new Rig(plant, Plants.Rows([-0.5, 0]), [1], [0.05, 0.05]) { ProcessNoise = [0.01, 0.01] };

        var refusal = Assert.Throws<DesignRefusedException>(
            () => Designer.Design(new PlantData(rig.Run(2000, 1)), rig.Known, new() { Confidence = confidence }));

        Assert.Equal("unstabilisable", refusal.Reason);
        Assert.Contains("mostly of x2", refusal.Message);
    }

    [Fact]
    public void Thin_data_is_told_how_much_more_and_that_much_does()
    {
        Rig rig = Rig.Random(15);
        var refusal = Assert.Throws<DesignRefusedException>(() => Designer.Design(new PlantData(rig.Run(3000, 1)), rig.Known));
        int rows = int.Parse(
            Regex.Match(refusal.Message, @"\((\d+) rows\)").Groups[1].Value,
            System.Globalization.CultureInfo.InvariantCulture);

        Assert.Equal("data-too-thin", refusal.Reason);
        Assert.InRange(rows, 6000, 100_000);
        Assert.True(Designer.VerifyOn(Designer.Design(new PlantData(rig.Run(rows, 2)), rig.Known), rig.Truth).Holds);
    }

    [Fact]
    public void A_misfit_can_be_accepted_only_with_no_confidence()
    {
        var data = new PlantData((Gentle with { Lag = 0.1 }).Run(1000, 1));

        Assert.Throws<Logs.InputException>(() => Designer.Design(data, Gentle.Known, new() { AcceptMisfit = true }));
        Assert.Contains(
            Designer.Design(data, Gentle.Known, new() { AcceptMisfit = true, Confidence = 0 }).Notes,
            note => note.Contains("does not fit"));
    }

    private static void Refused(string reason, string words, Stretch log, Method method = Method.Refined)
    {
        var refusal = Assert.Throws<DesignRefusedException>(
            () => Designer.Design(new PlantData(log), Rig.Benchmark.Known, new() { Method = method }));
        Assert.Equal(reason, refusal.Reason);
        Assert.Contains(words, refusal.Message);
    }
}
