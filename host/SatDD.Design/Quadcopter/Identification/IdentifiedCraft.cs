using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>A craft's best model, from its flights and nothing else, whether or not they support it: <see cref="DataJudge"/> decides that.</summary>
internal sealed class IdentifiedCraft
{
    private const int PlottedTicks = 300;

    /// <summary>
    /// For what no fit of this form can see, as standard deviations: a share of each axis's own term, on that term and on its
    /// cross terms; 1/s of damping; and seconds of delay. They are the sensors' scale and filters, and a model that is only near the truth.
    /// </summary>
    private const double OwnBias = 0.015, CrossBias = 0.007, DampingBias = 0.15, DelayBias = 0.0003;

    /// <summary>
    /// A craft that leans into a wind has air flowing through its rotors, and is then not quite the craft that hovers in still air.
    /// This times the square of the lean, in rad, is the share that is allowed for that; and ten times the share, in 1/s, of damping.
    /// </summary>
    private const double LeanBias = 0.7;

    private IdentifiedCraft(IReadOnlyList<FlightSamples> flights)
    {
        Flights = flights;
        Rows = [.. Axis.All.Select(axis => AxisRows.Choose(axis, flights))];
        PlainFit[] PlainAt(MotorTiming timing, Axis[] axes, Func<Axis, bool> withLeads)
        {
            var rotors = axes.Select(axis => Rows[axis.Index][0].Flight).Distinct().ToDictionary(flight => flight, flight => flight.Follow(timing));
            return [.. axes.Select(axis => Rows[axis.Index][0]).Select(rows => new PlainFit(rows, rotors[rows.Flight], withLeads(rows.Axis)))];
        }

        MotorTiming start = MotorTiming.Grid.MinBy(timing => PlainAt(timing, Axis.All[..^1], _ => false).Sum(fit => Math.Log(fit.Misfit + double.Epsilon)));
        PlainFit[] rough = PlainAt(start, Axis.All, axis => axis == Axis.Yaw);
        var fit = JointFit.Of([.. Rows.SelectMany(axis => axis)], start, [.. rough.Select(plain => Math.Max(1e-3, plain.Authority))]);
        Unknowns = fit.Unknowns with { Covariance = fit.Unknowns.Covariance + Bias(fit.Unknowns.Value, LeanBias * Lean * Lean) };
        Trim = fit.Trim;
        Plain = PlainAt(start, Axis.All, _ => true);
        Fits = [.. Rows.Select(axis => HeldOut(fit.Evidence.First(evidence => evidence.Rows == axis[0]), fit.Unknowns.Covariance))];
    }

    public IReadOnlyList<FlightSamples> Flights { get; }

    /// <summary>For each axis, what was fitted of each flight, the liveliest first.</summary>
    public IReadOnlyList<AxisRows[]> Rows { get; }

    /// <summary>In the order of <see cref="Terms"/>.</summary>
    public Estimate Unknowns { get; }

    public Vector<double> Trim { get; }

    public IReadOnlyList<PlainFit> Plain { get; }

    public IReadOnlyList<AxisFit> Fits { get; }

    public Matrix Mixer => Flights[0].Mixer;

    public MotorTiming Timing => Terms.Timing(Unknowns.Value);

    public bool IsInstrumented => Rows.All(axis => axis.All(rows => rows.IsInstrumented));

    /// <summary>In rad: the most that any flight leant one way on average.</summary>
    public double Lean => Flights.Max(flight => flight.Recording.Lean);

    public HoverModel Model => ModelAt(Unknowns.Value);

    /// <exception cref="InputException">The logs are of different craft.</exception>
    /// <exception cref="DesignRefusedException">There is too little flight to fit anything.</exception>
    public static IdentifiedCraft From(IReadOnlyList<Recording> recordings)
    {
        Matrix mixer = CommonMixer(recordings);
        FlightSamples[] flights = [.. recordings.DistinctBy(recording => recording.Sha256).Select(recording => FlightSamples.Of(recording, mixer)).OfType<FlightSamples>()];
        DataJudge.RequireEnoughFlight(flights, recordings);
        return new(flights);
    }

