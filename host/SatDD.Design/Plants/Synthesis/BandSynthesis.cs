using SatDD.Design.Checking;
using SatDD.Design.Rigs;
using SatDD.Sdp;
using static SatDD.Design.Algebra;
using static SatDD.Sdp.Matrices;

namespace SatDD.Design.Synthesis;

/// <summary>
/// Finds the stages of a band's proof for a given controller. One region cannot be both wide, where the inputs saturate, and
/// tight about the rest point, so each stage starts from where the one before ends.
/// </summary>
internal sealed class BandSynthesis(Candidate candidate, double[] limits, CancellationToken cancellation)
{
    private const int MostStages = 6;

    /// <summary>A stage ends this far above the level that it tends to, so that it gets there in finite time.</summary>
    private const double Overhang = 1.08;

    private const double Margin = 1e-7;

    /// <summary>The decays to try, as shares of the unsaturated loop's.</summary>
    private static readonly double[] Shares = [Candidate.QuickestShare, 0.45, 0.28, 0.15, 0.07, 0.03, 0.01];

    private readonly Regulator loop = candidate.Regulator;

    private int Outputs => candidate.Direct.Length;

    /// <summary>The half-width of each output's band after a stage.</summary>
    public double[] HalfWidths(BandStage stage) => [.. candidate.Direct.Select((direct, i) => direct + Math.Sqrt(stage.Level * stage.Q[i, i]))];

    /// <summary>Checked stages whose first region holds these states, each a column; none if there is no such region.</summary>
    public List<BandStage> Prove(Matrix[] starts)
    {
        List<BandStage> stages = [];
        while (stages.Count < MostStages
            && Best(stages is [.., var last] ? [Math.Sqrt(last.Level) * last.Q.Root()!] : starts) is { } next
            && (stages.Count == 0 || Size(next) < 0.95 * Size(stages[^1])))
        {
            stages.Add(next);
        }

        return stages;
    }

    private double Size(BandStage stage) => Math.Exp(HalfWidths(stage).Average(Math.Log));

    private BandStage? Best(Matrix[] starts)
    {
        BandStage? best = null;
        foreach (double eta in Shares.Select(share => Math.Sqrt(1 - share * (1 - Math.Pow(Math.Max(loop.Radius, 0.05), 2)))))
        {
            BandStage? found = (best is null ? Guess(starts, eta) : (best.Q, best.Level)) is var (region, level) ? Solve(starts, eta, region, level) : null;
            if (best is not null && !(found is not null && Size(found) < Size(best)))
            {
                break;
            }

            best = found;
        }

        // The objective is a product, made linear about the last answer.
        for (int round = 0; round < 2 && best is not null; round++)
        {
            if (Solve(starts, best.Eta, best.Q, best.Level) is not { } again || Size(again) > 0.99 * Size(best))
            {
                break;
            }

            best = again;
        }

        return best;
    }

    /// <summary>A region of the unsaturated loop that holds both the starts and what the errors can reach.</summary>
    private (Matrix Region, double Level)? Guess(Matrix[] starts, double eta)
    {
        Matrix spread = starts.Select(start => start.TransposeAndMultiply(start)).Aggregate((a, b) => a + b);
        if (candidate.Trapped(eta) is not { } trapped || Identification.Predictor.SumOfPowers(loop.Closed / eta, spread) is not { } swept)
        {
            return null;
        }

        swept += 1e-9 * swept.Trace() * Eye(swept.RowCount);
        double scale = starts.Max(start => start.Transpose().Around(swept.Inverse()).Trace() / start.ColumnCount);
        Matrix region = 1.5 * scale * swept + 2.5 * trapped;
        return (region, Enumerable.Range(0, Outputs).Average(i => trapped[i, i] / region[i, i]));
    }

    private BandStage? Solve(Matrix[] starts, double eta, Matrix region, double level)
    {
        if (region.Root() is not { } t || !(level > 0))
        {
            return null;
        }

        int n = t.RowCount, m = limits.Length;
        Matrix toStates = t.Inverse(), d = Diagonal((loop.K * t).RowNorms(2).Select((effort, j) => Math.Max(effort, 1e-3 * limits[j])));
        double unit = level * (1 - eta * eta);
        var model = new SdpModel();
        AffineMatrix q = model.Symmetric(n), sector = model.Full(m, n), multiplier = model.Diagonal(m), weights = model.Diagonal(Outputs);
        AffineMatrix y = (d.Inverse() * loop.K * t).Constant() * q, x = (toStates * loop.Closed * t).Constant() * q;
        AffineMatrix deadzone = (toStates * (loop.E - loop.B) * d).Constant() * multiplier, push = (toStates * candidate.Push / Math.Sqrt(unit)).Constant();
        AffineMatrix phi = Blocks(
            [-eta * eta / 2 * q, 0, 0, 0],
            [y + sector, -multiplier, 0, 0],
            [0, 0, -weights / 2, 0],
            [x, deadzone, push, -q / 2]);
        model.Require(He(phi) <= 0, Margin);
        for (int j = 0; j < m; j++)
        {
            AffineMatrix row = d[j, j] / limits[j] * sector.Row(j);
            model.Require(Blocks([q, row.T], [row, 1]) >= 0, Margin);
        }

        foreach (Matrix start in starts)
        {
            AffineMatrix corner = (toStates * start).Constant();
            model.Require(Blocks([q, corner], [corner.T, (1 - Overhang * level * Trace(weights)) * Identity(corner.Columns)]) >= 0, 10 * Margin);
        }

        Matrix seen = t.RowRange(0, Outputs).NormalizeRows(2);
        model.Minimise(Trace(weights) + Trace((seen.TransposeThisAndMultiply(seen) / Outputs + 0.02 / n * Eye(n)).Constant() * q));
        ModelSolution solution = model.Solve(null, cancellation);
        Matrix found = solution.Read(q);
        if (solution.Status is SdpStatus.Infeasible or SdpStatus.Unbounded || found.Root() is null)
        {
            return null;
        }

        double[] tau = [.. unit * solution.Read(weights).Diagonal()];
        double floor = tau.Sum() / (1 - eta * eta), steps = Math.Log(0.99 * (Overhang - 1) * floor) / (2 * Math.Log(eta));
        var stage = new BandStage
        {
            Eta = eta,
            Weights = tau,
            Level = Overhang * floor,
            Steps = steps < 1e8 ? (int)Math.Ceiling(steps) : 0,
            Q = t.Around(found),
            N = (d * solution.Read(sector)).TransposeAndMultiply(t),
            M = d.Around(solution.Read(multiplier)),
        };
        return stage is { Level: > 0 and < 1, Steps: > 0 } && IsProof(stage, starts) ? stage : null;
    }

    private bool IsProof(BandStage stage, Matrix[] starts) =>
        stage.N.ForAll(double.IsFinite) && stage.M.ForAll(double.IsFinite)
        && starts.All(start => ((1 - stage.Level) * stage.Q - (1 + 1e-9) * start.Around(Eye(start.ColumnCount))).Root() is not null)
        && BandChecker.Shrinks(new() { A = loop.A, B = loop.B, Limit = limits }, loop.K, loop.E, candidate.Observer.G, candidate.MeanBound, stage);
}
