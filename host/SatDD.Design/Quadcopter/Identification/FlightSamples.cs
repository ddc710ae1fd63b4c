using MathNet.Numerics.LinearAlgebra;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>
/// One flight's signals, with a value for each tick and the segments end to end. Commands are in axis terms: a unit moves
/// every motor by one, with the mixer's sign.
/// </summary>
internal sealed class FlightSamples
{
    /// <summary>The ticks at the start of each segment in which the filters forget their guessed start.</summary>
    private const int WarmUp = 20;

    private readonly Range[] segments;

    private FlightSamples(Recording recording, FlightSegment[] usable, Matrix mixer)
    {
        (Recording, Mixer) = (recording, mixer);
        int end = 0;
        segments = new Range[usable.Length];
        foreach ((int index, FlightSegment segment) in usable.Index())
        {
            segments[index] = end..(end + segment.Length - 1);
            end += segment.Length - 1;
        }

        double[][] Ticks(int count, Func<FlightSegment, int, double[]> signal, Func<double, double, double> overTick) =>
            [.. Enumerable.Range(0, count).Select(i => usable.Select(segment => signal(segment, i)).SelectMany(s => s.Zip(s.Skip(1), overTick)).ToArray())];
        static double Mean(double now, double next) => (now + next) / 2;

        Commands = PerAxis(Ticks(StateLayout.Motors, (segment, motor) => segment.Commands[motor], (now, _) => now));
        Accelerations =
        [
            .. Ticks(1, (segment, _) => segment.AccelerationZ, Mean),
            .. Ticks(3, (segment, axis) => segment.Gyro[axis], (now, next) => (next - now) / HoverModel.Period),
        ];
        Rates = [Each(Accelerations[0], Filters.Integral), .. Ticks(3, (segment, axis) => segment.Gyro[axis], Mean)];
        Settled = [.. segments.SelectMany(range => Enumerable.Range(range.Start.Value, range.End.Value - range.Start.Value).Skip(WarmUp))];
        if (usable.All(segment => segment.Excitation is not null) && usable.Any(segment => segment.Excitation!.Any(motor => motor.Any(value => value != 0))))
        {
            Excitation = PerAxis(Ticks(StateLayout.Motors, (segment, motor) => segment.Excitation![motor], (now, _) => now));
        }

        if (usable.All(segment => segment.RotorSpeeds?.All(motor => motor.All(double.IsFinite)) == true))
        {
            RotorSpeeds = PerAxis(Ticks(StateLayout.Motors, (segment, motor) => segment.RotorSpeeds![motor], Mean));
        }
    }

    public Recording Recording { get; }

    public Matrix Mixer { get; }

    /// <summary>The ticks that outlast the filters' warm-up.</summary>
    public int[] Settled { get; }

    public double[][] Commands { get; }

    /// <summary>What the board added to the commands of its own accord; null if the log has none.</summary>
    public double[][]? Excitation { get; }

    public double[][]? RotorSpeeds { get; }

    /// <summary>The mean over each tick; for thrust, as the accelerometer reads it.</summary>
    public double[][] Accelerations { get; }

    /// <summary>The mean over each tick; for thrust, the quick part of the climb rate.</summary>
    public double[][] Rates { get; }

    /// <summary>Null if no segment outlasts the filters' warm-up.</summary>
    public static FlightSamples? Of(Recording recording, Matrix mixer)
    {
        FlightSegment[] usable = [.. recording.Segments.Where(segment => segment.Length > WarmUp + 2)];
        return usable.Length > 0 ? new(recording, usable, mixer) : null;
    }

    /// <summary>Filters each segment on its own, so that nothing crosses a gap.</summary>
    public double[] Each(double[] signal, Func<double[], double[]> filter)
    {
        double[] filtered = new double[signal.Length];
        foreach (Range segment in segments)
        {
            filter(signal[segment]).CopyTo(filtered.AsSpan(segment));
        }

        return filtered;
    }

    /// <summary>A signal's part in a band, with its slow part if the band has no low edge.</summary>
    public double[] Passed(double[] signal, Band band) => Each(signal, part =>
    {
        double[] passed = band.Apply(part);
        System.Numerics.Tensors.TensorPrimitives.Add(passed, band.Low > 0 ? 0 : part.Take(5).Average(), passed);
        return passed;
    });

    /// <summary>The rotors' speeds and leads in axis terms, if they follow the commands with this timing.</summary>
    public Rotors Follow(MotorTiming timing)
    {
        int length = Commands[0].Length;
        var rotors = new Rotors([.. Commands.Select(_ => new double[length])], [.. Commands.Select(_ => new double[length])]);
        for (int axis = 0; axis < StateLayout.Axes; axis++)
        {
            foreach (Range segment in segments)
            {
                (double[] speed, double[] lead) = timing.Follow(Commands[axis][segment]);
                speed.CopyTo(rotors.Speed[axis].AsSpan(segment));
                lead.CopyTo(rotors.Lead[axis].AsSpan(segment));
            }
        }

        return rotors;
    }

    /// <summary>In axis terms, the square of each rotor's departure from its trim: what a bent thrust curve adds.</summary>
    public double[] Bend(Rotors rotors, Vector<double> trim, Axis axis)
    {
        double[] bend = new double[Commands[0].Length];
        double[][] speed = rotors.Speed;
        for (int motor = 0; motor < StateLayout.Motors; motor++)
        {
            (double roll, double pitch, double yaw, double centre) = (Mixer[motor, 1], Mixer[motor, 2], Mixer[motor, 3], trim[motor]);
            double weight = Mixer[motor, axis.Index] / StateLayout.Motors;
            for (int k = 0; k < bend.Length; k++)
            {
                double departure = speed[0][k] + roll * speed[1][k] + pitch * speed[2][k] + yaw * speed[3][k] - centre;
                bend[k] += weight * departure * departure;
            }
        }

        return bend;
    }

    private double[][] PerAxis(double[][] perMotor) =>
        (Mixer.TransposeThisAndMultiply(Matrix.Build.DenseOfRowArrays(perMotor)) / StateLayout.Motors).ToRowArrays();
}

/// <summary>[axis][tick]: the mean over each tick of the rotors' speed, in units of command, and of the command's lead over it.</summary>
internal sealed record Rotors(double[][] Speed, double[][] Lead);
