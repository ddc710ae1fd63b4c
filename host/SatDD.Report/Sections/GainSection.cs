using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Shared;
using static SatDD.Report.View.Quantity;

namespace SatDD.Report.Sections;

/// <summary>K, where it came from, and what the checker made of it.</summary>
internal static class GainSection
{
    public static void Add(Page page, DesignFile design, Verdict verdict)
    {
        page.Heading("The gain")
            .Paragraph(design.Quadcopter switch
            {
                null => "Each input is its column times the states, clipped to its limit. The design file has every digit, in the same units.",
                { Law: null } => "Each motor gets its trim plus its column times the states, clipped to its limit. States are in metres, "
                    + "radians and seconds, and commands run from 0 to 1.",
                _ => "Roll, pitch and yaw each get their column times the states, clipped to their limit, and the collective is moved until they "
                    + "fit in the motors' range. States are in metres, radians and seconds, and commands are shares of the hover command.",
            })
            .Table(
                ["K", .. design.Inputs],
                [.. design.States.Take(FedBack(design)).Select((state, i) => Row(state, design.K.Column(i))), Row("limit, ±", design.Limit)]);
        if (design.E is { } antiWindup && antiWindup.Exists(entry => entry != 0))
        {
            page.Paragraph("The anti-windup gain E feeds what was clipped off each input back into these states.")
                .Table(
                    ["E", .. design.Inputs],
                    antiWindup.EnumerateRowsIndexed()
                        .Where(row => row.Item2.Exists(entry => entry != 0))
                        .Select(row => Row(design.States[row.Item1], row.Item2)));
        }

        page.Heading("Where it came from")
            .Facts(
            [
                ("Model", Origin(design)),
                .. design.Sources.Select(log => (log.Name, $"SHA-256 {log.Sha256}")),
                .. design.SampleTime == 1 ? [] : new[] { ("Period", $"{Number(design.SampleTime, 6)} s") },
                .. design.Quadcopter is { } craft && verdict.Holds ? Describe(craft) : [],
                .. Offsets("States are measured from", design.States, design.Setpoint),
                .. Offsets("Inputs are added to", design.Inputs, design.Trim),
                ("Page made by", $"SatDD {typeof(Page).Assembly.GetName().Version!.ToString(3)}"),
            ])
            .Paragraph("The checker shares no code with the solver. It was run again for this page; satdd verify does the same.")
            .Table(["Condition", "Result"], verdict.Conditions.Select(condition => new[] { condition.Claim, condition.Holds ? "holds" : "FAILS" }));
    }

    /// <summary>A craft's further states are its motors and the commands on their way, which the board does not see.</summary>
    private static int FedBack(DesignFile design) => design.Quadcopter is null ? design.StateCount : StateLayout.Count;

    private static string Origin(DesignFile design) => design switch
    {
        { Quadcopter.Flights.Count: 0 } => "computed from an airframe file",
        { Method: "flight" } => "identified from flight",
        { Method: "known" } => "given, not estimated",
        _ => $"estimated by the {design.Method} method",
    };

    private static (string, string)[] Describe(QuadcopterDetails craft) =>
    [
        ("Hover trims", string.Join(", ", craft.Model.Trim.Select(trim => Percent(trim)))),
        ("Motor lag", $"{Number(1000 * craft.Model.MotorLag)} ms"),
        .. craft.Model.Delay > 0 ? [("Delay", $"{Number(1000 * craft.Model.Delay)} ms")] : Array.Empty<(string, string)>(),
        ("Sharpness", craft.Sharpness is { } sharpness ? $"{Number(sharpness)}, from 0 (gentle) to 1 (sharp)" : "a starter gain"),
    ];

    private static (string, string)[] Offsets(string title, IReadOnlyList<string> names, IReadOnlyList<double>? values) =>
        values is null ? [] : [(title, string.Join(", ", names.Zip(values, (name, value) => $"{name} = {Number(value, 7)}")))];

    private static string[] Row(string name, IEnumerable<double> entries) => [name, .. entries.Select(entry => Number(entry, 4))];
}
