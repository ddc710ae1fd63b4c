namespace SatDD.Simulator.Hardware;

/// <summary>
/// An ESC that speaks DShot300. It arms after a second of stop frames, ignores a frame whose timing or check is wrong,
/// and disarms when frames cease.
/// </summary>
/// <param name="idleShare">The share of its throttle at which the airframe's command is taken to start.</param>
internal sealed class Esc(float idleShare) : IMotorDrive
{
    /// <summary>The longest that AM32 and Bluejay wait, in µs.</summary>
    private const long TimeOut = 500_000;

    private const long ArmingTime = 1_000_000;
    private const double BitMicroseconds = 1e6 / 300_000;
    private const int Bits = 16;
    private const int LeastThrottle = 48;
    private const int MostThrottle = 2047;

    /// <summary>A motor at idle turns, though it lifts next to nothing.</summary>
    private const float IdleDrive = 1e-4f;

    private long _lastFrame = -TimeOut;
    private long _stoppedSince;
    private bool _armed;

    public float Command { get; private set; }

    /// <summary>The 11-bit value of a sound frame.</summary>
    public static int? Decode(PulseTrain train)
    {
        (int frame, int bits) = (0, 0);
        for (int pulse = 0, count = train.Count; pulse < count; bits++)
        {
            (double high, double low) = (0, 0);
            for (; pulse < count && train.IsHigh(pulse); pulse++)
            {
                high += train.Microseconds(pulse);
            }

            for (; pulse < count && !train.IsHigh(pulse); pulse++)
            {
                low += train.Microseconds(pulse);
            }

            double share = high / BitMicroseconds;
            if (Math.Abs((high + low) / BitMicroseconds - 1) > 0.05 || share is not ((> 0.3 and < 0.42) or (> 0.65 and < 0.8)))
            {
                return null;
            }

            frame = frame << 1 | (share > 0.5 ? 1 : 0);
        }

        bool sound = bits == Bits && train.CarrierDuty == 1 && ((frame ^ frame >> 4 ^ frame >> 8 ^ frame >> 12) & 0xF) == 0;
        return sound ? frame >> 5 : null;
    }

    /// <summary>As if it had been armed on the ground.</summary>
    public void AssumeArmed(long now) => (_armed, _lastFrame) = (true, now);

    public void Play(PulseTrain train, long now)
    {
        if (Decode(train) is not { } throttle)
        {
            return;
        }

        bool timedOut = now - _lastFrame >= TimeOut;
        _stoppedSince = timedOut || throttle != 0 ? now : _stoppedSince;
        _armed = (_armed && !timedOut) || now - _stoppedSince >= ArmingTime;
        _lastFrame = now;

        float share = (float)(throttle - LeastThrottle) / (MostThrottle - LeastThrottle);
        Command = _armed && throttle >= LeastThrottle ? Math.Max(IdleDrive, (share - idleShare) / (1 - idleShare)) : 0;
    }

    public void Hold(float duty)
    {
        // Fast PWM is no signal that an ESC knows.
    }

    public float Drive(long from, long until) => from - _lastFrame < TimeOut ? Command : 0;
}
