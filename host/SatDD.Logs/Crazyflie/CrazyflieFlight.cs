using System.Runtime.InteropServices;

namespace SatDD.Logs;

/// <summary>Turns the IMU and motor variables of a Crazyflie log into a <see cref="Recording"/>.</summary>
internal static class CrazyflieFlight
{
    private const double FullThrottle = 65535;

    // A run of stamps must be this long to be believed: a damaged stamp stands alone.
    private const int ShortestRun = 3;

    // In the order of FlightRow, and in units as logged: g, deg/s, 0 to 65535. Firmware versions differ in their names.
    // A spike is a lone departure that the board's own filters would not pass.
    private static readonly (string[] Names, double Least, double Most, double Spike, double Unit)[] Variables =
    [
        .. "xyz".Select(axis => (new[] { $"acc.{axis}" }, -50.0, 50.0, 0.5, FlightGrid.Gravity)),
        .. "xyz".Select(axis => (new[] { $"gyro.{axis}" }, -4000.0, 4000.0, 30.0, Math.PI / 180)),
        .. "1234".Select(motor => (new[] { $"motor.m{motor}", $"pwm.m{motor}_pwm", $"motor.m{motor}pwm" }, 0.0, FullThrottle, FullThrottle, 1 / FullThrottle)),
    ];

    private static readonly string[][] Rotors = [.. "1234".Select(motor => new[] { $"rpm.m{motor}", $"motor.m{motor}_rpm" })];

    public static Recording Read(Stream stream, string sha256, Findings findings)
    {
        var bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        var log = new CrazyflieLog(bytes, findings);
        if (!log.IsIntact)
        {
            findings.Add($"the checksum is wrong or missing, so the file was cut short or damaged; only records that pass every other check are kept");
        }

        List<Sample> samples = Samples(log, findings);
        double step = Series.Median(Series.Steps(samples.Select(sample => sample.Time)).Where(seconds => seconds > 0));
        samples = InOrder(log.IsIntact ? samples : WithoutSpikes(samples, findings), SampledFlight.LongestStep(step), findings);

        return new SampledFlight([.. samples.Select(sample => sample.ToRow())])
        {
            // Motors 1 to 4 are front right, rear right, rear left and front left.
            Mixer = [[-1, -1, 1, 1], [-1, 1, 1, -1], [-1, 1, -1, 1]],
            HasRotorSpeeds = samples is [{ Fields.Length: > FlightRow.Rotor }, ..],
            FasterRemedy = "Raise the frequency in the card's config.txt and fly again.",
        }.ToRecording(sha256, findings);
    }

    private static List<Sample> Samples(CrazyflieLog log, Findings findings)
    {
        CrazyflieEvent? kind = log.Events.MaxBy(candidate => Variables.Count(variable => variable.Names.Any(candidate.Fields.ContainsKey)));
        string[] absent = [.. Variables.Where(variable => kind is null || !variable.Names.Any(kind.Fields.ContainsKey)).Select(variable => variable.Names[0])];
        if (kind is null || absent.Length > 0)
        {
            throw findings.Refusal(
                $"is a Crazyflie log without {string.Join(", ", absent)}. "
                + "List them in one event of the card's config.txt, which keeps only its first 20 variables, and fly again.");
        }

        string[][] wanted = [.. Variables.Select(variable => variable.Names), .. Rotors.All(names => names.Any(kind.Fields.ContainsKey)) ? Rotors : []];
        CrazyflieField[] fields = [.. wanted.Select(names => kind.Fields[names.First(kind.Fields.ContainsKey)])];
        Func<ReadOnlyMemory<byte>, double> volts =
            kind.Fields.TryGetValue("pm.vbat", out CrazyflieField battery) ? payload => battery.Read(payload.Span)
            : kind.Fields.TryGetValue("pm.vbatMV", out battery) ? payload => battery.Read(payload.Span) / 1000
            : _ => 0;
        var samples = new List<Sample>();
        foreach ((double time, ReadOnlyMemory<byte> payload) in log.Records(kind))
        {
            var sample = new Sample(time, payload, fields, (float)volts(payload));
            if (sample.IsPossible())
            {
                samples.Add(sample);
            }
            else
            {
                findings.Add("records with impossible values are left out", $"{time:0.000} s");
            }
        }

        return samples;
    }

    private static List<Sample> WithoutSpikes(List<Sample> samples, Findings findings)
    {
        var kept = new List<Sample>(samples.Count);
        for (int i = 1; i + 1 < samples.Count; i++)
        {
            if (samples[i].IsSpike(samples[i - 1], samples[i + 1]))
            {
                findings.Add("records with a lone spike are left out", $"{samples[i].Time:0.000} s");
            }
            else
            {
                kept.Add(samples[i]);
            }
        }

        return kept;
    }

    // The deck writes in order, so a record out of place has a doubtful stamp: it is dropped, never moved.
    private static List<Sample> InOrder(List<Sample> samples, double longestStep, Findings findings)
    {
        var kept = new List<Sample>(samples.Count);
        bool BreaksBefore(int i) => samples[i].Time < samples[i - 1].Time || samples[i].Time > samples[i - 1].Time + longestStep;
        foreach ((int start, int end) in Series.Split(samples.Count, BreaksBefore))
        {
            foreach (Sample sample in CollectionsMarshal.AsSpan(samples)[start..end])
            {
                // Further back than a second is a restart.
                if (end - start < ShortestRun || (kept.Count > 0 && kept[^1].Time - sample.Time is >= 0 and < 1))
                {
                    findings.Add("repeated or misplaced records are left out", $"{sample.Time:0.000} s");
                }
                else
                {
                    kept.Add(sample);
                }
            }
        }

        return kept;
    }

    private readonly record struct Sample(double Time, ReadOnlyMemory<byte> Payload, CrazyflieField[] Fields, float Volts)
    {
        public double this[int variable] => Fields[variable].Read(Payload.Span);

        public FlightRow ToRow()
        {
            var row = new FlightRow { Time = Time };
            for (int v = 0; v < Fields.Length; v++)
            {
                row.Values[v] = (float)(this[v] * (v < Variables.Length ? Variables[v].Unit : 1));
            }

            row.Values[FlightRow.Volts] = Volts;
            return row;
        }

        public bool IsPossible()
        {
            bool possible = true;
            for (int v = 0; v < Variables.Length; v++)
            {
                possible &= this[v] >= Variables[v].Least && this[v] <= Variables[v].Most;
            }

            return possible;
        }

        public bool IsSpike(Sample before, Sample after)
        {
            bool spike = false;
            for (int v = 0; v < Variables.Length; v++)
            {
                spike |= Math.Abs(this[v] - (before[v] + after[v]) / 2) > Variables[v].Spike + Math.Abs(after[v] - before[v]);
            }

            return spike;
        }
    }
}