    /// <summary>Each axis's acceleration per unit of each axis's command.</summary>
    public static Matrix InAxisTerms(Vector<double> unknowns) =>
        Matrix.Build.Dense(StateLayout.Axes, StateLayout.Axes, (axis, command) => unknowns[Terms.At(Axis.All[axis], command)]);

    public HoverModel ModelAt(Vector<double> unknowns)
    {
        MotorTiming timing = Terms.Timing(unknowns);
        Matrix toAxes = Mixer.Transpose() / StateLayout.Motors, effectiveness = InAxisTerms(unknowns) * toAxes;
        Matrix inertia = Algebra.Diagonal(Axis.All.Select(axis => axis == Axis.Yaw ? unknowns[Terms.At(axis, Terms.Lead)] : 0)) * toAxes;
        return new HoverModel
        {
            Trim = [.. Trim.Select(trim => (double)(float)trim)],
            LagPole = HoverModel.PoleOf(timing.Lag),
            Effectiveness = effectiveness,
            Lead = timing.WithinTick * effectiveness + (1 - timing.WithinTick) * inertia,
            Mixer = Mixer,
            Delay = Math.Max(0, timing.Delay),
            Damping = [.. Axis.All.Select(axis => unknowns[Terms.At(axis, Terms.Damping)])],
        };
    }

    /// <summary>A log that states its mixer outranks one whose mixer was guessed, and among those the liveliest flight guesses best.</summary>
    private static Matrix CommonMixer(IReadOnlyList<Recording> recordings)
    {
        static Matrix MixerOf(Recording recording) => Matrix.Build.DenseOfColumnArrays([Generate.Repeat(StateLayout.Motors, 1.0), .. recording.Mixer]);
        Recording first = recordings.OrderBy(recording => recording.MixerIsGuessed).ThenByDescending(recording =>
            recording.MixerIsGuessed ? recording.Segments.Sum(segment => segment.Gyro.Min(rate => rate.Sum(value => value * value))) : 0).First();
        return recordings.FirstOrDefault(other => !other.MixerIsGuessed && !MixerOf(other).Equals(MixerOf(first))) is not { } odd
            ? MixerOf(first)
            : throw new InputException($"{first.Name} and {odd.Name} number their motors differently, so they are not of one craft. Design from each on its own.");
    }

    private static Matrix Bias(Vector<double> unknowns, double wind)
    {
        double[] bias = new double[Terms.Count];
        foreach (Axis axis in Axis.All)
        {
            double own = unknowns[Terms.Own(axis)];
            Array.Fill(bias, double.Hypot(CrossBias, wind / 5) * own, Terms.At(axis, 0), StateLayout.Axes);
            bias[Terms.Own(axis)] = double.Hypot(OwnBias, wind) * own;
            bias[Terms.At(axis, Terms.Damping)] = double.Hypot(DampingBias, 10 * wind);
            bias[Terms.At(axis, Terms.Lead)] = OwnBias * double.Hypot(own, unknowns[Terms.At(axis, Terms.Lead)]);
        }

        (bias[Terms.LogLag], bias[Terms.Delay]) = (wind / 2, DelayBias);
        return Algebra.Diagonal(bias.Select(deviation => deviation * deviation));
    }

    private AxisFit HeldOut(AxisEvidence evidence, Matrix covariance)
    {
        AxisRows rows = evidence.Rows;
        double[] measured = rows.Measured, predicted = evidence.PredictHeldOut(covariance);
        double explained = 1 - Math.Pow(Columns.Rms(measured.Less(predicted)) / Columns.Rms(measured), 2);

        int length = Math.Min(PlottedTicks, measured.Length), own = Terms.Own(rows.Axis);
        int start = Enumerable.Range(0, measured.Length / length).MaxBy(i => Columns.Rms(measured[(i * length)..((i + 1) * length)])) * length;
        double[] Plotted(double[] signal) => [.. signal.Skip(start).Take(length).Select(value => Math.Round(value, 3))];
        return new(
            rows.Axis.Name,
            rows.Axis.AccelerationUnit,
            rows.Flight.Recording.Name,
            rows.Motion,
            explained,
            Unknowns.Value[own],
            Unknowns.Deviation(own) / Math.Abs(Unknowns.Value[own]),
            Plotted(measured),
            Plotted(predicted));
    }
}
