using SatDD.Design;

namespace SatDD.Studies;

/// <summary>A way from one benchmark experiment to a design.</summary>
/// <param name="Name">Its name in tables and legends.</param>
/// <param name="FeedbackSeesNoise">Whether the experiment runs under u = r − y, as on real hardware, or under u = r − x.</param>
/// <param name="Design">Null if it refuses.</param>
internal sealed record Route(string Name, bool FeedbackSeesNoise, Func<Experiment, DesignOptions, Lab, DesignFile?> Design)
{
    public static Route Direct { get; } = new("direct", false, (data, options, lab) =>
        PaperDesign.FromData(Method.Direct, data, BenchmarkPlant.Known, options, lab));

    public static Route Indirect { get; } = new("indirect", false, (data, options, lab) =>
        PaperDesign.FromData(Method.Indirect, data, BenchmarkPlant.Known, options, lab));

    public static Route DirectOnNoise { get; } = Direct with { Name = "direct, noisy feedback", FeedbackSeesNoise = true };

    public static Route Refined { get; } = Ours("refined, noisy feedback", confidence: 0);

    public static Route Confident { get; } = Ours("refined at 95%, noisy feedback", confidence: 0.95);

    /// <summary>Each route's design from one data set, which is simulated once for each kind of feedback.</summary>
    public static DesignFile?[] RunAll(
        Route[] routes, Lab lab, int dataSet, DesignOptions options, int length = BenchmarkPlant.Length, double noise = BenchmarkPlant.Noise)
    {
        Dictionary<bool, Experiment> experiments = routes.Select(route => route.FeedbackSeesNoise).Distinct()
            .ToDictionary(seesNoise => seesNoise, seesNoise => BenchmarkPlant.Run(lab.RandomFor(dataSet), seesNoise, length, noise));
        return Array.ConvertAll(routes, route => route.Design(experiments[route.FeedbackSeesNoise], options, lab));
    }

    private static Route Ours(string name, double confidence) => new(name, true, (data, options, lab) =>
        Lab.Attempt(() => Designer.Design(data.AsLog(), BenchmarkPlant.Known, options with { Confidence = confidence }, lab.Cancellation)));
}
