using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;
using static SatDD.Design.Algebra;

namespace SatDD.Design.Quadcopter;

/// <summary>A version 2 law on the linear model of hover, from tick to tick. It is one of the craft that a <see cref="BodyProof"/> covers.</summary>
internal static class LinearHover
{
    /// <summary>The stated α gives up this share, which is far more than the rounding in computing it.</summary>
    private const double ValueSlack = 1e-6;

    /// <summary>A bad upset of height, roll, pitch, yaw and their rates.</summary>
    private static readonly double[] Upsets = [0.7, 0.7, 0.7, 0.5, 1.0, 6, 6, 2];

    private static readonly string[] Inputs = ["collective", "roll", "pitch", "yaw"];

    /// <summary>The file for a law and its proof, not yet checked.</summary>
    public static DesignFile DesignOf(QuadcopterDetails details, double confidence)
    {
        Certificate linear = CertificateOf(details.Model, details.Law!, details.Proof!);
        return new(linear)
        {
            SampleTime = HoverModel.Period,
            States = StateNames(linear.StateCount),
            Inputs = [.. Inputs],
            Confidence = confidence,
            Margins = [.. new BodyClaims(details, confidence).Margins()],
            Quadcopter = details,
        };
    }

    public static IReadOnlyList<string> StateNames(int count) =>
    [
        .. StateLayout.Names().Select((name, state) => state / StateLayout.Axes == StateLayout.MotorLag / StateLayout.Axes ? $"{Inputs[state % StateLayout.Axes]}_lag" : name),
        .. Inputs.Select(input => $"{input}_motors"),
        .. Enumerable.Range(0, Math.Max(0, count - StateLayout.Count - StateLayout.Axes))
            .Select(state => $"{Inputs[state % StateLayout.Axes]}_command{1 + state / StateLayout.Axes}"),
    ];

    /// <summary>The loop with the model's delay exactly, and with as many past commands as <paramref name="timing"/> needs.</summary>
    public static SaturatedLoop Loop(HoverModel craft, ControlLaw law, TickTiming timing)
    {
        const int Axes = StateLayout.Axes;
        int n = Axes * timing.States;
        Matrix a = Matrix.Build.Dense(n, n), b = Matrix.Build.Dense(n, Axes), e = Matrix.Build.Dense(n, Axes);
        e.SetSubMatrix(StateLayout.Integral, 0, law.E);
        foreach (Axis axis in Axis.All)
        {
            Matrix place = Placing(axis, timing.States), flow = Flow(MotorEffects.InHover(craft, law, axis), craft.Delay, timing);
            Matrix kept = Matrix.Build.Dense(timing.States, timing.States, (row, column) => (row, column) switch
            {
                (LoopState.Lag, LoopState.Lag) => law.LagPole,
                (LoopState.Integral, LoopState.Angle) => StateLayout.PeriodSeconds,
                _ => column == (row < LoopState.Command ? row : row > LoopState.Command ? row - 1 : -1) ? 1 : 0,
            });
            Matrix given = Matrix.Build.Dense(timing.States, 1, (row, _) => row == LoopState.Lag ? 1 - law.LagPole : row == LoopState.Command ? 1 : 0);
            a += (place * flow * kept).TransposeAndMultiply(place);
            b.SetSubMatrix(0, axis.Index, place * flow * given);
        }

        return new(new Plant { A = a, B = b, Limit = law.Limit }, law.K.Resize(Axes, n), e);
    }

    /// <summary>The proof's region as a certificate of that loop, in the paper's form.</summary>
    public static Certificate CertificateOf(HoverModel craft, ControlLaw law, BodyProof proof)
    {
        var timing = TickTiming.Of(craft, proof.Scope);
        SaturatedLoop loop = Loop(craft, law, timing);
        double eta = Math.Exp(-proof.Decay * timing.Period);
        Matrix q = Region(proof), sector = Matrix.Build.Dense(StateLayout.Axes, q.RowCount);
        foreach (Axis axis in Axis.All)
        {
            LoopProof part = proof.Of(axis.LoopOf());
            sector.SetRow(axis.Index, Placing(axis, timing.States) * CreateVector.Dense([.. part.Sector]) / -part.SectorMultiplier);
        }

        Matrix shape = Diagonal(Enumerable.Range(0, q.RowCount).Select(state => Math.Pow(UpsetOf(state, law), 2)));
        return new Certificate
        {
            Objective = Objective.Basin,
            Eta = eta,
            Value = (1 - ValueSlack) / shape.PointwiseSqrt().Around(Measure(proof)).Spectrum()[^1],
            A = loop.Plant.A,
            B = loop.Plant.B,
            Limit = law.Limit,
            K = loop.K,
            E = loop.E,
            Q = q,
            N = sector * q,
            M = Diagonal(Axis.All.Select(axis => 1 / (eta * proof.Of(axis.LoopOf()).SectorMultiplier))),
            Shape = shape,
        };
    }

    /// <summary>The loops' P just before a tick, over the whole x.</summary>
    public static Matrix Measure(BodyProof proof) => OverAxes(proof, p => p);

    private static Matrix Region(BodyProof proof) => OverAxes(proof, p => p.Inverse());

    private static Matrix OverAxes(BodyProof proof, Func<Matrix, Matrix> block) => Axis.All
        .Select(axis => Placing(axis, proof.Tilt.AtTick.RowCount).Around(block(proof.Of(axis.LoopOf()).AtTick)))
        .Aggregate((sum, part) => sum + part);

    /// <summary>Commands go by half their limit, and an integral by its error held for a tenth of a second.</summary>
    private static double UpsetOf(int state, ControlLaw law) => state switch
    {
        < StateLayout.MotorLag => Upsets[state],
        >= StateLayout.Integral and < StateLayout.Count => 0.1 * Upsets[state - StateLayout.Integral],
        _ => 0.5 * law.Limit[state % StateLayout.Axes],
    };

    private static Matrix Placing(Axis axis, int states) =>
        Matrix.Build.Dense(StateLayout.Axes * states, states, (row, state) => row == LoopState.Place(axis, state) ? 1 : 0);

    /// <summary>From just after a tick to just before the next. An older command is felt until the delay's remainder has passed.</summary>
    private static Matrix Flow(LoopModel model, double delay, TickTiming timing)
    {
        int age = (int)(delay / timing.Period);
        double remainder = delay - age * timing.Period;
        Matrix Over(double seconds, int felt)
        {
            Matrix change = Matrix.Build.Dense(timing.States, timing.States);
            int command = Math.Min(LoopState.Command + felt, timing.States - 1);
            change[LoopState.Angle, LoopState.Rate] = 1;
            change[LoopState.Rate, LoopState.Rate] = -model.Damping;
            (change[LoopState.Rate, LoopState.Motor], change[LoopState.Rate, command]) = (model.Gain - model.Lead, model.Lead);
            (change[LoopState.Motor, LoopState.Motor], change[LoopState.Motor, command]) = (-1 / model.MotorLag, 1 / model.MotorLag);
            return Exponential(seconds * change);
        }

        return Over(timing.Period - remainder, age) * Over(remainder, age + 1);
    }

    /// <summary>By Taylor's series on a small fraction of the matrix, and squaring.</summary>
    private static Matrix Exponential(Matrix matrix)
    {
        const int Terms = 14, Halvings = 6;
        Matrix identity = Eye(matrix.RowCount), small = matrix / (1 << Halvings);
        return Enumerable.Range(1, Terms).Reverse().Aggregate(identity, (sum, term) => identity + small * sum / term).Power(1 << Halvings);
    }
}
