using SatDD.Logs;
using static SatDD.Design.Export.Routine;

namespace SatDD.Design.Export;

/// <summary>The controller of any plant but a quadcopter.</summary>
internal static class PlantRoutine
{
    public static Routine Of(DesignFile design)
    {
        var law = ControllerLaw.Of(design);
        if (design.Observer is null && design.E?.RowRange(0, law.Measured).Exists(entry => entry != 0) == true)
        {
            throw new InputException(
                "This design's anti-windup gain E acts on states that the controller is given and does not keep, so an exported controller "
                + "could not apply it. Design for the plant alone, with --integrate.");
        }

        InputRange[] ranges = InputRange.Of(design);
        string[] y = Numbered("y", law.Measured), c = Numbered("c", law.Memory), u = Numbered("u", law.Inputs), v = Numbered("v", law.Inputs);
        string[] deviations = [.. y.Select((_, i) => Plus($"measured[{i}]", -(design.Setpoint?[i] ?? 0)))];
        string[] known = [.. y, .. c, .. v, .. u.Zip(v, (asked, applied) => $"({asked} - {applied})")];
        bool Needs(Matrix weights, int column) => weights.RowCount > 0 && weights.Column(column).Exists(entry => entry != 0);
        bool IsUsed(int signal) => Needs(law.Gain, signal) || Needs(law.Update, signal);
        return new()
        {
            About =
            [
                .. design.Cautions?.Select(caution => $"Warning: {caution}") ?? [],
                .. design.Band is { } band ? [Wording.Promise(design, band)] : Array.Empty<string>(),
                "Measurements and inputs are in the log's units. Apply the inputs at once, and hold them until the next step.",
                .. Wording.Law(design),
                "y is the measurements less their setpoints, c the controller's memory, u the inputs less their trims, and v those clipped.",
            ],
            Measured = Wording.Measured(design),
            Inputs = design.Inputs,
            SampleTime = design.SampleTime,
            Memory = law.Memory,
            Resting = [.. ranges.Select(range => range.Trim)],
            Start =
            [
                .. Enumerable.Range(0, law.Memory).Where(i => law.Start.Row(i).Exists(entry => entry != 0))
                    .Select(i => ($"memory[{i}]", Sum(law.Start.Row(i), deviations.Select(deviation => $"({deviation})")))),
            ],
            Step =
            [
                .. y.Zip(deviations).Concat(c.Select((name, i) => (name, $"memory[{i}]"))).Where((_, signal) => IsUsed(signal)),
                .. u.Select((name, j) => (name, Sum(law.Gain.Row(j), known))),
                .. ranges.Select((range, j) => ($"inputs[{j}]", $"clip({Plus(u[j], range.Trim)}, {Number(range.Min)}, {Number(range.Max)})")),
                .. ranges.Select((range, j) => (v[j], $"clip({u[j]}, {Number(range.Min - range.Trim)}, {Number(range.Max - range.Trim)})"))
                    .Where((_, j) => Needs(law.Update, y.Length + c.Length + j) || Needs(law.Update, known.Length - v.Length + j)),
                .. c.Select((_, i) => ($"memory[{i}]", Sum(law.Update.Row(i), known))),
            ],
        };
    }
}
