using SatDD.Design;

namespace SatDD.Studies;

/// <summary>The paper's designs, through the same library calls as <c>satdd design</c>. Each is null if it is refused.</summary>
internal static class PaperDesign
{
    /// <summary>The design for the true plant.</summary>
    public static DesignFile? Oracle(PlantFacts truth, DesignOptions options, Lab lab) =>
        Lab.Attempt(() => Designer.Design(truth, options, lab.Cancellation));

    /// <summary>Direct or indirect as the paper has them: an instrument with no lags, no test of fit and no confidence set.</summary>
    public static DesignOptions AsWritten(Method method, DesignOptions options) =>
        options with { Method = method, InstrumentLags = 1, AcceptMisfit = true, Confidence = 0 };

    public static DesignFile? FromData(Method method, Experiment data, PlantFacts known, DesignOptions options, Lab lab)
    {
        DesignFile? design = Lab.Attempt(() => Designer.Design(data.WithPaperInstrument(), known, AsWritten(method, options), lab.Cancellation));

        // The designer falls back to its refined estimate when an instrument is weak, and that must not count for the paper.
        return string.Equals(design?.Method, method.ToString(), StringComparison.OrdinalIgnoreCase) ? design : null;
    }

    /// <summary>The largest relative difference in value between the two designs of one data set.</summary>
    public static double LargestGap(IEnumerable<(DesignFile? Direct, DesignFile? Indirect)> pairs) =>
        pairs.Select(pair => Math.Abs((pair.Direct?.Value / pair.Indirect?.Value ?? double.NaN) - 1)).Aggregate(double.NaN, double.MaxNumber);
}
