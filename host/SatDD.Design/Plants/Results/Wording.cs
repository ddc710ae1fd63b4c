using System.Globalization;

namespace SatDD.Design;

/// <summary>A plant's design in words, for the terminal, the report and exported code alike.</summary>
public static class Wording
{
    /// <summary>A number of steps, as a time if the sample time is known.</summary>
    public static string Duration(double steps, double sampleTime) => (steps * sampleTime) switch
    {
        _ when sampleTime == 1 => $"{Short(steps)} {(steps == 1 ? "step" : "steps")}",
        > 0 and < 1e-3 and var seconds => $"{Short(seconds * 1e6)} µs",
        < 1 and var seconds => $"{Short(seconds * 1e3)} ms",
        var seconds => $"{Short(seconds)} s",
    };

    /// <summary>A level with six digits, or as many as it takes to place it within a hundredth of a band.</summary>
    public static string Level(double value, double halfWidth) => value.ToString($"G{Digits(value, halfWidth)}", CultureInfo.InvariantCulture);

    /// <summary>The names of what the controller is given at each step.</summary>
    public static IReadOnlyList<string> Measured(DesignFile design) =>
        design.Observer?.Outputs ?? [.. design.States.SkipLast(design.AddedStates?.Count(design.InputCount) ?? 0)];

    /// <summary>Each input's whole law, with its trim, the setpoints and its limits.</summary>
    public static IReadOnlyList<string> Law(DesignFile design)
    {
        string Term(double gain, int state)
        {
            double setpoint = design.Setpoint?[state] ?? 0, extent = design.Band?.HalfWidth.ElementAtOrDefault(state) ?? Math.Sqrt(design.Q[state, state]);
            string name = design.States[state], signal = setpoint == 0 ? name : $"({name} {Signed(-setpoint, extent)})";
            return $" {Signed(gain)}·{signal}";
        }

        return
        [
            .. InputRange.Of(design).Select((range, j) =>
                $"{design.Inputs[j]} = {range.Trim:G6}{string.Concat(design.K.Row(j).Select(Term))}, clipped to {range.Min:G6}..{range.Max:G6}"),
        ];
    }

    /// <summary>What a design from outputs promises, and on what condition.</summary>
    public static string Promise(DesignFile design, Band band)
    {
        string Each(Func<string, int, string> part) => string.Join(" and ", Measured(design).Select(part));
        string mean = band.Window == 1 && band.MeanBound.SequenceEqual(band.ErrorBound)
            ? ""
            : $", nor by more than {Each((_, i) => $"{band.MeanBound[i]:G3}")} in root mean square over {band.Window} steps";
        return $"From rest with {Each((name, i) => $"{name} between {Level(band.From[i], band.HalfWidth[i])} and {Level(band.To[i], band.HalfWidth[i])}")}, the loop brings "
            + $"{Each((name, i) => $"{name} to {Level(design.Setpoint?[i] ?? 0, band.HalfWidth[i])} ± {band.HalfWidth[i]:G3}")} in at most "
            + $"{Duration(band.Steps, design.SampleTime)}, and stays in that band. That holds as long as noise and misfit put no prediction off by more than "
            + $"{Each((name, i) => $"{band.ErrorBound[i]:G3} in {name}")}{mean}. "
            + "This bound comes from held-out data, over the range that the log visited.";
    }

    /// <summary>On which models, and with how much more delay, the unsaturated loop is proven stable; null if the design does not say.</summary>
    public static string? Robustness(DesignFile design)
    {
        string[] models = ["the model", .. design.Observer?.OtherFits.Select(fit => fit.Name) ?? []];
        string late = design.ExtraDelay is > 0 and int steps ? $", also with {Duration(steps, 1)} more of delay," : "";
        return late == "" && models.Length == 1 ? null : $"Short of saturation the loop is stable{late} on {string.Join("; ", models)}.";
    }

    /// <summary>Each input's margins; none if the design has none.</summary>
    public static IReadOnlyList<string> Margins(DesignFile design) =>
    [
        .. (design.LoopMargins ?? []).Select((margin, j) =>
            $"{design.Inputs[j]}: gain margin ×{margin.LeastGain:G3} to ×{margin.MostGain:G3}; delay margin "
            + (margin.Delay == 0 ? "under " : margin.Delay == ClaimDimensions.MostDelay ? "at least " : "")
            + Duration(Math.Max(margin.Delay, 1), 1)
            + (design.SampleTime == 1 ? "" : $" ({Duration(Math.Max(margin.Delay, 1), design.SampleTime)})")),
    ];

    private static string Signed(double value, double halfWidth = 0) => $"{(value < 0 ? '−' : '+')} {Level(Math.Abs(value), halfWidth)}";

    private static int Digits(double value, double halfWidth) =>
        halfWidth > 0 ? (int)Math.Clamp(Math.Ceiling(Math.Log10(Math.Abs(value) / halfWidth)) + 3, 6, 17) : 6;

    private static string Short(double value) => value >= 100 ? $"{Math.Ceiling(value - 1e-9):F0}" : $"{value:G3}";
}
