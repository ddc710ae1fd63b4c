using SatDD.Shared;

namespace SatDD.Logs;

/// <summary>Turns a board's rows into a <see cref="Recording"/>.</summary>
internal static class BoardFlight
{
    // A period this close to the grid's is the grid's, and rows are used as they are.
    private const double PeriodTolerance = 0.005;
    private const double ShortestPeriod = 0.001;
    private const double LongestPeriod = 0.021;

    public static Recording Read(FlightLog log, string sha256, Findings findings)
    {
        var order = new TickOrder(log.Rows, findings);
        double measured = order.Period / 1e6;
        if (log.Rows.Count > 1 && measured is not (>= ShortestPeriod and <= LongestPeriod))
        {
            throw findings.Refusal(
                FormattableString.Invariant($"has {measured * 1000:0.###} ms to a tick by its time column, and a design needs about 10 ms. ") +
                "Check the loop's timing with 'satdd status', and that the time is in microseconds.");
        }

        if (Math.Abs(order.Period / log.PeriodMicroseconds - 1) > PeriodTolerance)
        {
            double claimed = log.PeriodMicroseconds / 1000.0;
            findings.Add($"the loop ran every {measured * 1000:0.00} ms, not the {claimed:0.00} ms that the log claims; the measured time is used");
        }

        bool onGrid = Math.Abs(measured / FlightGrid.Period - 1) <= PeriodTolerance;
        double step = onGrid ? FlightGrid.Period : measured;
        var timeline = new Timeline(step);
        var rows = new List<TickRecord>();
        foreach (List<CountedTick> boot in order.Boots())
        {
            foreach ((int index, CountedTick tick) in boot.Index())
            {
                timeline.Add(boot[0].Row.TimeMicroseconds / 1e6 + (tick.Count - boot[0].Count) * step, restarted: index == 0);
                rows.Add(tick.Row);
            }
        }

        if (rows.Count == 0)
        {
            throw findings.Refusal("holds no rows of flight. Record again, and let the recording run while the craft flies.");
        }

        var grid = new FlightGrid(onGrid ? Placed(rows, timeline.Times) : Resampled(rows, timeline.Times, step)) { FlagsGround = true };
        MarkFaults(grid, rows, timeline, order);
        return BoardSignals.Add(Segmenter.Cut(grid, log.Mixer, sha256, findings), rows, timeline.Times, step, findings) with
        {
            Gain = log.Gain,
            LoopPeriod = measured,
            PilotHadThrottle = !rows.Exists(row => row.Flags.HasFlag(TickMarks.HeightValid)),
        };
    }

    private static FlightTrace Placed(List<TickRecord> rows, List<double> times)
    {
        return Trace(times[0], Place, Place);

        double[] Place(Func<TickRecord, double> value)
        {
            var signal = new double[FlightGrid.Samples(times[^1] - times[0]) + 1];
            Array.Fill(signal, double.NaN);
            for (int i = 0; i < rows.Count; i++)
            {
                signal[FlightGrid.Samples(times[i] - times[0])] = value(rows[i]);
            }

            return signal;
        }
    }

    private static FlightTrace Resampled(List<TickRecord> rows, List<double> times, double step)
    {
        var resampler = new Resampler(times, longestStep: 1.5 * step);
        return Trace(resampler.StartTime, value => resampler.Measured(i => value(rows[i])), value => resampler.Held(i => value(rows[i])));
    }

    private static FlightTrace Trace(
        double startTime, Func<Func<TickRecord, double>, double[]> measured, Func<Func<TickRecord, double>, double[]> held) => new()
        {
            StartTime = startTime,
            Commands = Each(StateLayout.Motors, motor => held(row => row.Commands[motor])),
            Excitation = Each(StateLayout.Motors, motor => held(row => row.Excitation[motor])),
            Gyro = Each(GainRecord.MixerAxes, axis => measured(row => row.State[StateLayout.RollRate + axis])),
            AccelerationZ = measured(row => row.AccelerationZ),
        };

    private static double[][] Each(int count, Func<int, double[]> signal) => [.. Enumerable.Range(0, count).Select(signal)];

    private static void MarkFaults(FlightGrid grid, List<TickRecord> rows, Timeline timeline, TickOrder order)
    {
        timeline.Restarts.ForEach(time => grid.Mark(time, RejectionReason.Restart));
        for (int i = 0; i < rows.Count; i++)
        {
            TickMarks flags = rows[i].Flags;
            bool late = i > 0 && !order.IsOnTime(rows[i - 1], rows[i]);
            grid.Mark(timeline.Times[i], flags switch
            {
                _ when !flags.HasFlag(TickMarks.Airborne) => RejectionReason.Ground,
                _ when flags.HasFlag(TickMarks.GyroClipped) => RejectionReason.GyroClipped,
                _ when late || flags.HasFlag(TickMarks.ImuStale) => RejectionReason.Gap,
                _ => null,
            });
        }
    }
}
