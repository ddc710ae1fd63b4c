using SatDD.Shared;

namespace SatDD.Simulator.Hardware;

/// <summary>A brushed motor's MOSFET. The motor is driven while the pin is high, and so not in the gaps between trains.</summary>
/// <param name="fullDuty">The duty at which the airframe's full thrust is stated.</param>
internal sealed class Transistor(float fullDuty) : IMotorDrive
{
    private Stretch _earlier;
    private Stretch _latest;
    private float _steady;

    public float Command { get; private set; }

    public void Play(PulseTrain train, long now)
    {
        (double length, double high) = (0, 0);
        for (int pulse = 0, count = train.Count; pulse < count; pulse++)
        {
            length += train.Microseconds(pulse);
            high += train.IsHigh(pulse) ? train.CarrierDuty * train.Microseconds(pulse) : 0;
        }

        // A train waits for the one before it.
        double start = Math.Clamp(_latest.End, now, now + StateLayout.PeriodMicroseconds);
        (_earlier, _latest, _steady) = (_latest, new(start, start + length, length > 0 ? high / length : 0), 0);
        Command = (float)(high / StateLayout.PeriodMicroseconds / fullDuty);
    }

    public void Hold(float duty) => Command = _steady = duty / fullDuty;

    public float Drive(long from, long until) =>
        _steady + (float)(_earlier.HighTime(from, until) + _latest.HighTime(from, until)) / ((until - from) * fullDuty);

    private readonly record struct Stretch(double Start, double End, double Duty)
    {
        // Math.Min and Math.Max look for NaN, which would be a tenth of the simulator's work.
        public double HighTime(double from, double until) =>
            Duty * double.MaxNative(0, double.MinNative(End, until) - double.MaxNative(Start, from));
    }
}
