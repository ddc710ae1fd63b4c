using SatDD.Logs;

namespace SatDD.Design;

/// <summary>How a model is taken from data.</summary>
public enum Method
{
    /// <summary>A prediction-error estimate with a Kalman predictor. It needs no instrument.</summary>
    Refined,

    /// <summary>The paper's LMIs in the products of the data with an instrument.</summary>
    Direct,

    /// <summary>The instrumental-variable estimate of A and B, then the LMIs of a known plant.</summary>
    Indirect,
}

/// <summary>What to design, and how.</summary>
public sealed record DesignOptions
{
    /// <summary>What to optimise. Default: the basin of attraction.</summary>
    public Objective Objective { get; init; } = Objective.Basin;

    /// <summary>η, a basin's decay per step, above 0 and at most 1. Default 0.995.</summary>
    public double Eta
    {
        get;
        init => (field, HasEta) = (Valid(value, value is > 0 and <= 1, "eta must be above 0 and at most 1"), true);
    } = 0.995;

    /// <summary>s, the bound on ‖w‖₂ for a reachable set or an ℓ2 gain. Default 1.</summary>
    public double Energy { get; init => field = Valid(value, value is > 0 and < 1e100, "energy must be positive"); } = 1;

    /// <summary>c in the bound Q ⪯ cI. Default: none.</summary>
    public double? Bound { get; init => field = value is { } c ? Valid(c, c is > 0 and < 1e200, "bound must be positive") : null; }

    /// <summary>How the model is taken from data. Default: refined.</summary>
    public Method Method { get; init; } = Method.Refined;

    /// <summary>The probability that the certified set holds the true plant; 0 designs for the estimate alone. Default 0.95.</summary>
    public double Confidence
    {
        get;
        init => field = Valid(value, value is >= 0 and < 1, "confidence must be at least 0 and under 1, such as 0.95");
    } = 0.95;

    /// <summary>
    /// How many samples of each instrument column are used, from the current one back; 1 with n + m columns is the
    /// paper's Z. Default: a few more than the model needs, and a constant.
    /// </summary>
    public int? InstrumentLags
    {
        get;
        init => field = value is { } lags ? (int)Valid(lags, lags is >= 1 and <= 40, "number of lags must be from 1 to 40") : null;
    }

    /// <summary>
    /// Designs although the residual tests fail or the instrument is poor. It needs a confidence of 0: nothing is
    /// promised of the true plant.
    /// </summary>
    public bool AcceptMisfit { get; init; }

    /// <summary>
    /// Lets a design from measured states change its form to suit the log: it may add delayed inputs as states, move the rest
    /// point, or become a design from outputs. The law is then no longer plain u = K x. The command line turns this on.
    /// </summary>
    public bool Adapt { get; init; }

    /// <summary>The whole steps by which the inputs act late. Default: found from the log, where the form may change, or else 0.</summary>
    public int? Delay { get; init => field = Whole(value, 0, ClaimDimensions.MostDelay, "delay"); }

    /// <summary>For a design from outputs, the lags of each output in the model. Default: found from the log.</summary>
    public int? Order { get; init => field = Whole(value, 1, 8, "order"); }

    /// <summary>The states or outputs to rid of steady error, by integrators with anti-windup.</summary>
    public IReadOnlyList<string> Integrate { get; init; } = [];

    /// <summary>The further steps of delay that the loop must tolerate. Default: 1 for a design from outputs, and 0 otherwise.</summary>
    public int? ExtraDelay { get; init => field = Whole(value, 0, ClaimDimensions.MostExtraDelay, "extra delay"); }

    /// <summary>The most that any entry of K may be, in the log's units. Default: no bound.</summary>
    public double? MaxGain { get; init => field = value is { } most ? Valid(most, most > 0, "largest gain must be positive") : null; }

    /// <summary>
    /// The deviation of each sensor's noise, which the gain must not turn into saturation. Default: from the log for a design
    /// from outputs, and none otherwise.
    /// </summary>
    public IReadOnlyList<double>? Noise
    {
        get;
        init => field = value?.Select(noise => Valid(noise, noise is >= 0 and < 1e100, "noise must be a deviation of 0 or more")).ToArray();
    }

    /// <summary>Receives the SDP that was solved, in SDPA sparse format.</summary>
    public TextWriter? Sdpa { get; init; }

    /// <summary>Told of each step as it starts.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Whether η was set, as opposed to left at its default.</summary>
    internal bool HasEta { get; private init; }

    /// <summary>The options that ask for what a design promises.</summary>
    public static DesignOptions Like(Certificate design) => new() { Objective = design.Objective, Eta = design.Eta, Energy = design.Energy };

    private static int? Whole(int? value, int least, int most, string name) =>
        value is { } count ? (int)Valid(count, count >= least && count <= most, $"{name} must be from {least} to {most}") : null;

    private static double Valid(double value, bool valid, string rule) =>
        valid ? value : throw new InputException($"The {rule}, but it is {value}.");
}
