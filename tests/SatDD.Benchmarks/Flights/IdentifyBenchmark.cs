using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Fleet;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Simulator.Airframes;

namespace SatDD.Benchmarks.Flights;

/// <summary>Identifies random airframes from 10 s of flight in a wind, and compares each model and its stated errors with the truth.</summary>
internal static class IdentifyBenchmark
{
    private const double MostWind = 4, MostImuOffset = 0.03, Confidence = 0.95;
    private const int Rows = 1000;

    [Benchmark(
        "identify",
        "Identify [count = 100] random airframes from [first seed = 1] in wind; [certify] also designs, [blind] hides the excitation, and [--keep FOLDER] reuses flights.")]
    public static int Run(string[] arguments)
    {
        int[] numbers = [.. arguments.Where(word => word.All(char.IsAsciiDigit)).Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        string? folder = arguments.SkipWhile(word => word != "--keep").ElementAtOrDefault(1);
        bool certify = arguments.Contains("certify"), blind = arguments.Contains("blind");
        int count = numbers is [int given, ..] ? given : 100;
        Outcome[] found = [.. Enumerable.Range(numbers is [_, int first] ? first : 1, count).Select(seed => Try(Draw(seed), folder, certify, blind)).OfType<Outcome>()];

        Console.WriteLine($"{found.Length} of {count} identified{(certify ? $", and {found.Count(craft => craft.Certified)} certified" : "")}.");
        Console.WriteLine("axis    median error  mean error  median stated  inside");
        foreach (Axis axis in Axis.All)
        {
            double[] errors = [.. found.Select(craft => craft.Errors[axis.Index])];
            Console.WriteLine(
                $"{axis.Name,-7} {errors.Select(Math.Abs).Median(),12:0.0%} {errors.Mean(),11:+0.0%;-0.0%} "
                + $"{found.Select(craft => craft.Craft.Fits[axis.Index].Error).Median(),14:0.0%} {found.Count(craft => craft.Distances[axis.Index] <= 1),7}");
        }

        double error = found.SelectMany(craft => craft.Errors).Select(Math.Abs).Median();
        int covered = found.Count(craft => craft.Distances.Max() <= 1);
        Console.WriteLine(
            $"Timing: stated ±{1000 * found.Select(craft => craft.Craft.Model.DelayError).Median():0.0} ms at the median, inside for "
            + $"{found.Count(craft => craft.Distances[^1] <= 1)}; median error of the lag {found.Select(craft => Math.Abs(craft.LagError)).Median():0.0%}.");
        Console.WriteLine($"Median error of effectiveness {error:0.0%}. The truth is inside the whole confidence set for {covered} of {found.Length}.");
        return found.Count(craft => craft.Certified || !certify) >= 0.9 * count && error < 0.04 && covered >= Confidence * found.Length ? 0 : 1;
    }

    private static FleetCraft Draw(int seed)
    {
        FleetCraft craft = FleetCraft.Draw(seed);
        Random random = RandomAirframe.Generator(-seed);
        (double y, double x) = Math.SinCos(Math.Tau * random.NextDouble());
        double offset = MostImuOffset * random.NextDouble();
        return craft with
        {
            Actual = craft.Actual with
            {
                Devices = craft.Actual.Devices with { ImuPosition = (offset * x, offset * y, craft.Actual.Devices.ImuPosition.Z) },
                Surroundings = craft.Actual.Surroundings.WithWind(MostWind * random.NextDouble()),
            },
        };
    }

    private static Recording Flight(FleetCraft craft, string? folder)
    {
        string? path = folder is null ? null : Path.Combine(Directory.CreateDirectory(folder).FullName, $"{craft.Seed}.csv");
        if (File.Exists(path))
        {
            return Recording.Read(path);
        }

        FlightLog log = craft.Fly();
        log = log with { Rows = [.. log.Rows.Take(Rows)] };
        if (path is not null)
        {
            FlightCsv.Write(path, log);
        }

        return Recording.From(log, "flight.csv");
    }

    private static Outcome? Try(FleetCraft craft, string? folder, bool certify, bool blind)
    {
        Outcome? outcome = null;
        try
        {
            Recording flight = Flight(craft, folder);
            flight = blind ? flight with { Segments = [.. flight.Segments.Select(segment => segment with { Excitation = null })] } : flight;
            outcome = Compare(JudgedCraft.From([flight], Confidence), craft.Actual);
            if (outcome.Distances.Max() > 1)
            {
                Console.WriteLine($"Seed {craft.Seed} is outside its set: {string.Join(", ", outcome.Distances.Select(distance => $"{distance:0.00}"))} of the radius.");
            }

            return outcome with { Certified = certify && QuadcopterDesigner.Design([flight], new() { ProvesPrevious = false, ProvesHeightCost = false }).Verify().Holds };
        }
        catch (Exception refusal) when (refusal is DesignRefusedException or InputException or LinkException)
        {
            Console.WriteLine($"Seed {craft.Seed} is refused: {refusal.Message}");
            return outcome;
        }
    }

    private static Outcome Compare(JudgedCraft found, Airframe actual)
    {
        // The delay of the MPU-9250's gyro filter at the setting that the board chooses, by its data sheet.
        const double ImuDelay = 0.0059;
        var truth = Linearisation.Of(actual);
        HoverModel model = found.Model;
        double within = new MotorTiming(model.MotorLag, 0).WithinTick;
        Matrix lead = within * truth.PerLaggedCommand + (1 - within) * truth.PerCommandLead;

        // The least ‖υ‖ that gives the truth. Only yaw's own lead is free; the rest follows from the effectiveness.
        double Distance(AxisError error)
        {
            int axis = error.Axis.Index;
            Vector<double> signs = model.Mixer.Column(axis);
            Vector<double> miss = CreateVector.Dense(
            [
                .. truth.PerLaggedCommand.Row(axis) - model.Effectiveness.Row(axis),
                model.DampingOf(error.Axis) - truth.Damping[axis],
                (lead.Row(axis) - model.Lead.Row(axis)) * signs,
            ]);
            int free = error.OnLagged.RowCount;
            return error.OnLagged.Append(error.OnRate).Append((error.OnLead * signs).ToColumnMatrix()).ColumnRange(0, free).Transpose()
                .Solve(miss.SubVector(0, free)).L2Norm();
        }

        double late = ConfidenceSet.PhaseDelay(new(actual.MotorLag, actual.Latency + ImuDelay)) - ConfidenceSet.PhaseDelay(new(model.MotorLag, model.Delay));
        return new(
            found,
            [.. Axis.All.Select(axis => model.Authority(axis) / (truth.PerLaggedCommand.Row(axis.Index) * model.Mixer.Column(axis.Index)) - 1)],
            model.MotorLag / actual.MotorLag - 1,
            [.. found.Errors.Select(Distance), Math.Abs(late) / model.DelayError]);
    }

    private sealed record Outcome(JudgedCraft Craft, double[] Errors, double LagError, double[] Distances, bool Certified = false);
}
