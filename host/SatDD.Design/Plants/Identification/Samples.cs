using SatDD.Logs;

namespace SatDD.Design.Identification;

/// <summary>A stretch as rows of [v, y, w, instruments], each column in units of its root mean square.</summary>
internal sealed record Piece(Memory<double> Values, int Width, int Run, int Start)
{
    public int Rows => Values.Length / Width;

    public int Steps => Rows - 1;

    public Span<double> this[int k] => Values.Span.Slice(k * Width, Width);

    public Piece Slice(int first, int rows) => this with { Values = Values.Slice(first * Width, rows * Width), Start = Start + first };
}

/// <summary>The data as the estimators take it: centred on the trim and free of units.</summary>
/// <param name="Pieces">The samples.</param>
/// <param name="N">The number of states.</param>
/// <param name="M">The number of inputs.</param>
/// <param name="Instruments">The number of instrument columns.</param>
/// <param name="Units">What each input and state was divided by.</param>
internal sealed record Samples(IReadOnlyList<Piece> Pieces, int N, int M, int Instruments, double[] Units)
{
    /// <summary>
    /// Seeded white noise of this relative size is added to the states. It is within the model, and it gives exact or
    /// rounded data, such as a simulation's, the noise that the estimators and their tests assume.
    /// </summary>
    private const double Dither = 1e-5;

    public int Steps => Pieces.Sum(piece => piece.Steps);

    /// <summary>m + n: the length of [v; y], with which each row starts.</summary>
    public int Regressors => M + N;

    /// <summary>The numbers of states and inputs, once the stretches are known to agree on them and to be finite.</summary>
    public static (int States, int Inputs) CountSignals(PlantData data)
    {
        static (int, int, int, int) Counts(Stretch s) => (s.States.Length, s.Inputs.Length, s.Instruments.Length, s.Disturbances.Length);
        var (n, m, instruments, disturbances) = data.Stretches.Count > 0 ? Counts(data.Stretches[0]) : default;
        Dimensions.RequireIdentifiable(n, m, instruments, disturbances);
        bool Usable(Stretch stretch) => Counts(stretch) == Counts(data.Stretches[0])
            && stretch.Columns.All(column => column.Length == stretch.Length && Array.TrueForAll(column, value => Math.Abs(value) < 1e100));
        return data.Stretches.All(Usable) && (data.States.Count == 0 || data.States.Count == n)
            && (data.Inputs.Count == 0 || data.Inputs.Count == m)
            ? (n, m)
            : throw new InputException(
                "Every stretch of data needs the same columns, all of one length and with every value finite and under 1e100.");
    }

    /// <summary>The centre has the trims, then the setpoints.</summary>
    public static Samples From(IReadOnlyList<Stretch> stretches, double[] centre) =>
        From([.. stretches.Select(stretch => StretchView.Of(stretch, .., ..))], centre);

    /// <summary>The same, written into a buffer with room for every value if one is given.</summary>
    public static Samples From(IReadOnlyList<StretchView> stretches, double[] centre, double[]? buffer = null)
    {
        var (n, m, columns) = (stretches[0].States.Length, stretches[0].Inputs.Length, stretches[0].Columns.Length);
        int firstInstrument = columns - stretches[0].Instruments.Length, rows = stretches.Sum(stretch => stretch.Length);
        double Centre(int column) => column < centre.Length ? centre[column] : 0;
        double Size(int column)
        {
            double squares = stretches.Sum(stretch => stretch.Columns[column].Sum(value => (value - Centre(column)) * (value - Centre(column))));
            return squares > 0 ? Math.Sqrt(squares / rows) : 1;
        }

        // A disturbance is in its state's unit.
        bool IsDisturbance(int column) => column >= m + n && column < firstInstrument;
        double[] units = [.. Enumerable.Range(0, columns).Select(column => Size(IsDisturbance(column) ? column - n : column))];
        var random = new Random(1);
        Memory<double> free = buffer ?? new double[rows * columns];
        Piece Normalise(StretchView stretch)
        {
            var piece = new Piece(free[..(stretch.Length * columns)], columns, stretch.Run, stretch.Start);
            Span<double> values = piece.Values.Span;
            free = free[values.Length..];
            foreach (var (column, signal) in stretch.Columns.Index())
            {
                double dither = column >= m && column < m + n ? Dither * Math.Sqrt(12) : 0, offset = Centre(column);
                for (int k = 0; k < signal.Count; k++)
                {
                    double noise = dither == 0 ? 0 : dither * (random.NextDouble() - 0.5);
                    values[k * columns + column] = (signal[k] - offset) / units[column] + noise;
                }
            }

            return piece;
        }

        return new([.. stretches.Select(Normalise)], n, m, columns - firstInstrument, units[..(m + n)]);
    }

    public Span<double> InstrumentsAt(Piece piece, int k) => piece[k][^Instruments..];

    /// <summary>y(k+1) − w(k), which the model is to predict from row k.</summary>
    public void Target(Piece piece, int k, Span<double> target)
    {
        Span<double> next = piece[k + 1], disturbance = piece[k][Regressors..^Instruments];
        for (int i = 0; i < N; i++)
        {
            target[i] = next[M + i] - (disturbance.IsEmpty ? 0 : disturbance[i]);
        }
    }

    public (double Low, double High) Range(int column)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (Piece piece in Pieces)
        {
            for (int k = 0; k < piece.Rows; k++)
            {
                (low, high) = (Math.Min(low, piece[k][column]), Math.Max(high, piece[k][column]));
            }
        }

        return (low, high);
    }

    /// <summary>The mean of r rᵀ for r = [v(k); y(k); target].</summary>
    public Matrix Covariance()
    {
        var products = new ProductSum(Regressors + N, Regressors + N);
        var row = new double[Regressors + N];
        foreach (Piece piece in Pieces)
        {
            for (int k = 0; k < piece.Steps; k++)
            {
                piece[k][..Regressors].CopyTo(row);
                Target(piece, k, row.AsSpan(Regressors));
                products.Add(row, row);
            }
        }

        return products.Mean;
    }

    /// <summary>The first share of each run's steps, and the rest.</summary>
    public (Samples First, Samples Second) Split(double share)
    {
        List<Piece> first = [], rest = [];
        foreach (IGrouping<int, Piece> run in Pieces.GroupBy(piece => piece.Run))
        {
            int left = (int)(share * run.Sum(piece => piece.Steps));
            foreach (Piece piece in run)
            {
                int taken = Math.Min(left, piece.Steps);
                left -= taken;
                first.Add(piece.Slice(0, taken + 1));
                rest.Add(piece.Slice(taken, piece.Rows - taken));
            }
        }

        return (this with { Pieces = first.FindAll(piece => piece.Steps > 0) }, this with { Pieces = rest.FindAll(piece => piece.Steps > 0) });
    }
}
