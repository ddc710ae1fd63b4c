using SatDD.Design.Synthesis;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Rigs;

/// <summary>Proves a candidate's band from as much of the logged range as it can, and writes it out in the log's units.</summary>
internal sealed class RigProof(RigLog log, OperatingPoint point, PlantFacts facts, Demands demands, CancellationToken cancellation)
{
    /// <summary>The shares of the logged range to try as starts, the widest first. An output that no input can hold off its setpoint gets less.</summary>
    private static readonly (double Held, double Unheld)[] Shares = [(1, 1), (1, 0.3), (0.7, 0.2), (0.45, 0.12), (0.25, 0.07), (0.1, 0.03)];

    private readonly double[] inputUnits = log.Units[..log.Inputs];
    private readonly double[] outputUnits = log.Units[log.Inputs..];

    /// <summary>The widest band as a share of half its output's logged range.</summary>
    public double Width(Band band) => band.HalfWidth.Select((width, i) => width / outputUnits[i] / log.HalfRange(log.Inputs + i)).Max();

    /// <summary>Whether the band is inside the logged range's width, and narrower than the starts for some output.</summary>
    public bool IsOfUse(Band band) => Width(band) < 1 && band.HalfWidth.Where((width, i) => 2 * width < band.To[i] - band.From[i]).Any();

    /// <summary>Null if no region could be proven.</summary>
    public DesignFile? Prove(Candidate candidate, IReadOnlyList<Rival> rivals, bool[] held)
    {
        var synthesis = new BandSynthesis(candidate, demands.Limits, cancellation);
        int p = log.Outputs;
        DesignFile? best = null;
        foreach (var share in Shares.DistinctBy(share => held.Contains(false) ? share : (share.Held, 0)))
        {
            double[] End(double[] ends) =>
                [.. point.Setpoint.Select((rest, i) => Inward(rest, rest + (held[i] ? share.Held : share.Unheld) * (ends[log.Inputs + i] - rest)))];
            double[] from = End(log.Lows), to = End(log.Highs);
            Matrix[] corners =
            [
                .. Enumerable.Range(0, 1 << p).Select(corner => candidate.Observer.Start
                    * Matrix.Build.Dense(p, 1, (i, _) => (((corner >> i) % 2 == 0 ? from : to)[i] - point.Setpoint[i]) / outputUnits[i])),
            ];
            if (synthesis.Prove(corners) is not [.., var last] stages)
            {
                continue;
            }

            DesignFile design = InLogUnits(candidate, rivals, stages, synthesis.HalfWidths(last), from, to);
            if (best is not null && (!IsOfUse(design.Band!) || Width(design.Band!) > 0.9 * Width(best.Band!)))
            {
                return IsOfUse(design.Band!) && !IsOfUse(best.Band!) ? design : best;
            }

            // A wide region is not worth a band far above what the unsaturated loop would have.
            best = design;
            Matrix? least = candidate.Trapped();
            if (IsOfUse(best.Band!) && synthesis.HalfWidths(last).Index().All(width =>
                width.Item < 1.6 * (candidate.Direct[width.Index] + Math.Sqrt(least?[width.Index, width.Index] ?? 0))))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>To five digits, towards the setpoint, so that what is printed is no more than what is proven.</summary>
    private static double Inward(double rest, double end) => (end > rest ? -Up(-end, 5) : Up(end, 5)) is var rounded
        && Math.Abs(rounded - end) < 0.01 * Math.Abs(end - rest) ? rounded : end;

    private static double Up(double value, int digits)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
        return value == 0 ? 0 : Identification.HeldOut.Shortened(Math.Ceiling(value / step) * step);
    }

    private DesignFile InLogUnits(
        Candidate candidate, IReadOnlyList<Rival> rivals, List<BandStage> stages, double[] widths, double[] from, double[] to)
    {
        (Regulator loop, Observer observer, int p) = (candidate.Regulator, candidate.Observer, log.Outputs);
        IEnumerable<double> Blocks(int count) => Enumerable.Range(0, count).Select(i => outputUnits[i % p]);
        Matrix t = Diagonal([.. Blocks(p * observer.Order), .. observer.Integrated.Select(i => outputUnits[i])]);
        Matrix d = Diagonal(inputUnits), y = Diagonal(outputUnits);
        OtherFit Written(Rival rival)
        {
            Matrix own = Diagonal(Blocks(rival.Model.States));
            return new(rival.Name, own * rival.Model.A * own.Inverse(), own * rival.Model.B * d.Inverse(), rival.Model.Delay);
        }

        BandStage[] proof = [.. stages.Select(stage => stage with { Q = t.Around(stage.Q), N = d * stage.N * t, M = d.Around(stage.M) })];
        Matrix inverse = t.Inverse().Around(stages[0].Q.Inverse().Symmetrised());
        return new()
        {
            Objective = Objective.Basin,
            Method = "outputs",
            Value = 0.99 / inverse.Spectrum()[^1],
            Eta = proof[0].Eta,
            A = t * loop.A * t.Inverse(),
            B = t * loop.B * d.Inverse(),
            K = d * loop.K * t.Inverse(),
            E = observer.Integrated.Count > 0 ? t * loop.E * d.Inverse() : null,
            Q = proof[0].Q,
            N = proof[0].N,
            M = proof[0].Eta * proof[0].M,
            Limit = [.. point.Ranges.Select(range => range.Limit)],
            Min = [.. point.Ranges.Select(range => range.Min)],
            Max = [.. point.Ranges.Select(range => range.Max)],
            Trim = [.. point.Ranges.Select(range => range.Trim)],
            Setpoint = [.. point.Setpoint, .. new double[t.RowCount - p]],
            SampleTime = facts.SampleTime ?? 1,
            Inputs = facts.Inputs,
            States =
            [
                .. Enumerable.Range(0, p * observer.Order).Select(i => i < p ? $"predicted {facts.States[i]}" : $"lag {i / p} of {facts.States[i % p]}"),
                .. observer.Integrated.Select(i => $"integral of {facts.States[i]}"),
            ],
            ExtraDelay = demands.ExtraDelay,
            Observer = observer with
            {
                Outputs = facts.States,
                G = t * observer.G * y.Inverse(),
                Queue = observer.Queue is { } queue ? Diagonal(Blocks(queue.RowCount)) * queue * y.Inverse() : null,
                Start = t * observer.Start * y.Inverse(),
                OtherFits = [.. rivals.Select(Written)],
            },
            Band = new()
            {
                HalfWidth = [.. widths.Select((width, i) => Up((1 + 1e-9) * width * outputUnits[i], 3))],
                Steps = observer.Delay + stages.Sum(stage => stage.Steps),
                From = from,
                To = to,
                ErrorBound = [.. candidate.Estimator.ErrorBound.Select((bound, i) => bound * outputUnits[i])],
                MeanBound = [.. candidate.MeanBound.Select((bound, i) => bound * outputUnits[i])],
                Window = candidate.Window,
                Stages = proof,
            },
        };
    }
}
