using System.Numerics;
using SatDD.Flight;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Hardware;
using SatDD.Simulator.Physics;

namespace SatDD.Simulator.Bench;

/// <summary>Flies a gain from a chosen state, with the real flight program and its estimator. Safe on any number of threads.</summary>
public static class UpsetBench
{
    private const int JudgedTicks = StateLayout.TicksPerSecond / 2;

    /// <summary>With nobody holding its height, a craft needs room to sink.</summary>
    private const float UnheldHeight = 500;

    /// <summary>How far height, roll, pitch, yaw and their rates may be from the hover in a craft that has recovered.</summary>
    private static readonly double[] Tolerances = [0.2, 0.1, 0.1, 0.2, 0.3, 1, 1, 1];

    public static UpsetFlight Fly(Airframe airframe, GainRecord gain, Upset upset)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(upset.Start.Count, StateLayout.Count);
        var board = new VirtualBoard(airframe with { Mass = airframe.Mass * upset.MassFactor }, gain, upset.Seed);

        // The board averages its battery, and in a settled hover has long seen the voltage under load.
        Propulsion propulsion = board.Craft.Body.Propulsion;
        propulsion.Charge = Battery.ChargeAt(new SettledHover(airframe, gain).CellVolts);
        board.AwaitCalibration();
        propulsion.Recharge();
        return Fly(new VirtualLoop(board), airframe, gain, upset);
    }

    internal static UpsetFlight Fly(IFlightLoop loop, Airframe airframe, GainRecord gain, Upset upset)
    {
        SettledHover hover = Start(loop, airframe, gain, upset);
        SimulatedCraft craft = loop.Craft;
        List<double[]> states = [];
        List<double[]> commands = [];
        while (states.Count < Math.Round(upset.Seconds * StateLayout.TicksPerSecond) && loop.State == FlightState.Flying && !craft.Body.OnGround)
        {
            states.Add(TrueState(craft.Body, HoverHeight(craft, upset), hover));
            if (upset.Throttle is { } throttle)
            {
                craft.Receiver.Sticks = craft.Receiver.Sticks with { Throttle = (float)throttle(commands.Count * StateLayout.PeriodSeconds) };
            }

            loop.Tick();
            commands.Add([craft.Commands.X, craft.Commands.Y, craft.Commands.Z, craft.Commands.W]);
        }

        UpsetOutcome outcome = craft.Body.OnGround ? UpsetOutcome.Crashed
            : loop.State != FlightState.Flying ? UpsetOutcome.Intervened
            : states.TakeLast(JudgedTicks).All(state => IsSettled(state, upset, HoldsHeight(craft, upset))) ? UpsetOutcome.Recovered
            : UpsetOutcome.Unsettled;
        return new(outcome, outcome == UpsetOutcome.Intervened ? loop.LastStop : Conditions.None, states, commands);
    }

    /// <summary>Puts body, motors, sensors and flight program into one state, and returns the hover that it is measured from.</summary>
    internal static SettledHover Start(IFlightLoop loop, Airframe airframe, GainRecord gain, Upset upset)
    {
        SimulatedCraft craft = loop.Craft;
        var hover = new SettledHover(airframe, gain);
        float[] x = [.. hover.State().Zip(upset.Start, (settled, start) => (float)(settled + start))];

        float[] body = x[..StateLayout.MotorLag];
        body[StateLayout.Height] += HoverHeight(craft, upset);
        Vector4 motors = Vectors.PerMotor(hover.CommandsAt(upset.Start.Take(StateLayout.MotorLag..StateLayout.Integral)).At);
        craft.Body.SetInAir(body, Vector4.Clamp(motors, Vector4.Zero, Vector4.One));
        craft.Receiver.Sticks = Sticks.Hover with { Roll = (float)upset.RollReference / StickScale.MaxTilt, Manual = upset.Throttle is not null };
        craft.SettleDevices();
        loop.StartAirborne(new() { X = x, HeightReference = craft.HasRangeSensor ? (float)upset.Height : 0 });
        return hover;
    }

    private static bool HoldsHeight(SimulatedCraft craft, Upset upset) => craft.HasRangeSensor && upset.Throttle is null;

    private static float HoverHeight(SimulatedCraft craft, Upset upset) => HoldsHeight(craft, upset) ? (float)upset.Height : UnheldHeight;

    private static double[] TrueState(Quadcopter body, float hoverHeight, SettledHover hover)
    {
        (Vector3 angles, Vector3 rate) = (body.Angles, body.Rate);
        return
        [
            body.Height - hoverHeight, angles.X, angles.Y, angles.Z, body.Velocity.Z, rate.X, rate.Y, rate.Z,
            .. hover.LagsAt(body.Propulsion.LaggedCommands),
        ];
    }

    internal static bool IsSettled(double[] state, Upset upset, bool holdsHeight) =>
        Enumerable.Range(0, Tolerances.Length)
            .Where(index => holdsHeight || index is not (StateLayout.Height or StateLayout.Climb))
            .All(index => Math.Abs(state[index] - (index == StateLayout.Roll ? upset.RollReference : 0)) <= Tolerances[index]);
}
