using System.Runtime.InteropServices;

namespace SatDD.Logs;

/// <summary>Turns one Blackbox log into a <see cref="Recording"/>.</summary>
internal static class BlackboxFlight
{
    /// <summary>Frames are averaged into rows of about this many seconds, so that a fast log takes no more memory than a slow one.</summary>
    private const double RowSeconds = 0.0009;

    public static Recording Read(BlackboxFrames frames, string sha256, Findings findings)
    {
        var fields = new BlackboxFields(frames.Header, findings);
        var mixing = new MixerEvidence(fields);
        var setpoints = new SetpointEvidence(fields);
        List<FlightRow> rows = [], run = [];
        while (frames.MoveNext())
        {
            FlightRow row = fields.Row(frames.Microseconds / 1e6, frames.Values);
            if (frames.IsKeyFrame)
            {
                EndRun(run, row.Time, rows, findings);
                mixing.Add(row, frames.Values);
            }

            setpoints.Add(row, frames.Values, frames.IsKeyFrame);
            run.Add(row);
            if (rows.Count + run.Count > LogLimits.Rows)
            {
                throw findings.Refusal($"is over the limit of {LogLimits.Rows} rows, which is half an hour. Use a shorter log.");
            }
        }

        // A file that was cut ends anywhere, so its last frames have no I frame to bear them out.
        return new SampledFlight(rows)
        {
            GyroDelay = DeclaredFilters.GyroDelay(frames.Header),
            AccelerometerDelay = DeclaredFilters.AccelerometerDelay(frames.Header),
            HasRotorSpeeds = fields.HasRotorSpeeds,
            SamplesFasterLoop = true,
            RateOverSetpoint = setpoints.RateOverSetpoint,
            Mixer = mixing.Mixer(),
        }.ToRecording(sha256, findings);
    }

    /// <summary>
    /// P frames are differences, so one that is lost or damaged spoils the rest of its run unseen. A run is kept only if its
    /// values are possible and the next I frame comes on time.
    /// </summary>
    private static void EndRun(List<FlightRow> run, double nextTime, List<FlightRow> rows, Findings findings)
    {
        if (run.Count == 0)
        {
            return;
        }

        double step = (run[^1].Time - run[0].Time) / (run.Count - 1);
        if (!run.TrueForAll(row => row.IsPossible))
        {
            findings.Add("frames with impossible values are left out", $"{run[0].Time:0.000} s");
        }
        else if (run.Count == 1 || nextTime - run[^1].Time < 2.5 * step)
        {
            int each = step > 0 ? (int)Math.Clamp(Math.Round(RowSeconds / step), 1, run.Count) : 1;
            for (int first = 0; first < run.Count; first += each)
            {
                rows.Add(FlightRow.Mean(CollectionsMarshal.AsSpan(run).Slice(first, Math.Min(each, run.Count - first))));
            }
        }

        run.Clear();
    }
}
