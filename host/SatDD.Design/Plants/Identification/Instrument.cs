namespace SatDD.Design.Identification;

/// <summary>Signals z(k) that move with [v(k); y(k)] but owe nothing to the noise of that run.</summary>
/// <param name="Name">Where they come from, in words.</param>
/// <param name="Pair">The pieces that have an instrument, each with the piece, of the same length, that it is read from.</param>
/// <param name="Lags">The columns of that piece to take at lag 0, 1 and so on.</param>
/// <param name="Count">The length of z.</param>
internal sealed record Instrument(
    string Name, Func<Samples, IEnumerable<(Piece Piece, Piece Source)>> Pair, IReadOnlyList<Range> Lags, int Count)
{
    /// <summary>Lags beyond those that identify the model. They add accuracy, and are what its test of fit rests on.</summary>
    private const int SpareLags = 3;

    /// <summary>The first entry of z, which shows up an offset; 0 to do without.</summary>
    private double Constant { get; init; } = 1;

    /// <summary>Named columns if there are any, or else a repeated run, or else null.</summary>
    public static Instrument? Choose(Samples data, int? chosenLags)
    {
        int q = data.Instruments, m = data.M, d = data.Regressors;
        if (q > 0)
        {
            int lags = chosenLags ?? (d + q - 1) / q + SpareLags;
            return new(
                "the named columns",
                samples => samples.Pieces.Select(piece => (piece, piece)),
                [.. Enumerable.Repeat(^q.., lags)],
                1 + lags * q)
            {
                Constant = chosenLags is null ? 1 : 0,
            };
        }

        // Both from the other run: the paper's own inputs carry this run's noise whenever the feedback saw it.
        return Repeats(data).Any()
            ? new("the repeated experiment", Repeats, [Range.EndAt(d), .. Enumerable.Repeat(..m, SpareLags)], 1 + d + SpareLags * m)
            : null;
    }

    public void Write(Piece source, int k, Span<double> z)
    {
        z.Clear();
        z[0] = Constant;
        for (int lag = 0, at = 1; lag < Lags.Count && lag <= k; lag++)
        {
            Span<double> values = source[k - lag][Lags[lag]];
            values.CopyTo(z[at..]);
            at += values.Length;
        }
    }

    /// <summary>Where each run overlaps the next.</summary>
    private static IEnumerable<(Piece Piece, Piece Source)> Repeats(Samples data)
    {
        Piece[][] runs = [.. data.Pieces.GroupBy(piece => piece.Run).Select(run => run.ToArray())];
        return
            from pair in runs.Zip(runs.Skip(1))
            from piece in pair.First
            from source in pair.Second
            let first = Math.Max(piece.Start, source.Start)
            let rows = Math.Min(piece.Start + piece.Rows, source.Start + source.Rows) - first
            where rows > 1
            select (piece.Slice(first - piece.Start, rows), source.Slice(first - source.Start, rows));
    }
}
