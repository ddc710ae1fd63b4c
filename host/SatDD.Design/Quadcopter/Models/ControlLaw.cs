using System.Text.Json.Serialization;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter;

/// <summary>A gain as a board runs it; <see cref="GainRecord"/> has both versions of the law.</summary>
public sealed record ControlLaw
{
    /// <summary>The gain, 4 × 16.</summary>
    [JsonPropertyName("K")]
    public required Matrix K { get; init; }

    /// <summary>The anti-windup gain on the four integrators, 4 × 4.</summary>
    [JsonPropertyName("E")]
    public required Matrix E { get; init; }

    /// <summary>Each motor's command at x = 0.</summary>
    public required IReadOnlyList<double> Trim { get; init; }

    /// <summary>How far each command may stray from its trim.</summary>
    public required IReadOnlyList<double> Limit { get; init; }

    /// <summary>The pole of the board's lag filters.</summary>
    public required double LagPole { get; init; }

    /// <summary>Null for version 1. With it the law is version 2, and the rows of K, the columns of E and the limits are the axes'.</summary>
    public AttitudeMixer? Mixer { get; init; }

    /// <summary>The law in a board's gain record.</summary>
    public static ControlLaw Of(GainRecord record) => new()
    {
        K = Widen(record.K),
        E = Widen(record.E),
        Trim = [.. record.Trim.Select(trim => (double)trim)],
        Limit = [.. record.Limit.Select(limit => (double)limit)],
        LagPole = record.LagPole,
        Mixer = record.Version == GainRecord.FormatVersion ? null : new()
        {
            Share = Widen(record.Share),
            LeastCollective = record.LeastCollective,
            MostCollective = record.MostCollective,
            Idle = record.Idle,
            TrimCellVolts = record.TrimCellVolts,
            LeastBoost = record.LeastBoost,
            MostBoost = record.MostBoost,
        },
    };

    /// <summary>
    /// This law flying a craft. If its filters are not the craft's motor lag, four more states hold the difference.
    /// If its trims are not the craft's, its integrators make that up and the nearer end of each range is the limit.
    /// A version 2 law always has more states, for the motors and the commands on their way, and its trims are taken to hover.
    /// </summary>
    public SaturatedLoop Flying(HoverModel craft)
    {
        const int Motors = StateLayout.Motors;
        if (Mixer is not null)
        {
            return LinearHover.Loop(craft, this, new(HoverModel.Period, Lateness: 0, craft.Delay, craft.Delay));
        }

        Plant plant = craft.ToPlant();
        int n = StateLayout.Count + (LagPole == craft.LagPole ? 0 : Motors);
        Matrix a = plant.A.Resize(n, n), b = plant.B.Resize(n, Motors), k = K.Resize(Motors, n), e = Matrix.Build.Dense(n, Motors);
        e.SetSubMatrix(StateLayout.Integral, 0, E);
        for (int motor = 0; motor < n - StateLayout.Count; motor++)
        {
            int lag = StateLayout.MotorLag + motor, difference = StateLayout.Count + motor;
            a[difference, difference] = LagPole;
            a[difference, lag] = LagPole - craft.LagPole;
            b[difference, motor] = craft.LagPole - LagPole;
            k.SetColumn(difference, K.Column(lag));
        }

        double[] limit = [.. Limit.Select((range, motor) => range - Math.Abs(Trim[motor] - craft.Trim[motor]))];
        return new SaturatedLoop(new Plant { A = a, B = b, Limit = limit }, k, e);
    }

    /// <summary>The record with this law's numbers, but no mixer's signs, integral limits or region yet.</summary>
    internal GainRecord ToRecord()
    {
        var record = new GainRecord
        {
            K = Narrow(K),
            E = Narrow(E),
            Trim = [.. Trim.Select(trim => (float)trim)],
            Limit = [.. Limit.Select(limit => (float)limit)],
            LagPole = (float)LagPole,
        };
        if (Mixer is { } mixer)
        {
            record.Version = GainRecord.AttitudeFirstVersion;
            record.Share = Narrow(mixer.Share);
            (record.LeastCollective, record.MostCollective, record.Idle) = ((float)mixer.LeastCollective, (float)mixer.MostCollective, (float)mixer.Idle);
            (record.TrimCellVolts, record.LeastBoost, record.MostBoost) = ((float)mixer.TrimCellVolts, (float)mixer.LeastBoost, (float)mixer.MostBoost);
        }

        return record;
    }

    internal static float[][] Narrow(Matrix matrix) => [.. matrix.ToRowArrays().Select(row => row.Select(entry => (float)entry).ToArray())];

    /// <summary>A version 2 law with other gains for one loop.</summary>
    internal ControlLaw With(Loop loop, AxisLaw gains)
    {
        Matrix k = K.Clone(), e = E.Clone();
        foreach (Axis axis in loop.Axes())
        {
            (k[axis.Index, axis.Position], k[axis.Index, axis.Rate]) = (gains.Angle, gains.Rate);
            (k[axis.Index, StateLayout.MotorLag + axis.Index], k[axis.Index, axis.Integral]) = (gains.Lag, gains.Integral);
            e[axis.Index, axis.Index] = gains.Windup;
        }

        return this with { K = k.InSinglePrecision(), E = e.InSinglePrecision() };
    }

    private static Matrix Widen(float[][] rows) => Matrix.Build.Dense(rows.Length, rows[0].Length, (i, j) => rows[i][j]);
}
