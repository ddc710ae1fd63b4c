namespace SatDD.Simulator.Airframes;

/// <summary>A lithium-polymer cell, whose voltage falls with use and with load.</summary>
public sealed record Battery
{
    private const double FullVolts = 4.2;
    private const double KneeVolts = 3.65;
    private const double KneeCharge = 0.1;
    private const double EmptyVolts = 3;

    /// <summary>At switch-on, from 0 to 1.</summary>
    public double Charge { get; init; } = 1;

    /// <summary>How long a full charge lasts at full command, in s.</summary>
    public double Endurance { get; init; } = 240;

    /// <summary>The fraction of the voltage that is lost at full command.</summary>
    public double Sag { get; init; } = 0.06;

    /// <summary>The voltage at which <see cref="Airframe.MaxThrust"/> holds.</summary>
    public double RatedVolts => Volts(charge: 1, load: 1);

    /// <summary>The charge at which the cell rests at this voltage.</summary>
    public static double ChargeAt(double volts) => volts > KneeVolts
        ? Math.Min(1, double.Lerp(KneeCharge, 1, (volts - KneeVolts) / (FullVolts - KneeVolts)))
        : Math.Max(0, KneeCharge * (volts - EmptyVolts) / (KneeVolts - EmptyVolts));

    /// <param name="load">The mean square of the commands.</param>
    public double Volts(double charge, double load)
    {
        double open = charge > KneeCharge
            ? KneeVolts + (charge - KneeCharge) * ((FullVolts - KneeVolts) / (1 - KneeCharge))
            : EmptyVolts + charge * ((KneeVolts - EmptyVolts) / KneeCharge);
        return open * (1 - Sag * load);
    }
}
