using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// One UART for both the host and a TF-Luna, which talk at the same rate. Armed, it listens to the sensor. Disarmed, it
/// listens to the host, and to the sensor only at power-up and now and then while no host speaks, to know that it lives.
/// </summary>
internal sealed class SharedPort : IUart
{
    /// <summary>What <see cref="Range"/> reads while the host has the port.</summary>
    public const int NotListening = -1;

    /// <summary>Long enough for a silent sensor to block arming.</summary>
    private const int FirstCheckTicks = 70;

    private const int CheckTicks = 10;
    private const int QuietTicks = 5 * StateLayout.TicksPerSecond;

    public readonly IUart Range;

    private readonly IChip _chip;
    private readonly IUart _uart;
    private readonly int _rangeGpio;
    private bool _onRange;
    private bool _disarmed = true;

    /// <summary>Counts down to the next look at the sensor, which lasts until it reaches zero.</summary>
    private int _ticksLeft = FirstCheckTicks;

    private int _checkTicks = FirstCheckTicks;

    public SharedPort(IChip chip, int rangeGpio)
    {
        _chip = chip;
        _uart = chip.Host;
        _rangeGpio = rangeGpio;
        Range = new RangeSide(this);
    }

    /// <summary>Call on every disarmed tick. The port takes the lack of these calls to mean that the craft is armed.</summary>
    public void TendDisarmed()
    {
        _disarmed = true;
        _ticksLeft--;
        if (_ticksLeft <= 0)
        {
            _ticksLeft = QuietTicks;
            _checkTicks = CheckTicks;
        }

        Listen(toRange: _ticksLeft <= _checkTicks);
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        int arrived = _onRange ? 0 : _uart.Read(buffer, offset, count);
        if (arrived > 0)
        {
            _ticksLeft = QuietTicks;
        }

        return arrived;
    }

    public void Write(byte[] buffer, int offset, int count) => _uart.Write(buffer, offset, count);

    private void Listen(bool toRange)
    {
        if (toRange != _onRange)
        {
            _onRange = toRange;
            _chip.ListenOn(toRange ? _rangeGpio : SettingsCheck.HostRx);
        }
    }

    private sealed class RangeSide(SharedPort port) : IUart
    {
        public int Read(byte[] buffer, int offset, int count)
        {
            if (!port._disarmed && !port._onRange)
            {
                port.Listen(toRange: true);
            }

            port._disarmed = false;
            return port._onRange ? port._uart.Read(buffer, offset, count) : NotListening;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            // The sensor's RX is not wired.
        }
    }
}
