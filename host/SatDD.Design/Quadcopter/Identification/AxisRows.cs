using System.Numerics.Tensors;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>The ticks of one flight from which one axis is fitted, and the band in which they are seen.</summary>
internal sealed class AxisRows
{
    /// <summary>With a logged excitation, the high-pass only spares the fit the noise of gusts.</summary>
    private static readonly Band WithInstrument = new(0.7, 10);

    /// <summary>
    /// A controller cancels slow aerodynamic torque, so there the commands move and the craft does not. That would pass for weak,
    /// quick motors. No controller cancels lift, and the throttle's slow swings are what shows the lag best.
    /// </summary>
    private static readonly Band Tilting = new(4, 14), Yawing = new(1, 7.5), Lifting = Band.Motion;

    private static readonly Band LivelyTurning = new(2, 7.5);

    /// <summary>Through these lags, in seconds, the excitation can stand for its echo in any sensible loop.</summary>
    private static readonly double[] InstrumentLags = [0.001, 0.02, 0.06, 0.15, 0.4];

    private readonly Band band;
    private readonly int[] ticks;
    private readonly double[][]? instruments;
    private readonly Matrix? instrumentInverse;

    public AxisRows(FlightSamples flight, Axis axis)
    {
        (Flight, Axis) = (flight, axis);
        double[] acceleration = flight.Accelerations[axis.Index];
        double[] lively = flight.Passed(acceleration, axis == Axis.Thrust ? Lifting : LivelyTurning);
        band = flight.Excitation is not null ? WithInstrument : axis == Axis.Thrust ? Lifting : axis == Axis.Yaw ? Yawing : Tilting;
        ticks = flight.Excitation is not null || axis == Axis.Thrust ? flight.Settled : LivelyTicks(flight.Settled, lively);
        Measured = Of(acceleration);
        Liveliness = Columns.Rms(Centred(lively, ticks));
        Motion = Columns.Rms(Centred(flight.Passed(acceleration, Band.Motion), flight.Settled));
        if (flight.Excitation is { } excitation)
        {
            IEnumerable<double[]> echoes =
                from signal in excitation from lag in InstrumentLags select flight.Each(signal, part => Filters.Lag(part, HoverModel.PoleOf(lag)));
            instruments = [.. excitation.Concat(echoes).Select(Of)];
            instrumentInverse = instruments.Against(instruments).GramInverse();
        }
    }

    public FlightSamples Flight { get; }

    public Axis Axis { get; }

    public int Count => ticks.Length;

    /// <summary>Whether the board added an excitation of its own and logged it.</summary>
    public bool IsInstrumented => instruments is not null;

    /// <summary>
    /// The standard deviation that is allowed for the correlation of the instruments with what the model leaves out. No length of flight
    /// averages that away. With no logged excitation it is feedback, which a throttle has far less of than an attitude loop. With one,
    /// it is the air's answer to the shaking itself.
    /// </summary>
    public double Entanglement => IsInstrumented ? (Axis == Axis.Thrust ? 0.1 : 0.05) : (Axis == Axis.Thrust ? 0.04 : 0.1);

    public double[] Measured { get; }

    /// <summary>The rms of the acceleration's quick part over these ticks.</summary>
    public double Liveliness { get; }

    /// <summary>The rms of the whole flight's acceleration, slow part included.</summary>
    public double Motion { get; }

    /// <summary>Each axis uses the flights in which it is over half as lively as in the liveliest, which comes first.</summary>
    public static AxisRows[] Choose(Axis axis, IEnumerable<FlightSamples> flights)
    {
        AxisRows[] ranked =
        [
            .. flights.Select(flight => new AxisRows(flight, axis))
                .OrderByDescending(rows => rows.Count >= DataJudge.LeastTicks).ThenByDescending(rows => rows.Liveliness),
        ];
        return [.. ranked.Where(rows => rows == ranked[0] || (rows.Count >= DataJudge.LeastTicks / 3 && rows.Liveliness > ranked[0].Liveliness / 2))];
    }

    /// <summary>A signal of the flight as a column of the regression.</summary>
    public double[] Of(double[] signal) => Centred(Flight.Passed(signal, band), ticks);

    /// <summary>The part of a column that the excitation caused, which gusts and sensor noise cannot have. With none logged, all of it.</summary>
    public double[] Excited(double[] column) => instruments is null ? column : instruments.Times(instrumentInverse! * instruments.Against(column));

    private static double[] Centred(double[] signal, int[] ticks)
    {
        double[] column = new double[ticks.Length];
        for (int row = 0; row < ticks.Length; row++)
        {
            column[row] = signal[ticks[row]];
        }

        // Ten seconds at a time, since a battery drains.
        int parts = Math.Max(1, ticks.Length / 1000);
        for (int part = 0; part < parts; part++)
        {
            Span<double> rows = column.AsSpan((ticks.Length * part / parts)..(ticks.Length * (part + 1) / parts));
            TensorPrimitives.Subtract(rows, TensorPrimitives.Sum<double>(rows) / rows.Length, rows);
        }

        return column;
    }

    /// <summary>Calm seconds hold as much of the controller's answer to gusts as lively ones, and little of the craft. A quarter is always kept, so that a few bumps do not make a flight lively.</summary>
    private static int[] LivelyTicks(int[] settled, double[] acceleration)
    {
        const int Stretch = 100, Best = DataJudge.LeastTicks / Stretch + 1;
        const double LeastShare = 0.25;
        (int[] Ticks, double Rms)[] seconds = [.. settled.Chunk(Stretch).Select(second => (second, Columns.Rms(Centred(acceleration, second))))];
        double[] best = [.. seconds.Select(second => second.Rms).OrderDescending().Take(Math.Max(Best, seconds.Length / 4))];
        double least = Math.Min(best[^1], LeastShare * Columns.Rms(best));
        return [.. seconds.Where(second => second.Rms >= least).SelectMany(second => second.Ticks)];
    }
}
