using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Simulator.Bench;

/// <summary>The hover that a craft settles in under a gain of either version, whose commands are trim + ToMotors·v.</summary>
internal sealed class SettledHover
{
    private const int Size = StateLayout.Motors;

    private readonly GainRecord _gain;
    private readonly Vector<double> _trim;
    private readonly Matrix<double> _toMotors, _toInputs;

    public SettledHover(Airframe airframe, GainRecord gain)
    {
        _gain = gain;
        Commands = Linearisation.Of(airframe).Trim;
        CellVolts = airframe.Battery.Volts(airframe.Battery.Charge, Commands * Commands / Size);
        bool isPerMotor = gain.Version == GainRecord.FormatVersion;
        double boost = isPerMotor || airframe.Devices.Cells == 0 ? 1 : Math.Clamp(gain.TrimCellVolts / CellVolts, gain.LeastBoost, gain.MostBoost);
        _trim = CreateVector.Dense(Size, motor => boost * gain.Trim[motor]);
        _toMotors = isPerMotor
            ? CreateMatrix.DenseIdentity<double>(Size)
            : CreateMatrix.Dense(Size, Size, (motor, axis) => _trim[motor] * (axis == 0 ? 1 : gain.Share[motor][axis - 1]));
        _toInputs = _toMotors.Inverse();
    }

    /// <summary>The commands that hover.</summary>
    public Vector<double> Commands { get; }

    /// <summary>Under the load of those commands.</summary>
    public double CellVolts { get; }

    /// <summary>The board's x. At rest the lag states equal v, and the integrals supply the rest: v = K_lag·v + K_integral·i.</summary>
    public double[] State()
    {
        Vector<double> v = _toInputs * (Commands - _trim);
        Matrix<double> Block(int first) => CreateMatrix.Dense(Size, Size, (row, column) => (double)_gain.K[row][first + column]);
        Vector<double> integrals = Block(StateLayout.Integral).PseudoInverse() * (v - Block(StateLayout.MotorLag) * v);
        return [.. new double[StateLayout.MotorLag], .. v, .. integrals];
    }

    /// <summary>The commands that leave the lag states this far from their values in the hover.</summary>
    public Vector<double> CommandsAt(IEnumerable<double> lags) => Commands + _toMotors * CreateVector.DenseOfEnumerable(lags);

    /// <summary>The inverse of <see cref="CommandsAt"/>.</summary>
    public Vector<double> LagsAt(System.Numerics.Vector4 commands) =>
        _toInputs * CreateVector.Dense(Size, motor => commands[motor] - Commands[motor]);
}
