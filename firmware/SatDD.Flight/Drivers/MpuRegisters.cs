namespace SatDD.Flight;

/// <summary>An MPU's registers, on either bus. Every SPI transfer is a whole number of 16-bit words.</summary>
internal sealed class MpuRegisters
{
    /// <summary>Filled by <see cref="ReadBurst"/>.</summary>
    public readonly byte[] Burst;

    /// <summary>Where the registers begin in the burst: SPI clocks in one idle byte first.</summary>
    public readonly int BurstStart;

    private const int SpiRead = 0x80;

    private readonly ISpiBus? _spi;
    private readonly II2cBus? _i2c;
    private readonly byte[] _burstRequest;
    private readonly byte[] _rangesRequest, _ranges;

    public MpuRegisters(ISpiBus spi)
    {
        _spi = spi;
        BurstStart = 1;
        Burst = new byte[BurstStart + Mpu.MarkedBurstSize];
        _burstRequest = new byte[Burst.Length];
        _burstRequest[0] = Mpu.MarkRegister | SpiRead;
        _rangesRequest = [Mpu.GyroRange | SpiRead, 0, 0, 0];
        _ranges = new byte[_rangesRequest.Length];
    }

    public MpuRegisters(II2cBus i2c)
    {
        _i2c = i2c;
        Burst = new byte[Mpu.MarkedBurstSize];
        _burstRequest = [Mpu.MarkRegister];
        _rangesRequest = [Mpu.GyroRange];
        _ranges = new byte[2];
    }

    public bool IsSpi => _spi is not null;

    /// <summary>A failure leaves the old bytes in place, where they show as a stale reading.</summary>
    public void ReadBurst(byte[] burst)
    {
        if (_spi is not null)
        {
            _spi.Transfer(_burstRequest, burst);
        }
        else
        {
            _i2c!.WriteRead(_burstRequest, burst);
        }
    }

    /// <summary>Whether the gyro's range and the accelerometer's both read back as given. It allocates nothing.</summary>
    public bool RangesAre(int setting)
    {
        byte[] ranges = _ranges;
        if (_spi is not null)
        {
            _spi.Transfer(_rangesRequest, ranges);
        }
        else
        {
            _i2c!.WriteRead(_rangesRequest, ranges);
        }

        return ranges[BurstStart] == setting && ranges[BurstStart + 1] == setting;
    }

    /// <summary>−1 if the chip does not answer.</summary>
    public int Read(int register)
    {
        byte[] answer = new byte[BurstStart + 1];
        _spi?.Transfer([(byte)(register | SpiRead), 0], answer);
        return _i2c is null || _i2c.WriteRead([(byte)register], answer) ? answer[BurstStart] : -1;
    }

    public void Write(int register, int value) => Write([(byte)register, (byte)value]);

    /// <summary>A register's number, and values for it and those after it. It allocates nothing, and spoils <see cref="Burst"/>.</summary>
    public void Write(byte[] request)
    {
        if (_spi is not null)
        {
            _spi.Transfer(request, Burst);
        }
        else
        {
            _i2c!.Write(request);
        }
    }
}
