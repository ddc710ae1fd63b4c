namespace SatDD.Design.Identification;

/// <summary>
/// A guess that some inputs were logged late, each by its own number of rows. Read as it stands, such a log can pass every
/// residual test: a white excitation hides in the noise, and the feedback that was running is taken for the plant.
/// </summary>
/// <param name="Rows">By how many rows each input is late.</param>
/// <param name="AsLogged">The log as it stands.</param>
internal sealed record Slip(int[] Rows, Reading AsLogged)
{
    private const int MostRows = 4;

    public double Roughness { get; } = AsLogged.Roughness(Moved(AsLogged, Rows));

    /// <summary>A copy of the log with its inputs moved up.</summary>
    public Reading ToReading() => AsLogged with { Logged = [.. Moved(AsLogged, Rows).Select(stretch => stretch.ToStretch())] };

    /// <summary>The slips that predict a step best, for all inputs alike and for each by itself, if they gain more than so much.</summary>
    public static IEnumerable<Slip> Likeliest(Reading logged, double leastGain)
    {
        if (!logged.Logged.Any(stretch => stretch.Length > MostRows + 1))
        {
            return [];
        }

        int m = logged.Ranges.Length;
        Slip none = new(new int[m], logged);
        Slip Best(Func<int, int[]> rows) => Enumerable.Range(0, MostRows + 1).Select(late => new Slip(rows(late), logged)).MinBy(slip => slip.Roughness)!;
        Slip Refined(Slip slip, int input) =>
            Best(late => [.. slip.Rows.Select((rows, j) => j == input ? late : rows)]) is var best && slip.Roughness - best.Roughness > leastGain ? best : slip;

        Slip alike = Best(late => [.. Enumerable.Repeat(late, m)]), each = Enumerable.Range(0, m > 1 ? m : 0).Aggregate(none, Refined);
        return new[] { alike, each }.Where(slip => none.Roughness - slip.Roughness > leastGain).DistinctBy(slip => slip.Roughness).OrderBy(slip => slip.Roughness);
    }

    public string InWords(IReadOnlyList<string> inputs) => string.Join(
        " and ",
        Rows.Zip(inputs).Where(input => input.First > 0).Select(input => $"'{input.Second}' is logged {(input.First == 1 ? "a row" : $"{input.First} rows")} late"));

    /// <summary>Every slip keeps the same states, so that they compare. Which rows the instruments go with is unknown, so they are left out.</summary>
    private static StretchView[] Moved(Reading logged, int[] rows) =>
    [
        .. logged.Logged.Where(stretch => stretch.Length > MostRows + 1).Select(stretch => StretchView.Of(stretch, .., ..^MostRows) with
        {
            Inputs = [.. stretch.Inputs.Select((column, j) => new ArraySegment<double>(column, rows[j], column.Length - MostRows))],
            Instruments = [],
        }),
    ];
}
