using MathNet.Numerics.LinearAlgebra;
using SatDD.Shared;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>An axis regressed on every motor's speed and lead, with nothing expected. It owes nothing to the mixer being right.</summary>
internal sealed class PlainFit
{
    private readonly double[][] x, z;
    private readonly Vector<double> theta;

    public PlainFit(AxisRows rows, Rotors rotors, bool withLeads)
    {
        Rows = rows;
        x = [.. rotors.Speed.Concat(withLeads ? rotors.Lead : []).Select(rows.Of)];
        z = [.. x.Select(rows.Excited)];
        theta = Regression.Solve(z, rows.Measured);
    }

    public AxisRows Rows { get; }

    /// <summary>The share of the acceleration's variance that is accounted for.</summary>
    public double Explained => 1 - Math.Pow(Columns.Rms(Residual) / Columns.Rms(Rows.Measured), 2);

    /// <summary>The root mean square of what the instruments leave, which is least near the true timing.</summary>
    public double Misfit => Columns.Rms(Rows.Measured.Less(z.Times(theta)));

    /// <summary>The size of the motors' effect, whatever its signs.</summary>
    public double Authority => theta.SubVector(0, StateLayout.Axes).L2Norm();

    private double[] Residual => Rows.Measured.Less(x.Times(theta));

    /// <summary>The effect of a unit of each motor.</summary>
    public Estimate PerMotor()
    {
        Matrix toMotors = Rows.Flight.Mixer.Resize(StateLayout.Motors, theta.Count) / StateLayout.Motors;
        return new(toMotors * theta, toMotors.Around(new Regression(x, z, Residual, Rows).Information.GramInverse()));
    }
}
