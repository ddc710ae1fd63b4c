using MathNet.Numerics.Distributions;

namespace SatDD.Design.Tests;

/// <summary>A laboratory rig with one input and one output, as it really is: curved, sticky, late and read by a coarse sensor.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Min">The least input.</param>
/// <param name="Max">The most input.</param>
/// <param name="Pace">Its slowest time constant, in steps.</param>
/// <param name="Step">Moves the state on by one step under an input. The output is the first state.</param>
/// <param name="Rest">The state and the input that hold an output still.</param>
internal sealed record NonlinearRig(
    string Kind, double Min, double Max, double Pace, Action<double[], double> Step, Func<double, (double[] State, double Input)> Rest)
{
    public int Delay { get; init; }

    public double Noise { get; init; }

    /// <summary>The sensor's smallest step.</summary>
    public double Quantum { get; init; }

    /// <summary>The outputs between which the experiment moves it.</summary>
    public (double Low, double High) Span { get; init; }

    /// <summary>For a rig that does not rest by itself, the proportional gain that is run during the experiment.</summary>
    public double Feedback { get; init; }

    public PlantFacts Known => new() { Min = [Min], Max = [Max] };

    public static NonlinearRig Random(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        NonlinearRig rig = (seed % 5) switch
        {
            0 => Heater(Between(30, 150), Between(0.05, 0.3), Between(40, 120), Between(0.1, 0.6)),
            1 => Tanks(Between(15, 80), null, Between(5, 24)),
            2 => Tanks(Between(15, 60), Between(0.3, 1), Between(5, 24)),
            3 => Motor(Between(6, 40), Between(0.01, 0.08), Between(0.4, 1), position: false),
            _ => Motor(Between(5, 25), Between(0.01, 0.06), Between(0.4, 1), position: true),
        };
        double span = rig.Span.High - rig.Span.Low;
        return rig with
        {
            Delay = random.Next(Math.Clamp((int)(rig.Pace / 4), 2, 7)),
            Noise = span * Between(0.0005, 0.006),
            Quantum = span * Between(0.001, 0.012),
        };
    }

    /// <summary>Random steps of the input, or of the reference with a dither on the input.</summary>
    public Stretch Log(int seed)
    {
        var random = new Random(1000 + seed);
        int rows = random.Next(800, 2500), hold = 0;
        double level = 0, dither = 0;
        double Experiment(double measured)
        {
            if (hold-- <= 0)
            {
                (hold, level) = ((int)(Pace * (0.3 + 2.5 * random.NextDouble())), Span.Low + (Span.High - Span.Low) * random.NextDouble());
            }

            dither = hold % 4 == 0 ? 0.2 * (Max - Min) * (random.NextDouble() - 0.5) : dither;
            return Feedback > 0 ? Feedback * (level - measured) + dither : Rest(level).Input;
        }

        var (measured, _, applied) = Run((Span.Low + Span.High) / 2, Experiment, rows, seed);
        return new([measured], [applied]);
    }

    /// <summary>From rest at an output, under a controller that is given each measurement.</summary>
    public (double[] Measured, double[] True, double[] Applied) Run(double start, Func<double, double> controller, int steps, int seed)
    {
        var random = new Random(seed);
        var (state, holding) = Rest(start);
        var waiting = new Queue<double>(Enumerable.Repeat(Math.Clamp(holding, Min, Max), Delay));
        double[] measured = new double[steps], truth = new double[steps], applied = new double[steps];
        for (int k = 0; k < steps; k++)
        {
            (truth[k], measured[k]) = (state[0], Quantum * Math.Round((state[0] + Normal.Sample(random, 0, Noise)) / Quantum));
            applied[k] = Math.Clamp(controller(measured[k]), Min, Max);
            waiting.Enqueue(applied[k]);
            Step(state, waiting.Dequeue());
        }

        return (measured, truth, applied);
    }

    /// <summary>A block that loses a share of its heat by radiation at full power, with a sensor that lags.</summary>
    private static NonlinearRig Heater(double pace, double lagShare, double rise, double radiated)
    {
        const double Room = 21, Kelvin = 273.15;
        double Glow(double t) => Math.Pow(t + Kelvin, 4) - Math.Pow(Room + Kelvin, 4);
        double Loss(double t) => 100 * ((1 - radiated) * (t - Room) / rise + radiated * Glow(t) / Glow(Room + rise));
        void Step(double[] x, double power) =>
            (x[0], x[1]) = (x[0] + (x[1] - x[0]) / (lagShare * pace), x[1] + (power - Loss(x[1])) * rise / (100 * pace));
        return new("heater", 0, 100, pace, Step, t => ([t, t], Loss(t))) { Span = (Room, Room + 0.9 * rise) };
    }

    /// <summary>A tank that drains by the root of its level, perhaps fed through another.</summary>
    private static NonlinearRig Tanks(double pace, double? upperShare, double volts)
    {
        const double Top = 30;
        double Drain(double level) => volts * Math.Sqrt(Math.Max(level, 0) / Top);
        double rate = 1.4 * Top / (volts * pace);
        void Step(double[] x, double pump)
        {
            x[0] = Math.Max(0, x[0] + rate * ((upperShare is null ? pump : Drain(x[1])) - Drain(x[0])));
            x[1] = Math.Max(0, x[1] + rate / (upperShare ?? 1) * (pump - Drain(x[1])));
        }

        return new(upperShare is null ? "tank" : "two tanks", 0, volts, pace, Step, level => ([level, level], Drain(level))) { Span = (0.1 * Top, 0.85 * Top) };
    }

    /// <summary>A motor with Coulomb friction, which sticks, on a supply that is weaker in reverse.</summary>
    private static NonlinearRig Motor(double pace, double frictionShare, double reverse, bool position)
    {
        const double Volts = 12, SpeedPerVolt = 20, Period = 0.01;
        double friction = frictionShare * Volts, travel = 0.5 * Volts * SpeedPerVolt * Period * pace;
        void Step(double[] x, double volts)
        {
            double free = x[^1] + (SpeedPerVolt * volts - x[^1]) / pace;
            double speed = Math.Sign(free) * Math.Max(0, Math.Abs(free) - SpeedPerVolt * friction / pace);
            x[0] += Period * (x[^1] + speed) / 2;
            x[^1] = speed;
        }

        return position
            ? new("servo", -reverse * Volts, Volts, pace, Step, angle => ([angle, 0], 0)) { Span = (-travel, travel), Feedback = 0.4 * Volts / travel }
            : new("motor", -reverse * Volts, Volts, pace, Step, speed => ([speed], speed / SpeedPerVolt + friction * Math.Sign(speed)))
            {
                Span = (-0.8 * reverse * Volts * SpeedPerVolt, 0.85 * Volts * SpeedPerVolt),
            };
    }
}
