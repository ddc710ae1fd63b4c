using SatDD.Logs;

namespace SatDD.Design;

/// <summary>Logged behaviour of a plant.</summary>
/// <param name="Stretches">The samples.</param>
public sealed record PlantData(params IReadOnlyList<Stretch> Stretches)
{
    private const double PeriodTolerance = 0.01;

    /// <summary>The states' names; x1, x2 and so on when left out.</summary>
    public IReadOnlyList<string> States { get; init; } = [];

    /// <summary>The inputs' names; u1, u2 and so on when left out.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Seconds per step, if known.</summary>
    public double? SampleTime { get; init; }

    /// <summary>The files that the samples came from.</summary>
    public IReadOnlyList<SourceLog> Sources { get; init; } = [];

    /// <summary>What was left out of the files, and why.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Reads the named columns of CSV or similar files, each file as one run.</summary>
    /// <exception cref="InputException">A file or a choice of columns cannot be used.</exception>
    public static PlantData Read(
        IReadOnlyList<string> paths,
        IReadOnlyList<string> states,
        IReadOnlyList<string> inputs,
        IReadOnlyList<string>? instruments = null,
        IReadOnlyList<string>? disturbances = null) => ReadTimed(paths, null, states, inputs, instruments, disturbances);

    /// <summary>The same, with the name of the time column; with none, SatDD looks for one.</summary>
    /// <exception cref="InputException">A file or a choice of columns cannot be used.</exception>
    public static PlantData ReadTimed(
        IReadOnlyList<string> paths,
        string? time,
        IReadOnlyList<string> states,
        IReadOnlyList<string> inputs,
        IReadOnlyList<string>? instruments = null,
        IReadOnlyList<string>? disturbances = null)
    {
        disturbances ??= [];
        Dimensions.RequireIdentifiable(states.Count, inputs.Count, instruments?.Count ?? 0, disturbances.Count);
        string[] modelled = [.. inputs, .. states, .. disturbances];
        if (modelled.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InputException($"The column '{twice}' is named twice. Each state, input and disturbance needs a column of its own.");
        }

        string[] outside = [.. (instruments ?? []).Except(modelled, StringComparer.OrdinalIgnoreCase)];
        List<string> warnings =
        [
            .. (instruments ?? []).Intersect([.. inputs, .. states], StringComparer.OrdinalIgnoreCase)
                .Select(name => $"'{name}' is not used as an instrument: states and inputs may carry the measurement noise."),
        ];
        Table[] tables = [.. paths.Select(path => Table.Read(path, [.. modelled, .. outside], time))];
        int m = inputs.Count, n = states.Count;
        IEnumerable<Stretch> stretches = tables.SelectMany((table, run) => table.Segments.Select(segment =>
            new Stretch(segment.Values[m..(m + n)], segment.Values[..m])
            {
                Disturbances = segment.Values[(m + n)..modelled.Length],
                Instruments = segment.Values[modelled.Length..],
                Run = run,
                Start = segment.Start,
            }));
        return new([.. stretches])
        {
            States = states,
            Inputs = inputs,
            SampleTime = CommonPeriod(tables),
            Sources = [.. tables.Select(table => new SourceLog(table.Name, table.Sha256))],
            Warnings = [.. warnings, .. tables.SelectMany(table => table.Warnings)],
        };
    }

    private static double? CommonPeriod(Table[] tables)
    {
        Table? first = tables.FirstOrDefault(table => table.SampleTime is not null);
        return tables.FirstOrDefault(table => Math.Abs((table.SampleTime / first?.SampleTime ?? 1) - 1) > PeriodTolerance) is { } other
            ? throw new InputException(
                $"{first!.Name} has a row every {first.SampleTime:G4} s and {other.Name} every {other.SampleTime:G4} s. "
                + "Use logs of one sample time.")
            : first?.SampleTime;
    }
}
