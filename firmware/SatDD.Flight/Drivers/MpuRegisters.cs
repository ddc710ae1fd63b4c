namespace SatDD.Flight;

/// <summary>An MPU's registers, on either bus. Every SPI transfer is a whole number of 16-bit words.</summary>
internal sealed class MpuRegisters
{
    /// <summary>One of the two is set. <see cref="Mpu"/> reads its burst straight from it, which saves every tick a call.</summary>
    public readonly ISpiBus? Spi;

    public readonly II2cBus? I2c;
    public readonly byte[] BurstRequest, Burst;

    /// <summary>Where the registers begin in the burst: SPI clocks in one idle byte first.</summary>
    public readonly int BurstStart;

    private const int SpiRead = 0x80;

    private readonly byte[] _rangesRequest, _ranges;

    public MpuRegisters(ISpiBus spi)
    {
        Spi = spi;
        BurstStart = 1;
        Burst = new byte[BurstStart + Mpu.MarkedBurstSize];
        BurstRequest = new byte[Burst.Length];
        BurstRequest[0] = Mpu.MarkRegister | SpiRead;
        _rangesRequest = [Mpu.GyroRange | SpiRead, 0, 0, 0];
        _ranges = new byte[_rangesRequest.Length];
    }

    public MpuRegisters(II2cBus i2c)
    {
        I2c = i2c;
        Burst = new byte[Mpu.MarkedBurstSize];
        BurstRequest = [Mpu.MarkRegister];
        _rangesRequest = [Mpu.GyroRange];
        _ranges = new byte[2];
    }

    public bool IsSpi => Spi is not null;

    /// <summary>Whether the gyro's range and the accelerometer's both read back as given. It allocates nothing.</summary>
    public bool RangesAre(int setting)
    {
        byte[] ranges = _ranges;
        if (Spi is not null)
        {
            Spi.Transfer(_rangesRequest, ranges);
        }
        else
        {
            I2c!.WriteRead(_rangesRequest, ranges);
        }

        return ranges[BurstStart] == setting && ranges[BurstStart + 1] == setting;
    }

    /// <summary>−1 if the chip does not answer.</summary>
    public int Read(int register)
    {
        byte[] answer = new byte[BurstStart + 1];
        Spi?.Transfer([(byte)(register | SpiRead), 0], answer);
        return I2c is null || I2c.WriteRead([(byte)register], answer) ? answer[BurstStart] : -1;
    }

    /// <summary>It spoils <see cref="Burst"/>.</summary>
    public void Write(int register, int value)
    {
        byte[] request = [(byte)register, (byte)value];
        if (Spi is not null)
        {
            Spi.Transfer(request, Burst);
        }
        else
        {
            I2c!.Write(request);
        }
    }
}
