using System.Globalization;
using System.Numerics;
using System.Text;
using SatDD.Shared;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Bench;

/// <summary>What a simulated craft truly did on each tick, with its sticks and motors.</summary>
internal sealed class TrueFlight
{
    public static readonly string[] Columns =
    [
        "time", "height", "altitude", "climb", "speed", "tilt", "roll", "pitch", "yaw", "roll_rate", "pitch_rate", "yaw_rate",
        "stick_throttle", "stick_roll", "stick_pitch", "stick_yaw", "motor1", "motor2", "motor3", "motor4",
        "motors", "touch_down_speed", "volts",
    ];

    private readonly List<(FlightState State, float[] Values)> _rows = [];
    private int _firstTick;

    public int Count => _rows.Count;

    public void Add(SimulatedCraft craft, FlightState state)
    {
        Quadcopter body = craft.Body;
        (Vector3 angles, Sticks sticks, Vector4 motors) = (body.Angles, craft.Receiver.Sticks, craft.Commands);
        _rows.Add((state,
        [
            TimeOf(_rows.Count), body.Height, body.Position.Z, body.Velocity.Z, (body.Velocity with { Z = 0 }).Length(), body.Tilt,
            angles.X, angles.Y, angles.Z, body.Rate.X, body.Rate.Y, body.Rate.Z,
            sticks.Throttle, sticks.Roll, sticks.Pitch, sticks.Yaw, motors.X, motors.Y, motors.Z, motors.W,
            Math.Max(Math.Max(motors.X, motors.Y), Math.Max(motors.Z, motors.W)), body.TouchDownSpeed, (float)body.Propulsion.Volts,
        ]));
    }

    /// <summary>The next row is at time zero, and those so far come before it.</summary>
    public void MarkTimeZero()
    {
        _firstTick = -_rows.Count;
        foreach ((int index, (_, float[] values)) in _rows.Index())
        {
            values[0] = TimeOf(index);
        }
    }

    public double Last(string name) => _rows[^1].Values[Array.IndexOf(Columns, name)];

    public double[] Column(string name)
    {
        int index = Array.IndexOf(Columns, name);
        return [.. _rows.Select(row => (double)row.Values[index])];
    }

    public string ToCsv()
    {
        StringBuilder csv = new StringBuilder().AppendJoin(',', Columns).Append(",state\n");
        foreach ((FlightState state, float[] values) in _rows)
        {
            csv.AppendJoin(',', values.Select(value => value.ToString("0.###", CultureInfo.InvariantCulture))).Append(',').Append(state).Append('\n');
        }

        return csv.ToString();
    }

    private float TimeOf(int row) => (_firstTick + row) / (float)StateLayout.TicksPerSecond;
}
