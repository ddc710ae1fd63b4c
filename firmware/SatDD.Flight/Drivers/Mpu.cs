using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The MPU-6050, and the MPU-6500 and its kin: readings in SI units on the craft's axes, less their calibration.</summary>
internal sealed class Mpu
{
    public const int BurstRegister = 0x3B;
    public const int BurstSize = 14;

    /// <summary>
    /// INT_ENABLE, three registers before the readings and read with them. It is set last and a reset clears it, so each
    /// reading says whether the chip still has its ranges. Without them it would read eight times too much.
    /// </summary>
    public const int MarkRegister = 0x38;

    public const int MarkedBurstSize = BurstRegister + BurstSize - MarkRegister;
    public const int GyroRange = 0x1B;
    public const int WhoAmI = 0x75;
    public const int Mpu6500 = 0x70;

    /// <summary>A live chip is never free of noise for this long.</summary>
    public const int DeadAfterStaleTicks = 10;

    /// <summary>Of the chip's filter: 4.8 ms in a 6050 and 5.9 ms in a 9250.</summary>
    public const float DelaySeconds = 0.0055f;

    private const int Mark = 0x01;
    private const int ResetMicroseconds = 100_000;
    private const int SampleRateDivider = 0x19;
    private const int GyroFilter = 0x1A;
    private const int AccelerometerRange = 0x1C;
    private const int AccelerometerFilter = 0x1D;
    private const int UserControl = 0x6A;
    private const int PowerManagement = 0x6B;

    /// <summary>About 42 Hz: the fastest setting under the loop's Nyquist frequency.</summary>
    private const int Filter = 3;

    /// <summary>±2000 °/s and ±16 g.</summary>
    private const int WidestRange = 0x18;

    private const float PerGyroCount = Scalar.Pi / 180 / 16.4f;
    private const float PerAccelerometerCount = Scalar.Gravity / 2048;
    private const int GyroOffset = 8;

    /// <summary>The size of a reading is in squared counts. It is suspect if it grows ninefold, or is that of 3 g.</summary>
    private const int Leap = 9, MostSuspectSize = 3 * 2048 * 3 * 2048 / 4;

    private const int FullScaleSquared = 32_700 * 32_700;

    /// <summary>Specific force, m/s².</summary>
    public float Ax, Ay, Az;

    /// <summary>Roll, pitch and yaw rate, rad/s.</summary>
    public float P, Q, R;

    public float AxBias, AyBias, AzBias, PBias, QBias, RBias;

    /// <summary>What the log is to say of this reading.</summary>
    public TickMarks Marks;

    /// <summary>Ticks since the readings last changed.</summary>
    public int StaleTicks;

    private readonly MpuRegisters _registers;
    private readonly int _markAt, _xAt, _yAt, _zAt;
    private readonly float _perAx, _perAy, _perAz, _perP, _perQ, _perR;

    /// <summary>What to write after a reset, one request a tick. A 6050 has a harmless threshold where the others have the last filter.</summary>
    private readonly byte[][] _recovery;

    private int _recoveryStep;
    private int _signature;
    private int _suspectSize = MostSuspectSize;

    public Mpu(MpuRegisters registers, BoardSettings settings)
    {
        int forward = (int)settings.ImuForward % 3;
        int up = (int)settings.ImuUp % 3;
        if (forward == up)
        {
            throw new ArgumentException("The IMU's forward and up axes must be at right angles.");
        }

        _registers = registers;
        byte[] wake = [PowerManagement, 0x01];
        byte[] ranges = [SampleRateDivider, 0, Filter, WidestRange, WidestRange, Filter];
        byte[] mark = [MarkRegister, Mark];
        _recovery = registers.IsSpi ? [wake, [UserControl, 0x10], ranges, mark] : [wake, ranges, mark];
        _markAt = registers.BurstStart;
        int first = _markAt + BurstRegister - MarkRegister;
        _xAt = first + (2 * forward);
        _yAt = first + (2 * (3 - forward - up));
        _zAt = first + (2 * up);

        int xSign = settings.ImuForward < ChipAxis.MinusX ? 1 : -1;
        int zSign = settings.ImuUp < ChipAxis.MinusX ? 1 : -1;

        // left = up × forward
        int ySign = xSign * zSign * ((up + 1) % 3 == forward ? 1 : -1);
        _perAx = xSign * PerAccelerometerCount;
        _perAy = ySign * PerAccelerometerCount;
        _perAz = zSign * PerAccelerometerCount;
        _perP = xSign * PerGyroCount;
        _perQ = ySign * PerGyroCount;
        _perR = zSign * PerGyroCount;
    }

    /// <summary>At power-up: clears whatever an earlier program left in the chip, and waits for it to start again.</summary>
    public static void Reset(MpuRegisters registers, IClock clock)
    {
        registers.Write(PowerManagement, 0x80);
        clock.WaitUntil(clock.Microseconds() + ResetMicroseconds);
    }

    /// <summary>Sets every register that matters, and reads the ranges back. It allocates, so it is for the ground.</summary>
    public bool Configure()
    {
        _registers.Write(PowerManagement, 0x01);
        if (_registers.IsSpi)
        {
            _registers.Write(UserControl, 0x10);
        }

        // Boards sold under one name answer as many: 0x68 is a 6050, 0x70 to 0x75 the 6500 family,
        // and 0x12, 0xAF and 0x98 the ICM-20602, 20608 and 20689, which work as a 6500.
        int identity = _registers.Read(WhoAmI);
        bool isSixFiveHundred = identity is (>= Mpu6500 and <= 0x75) or 0x12 or 0xAF or 0x98;
        _registers.Write(SampleRateDivider, 0);
        _registers.Write(GyroFilter, Filter);
        _registers.Write(GyroRange, WidestRange);
        _registers.Write(AccelerometerRange, WidestRange);
        if (isSixFiveHundred)
        {
            _registers.Write(AccelerometerFilter, Filter);
        }

        _registers.Write(MarkRegister, Mark);
        _recoveryStep = 0;
        return (isSixFiveHundred || identity == 0x68) && HasItsSettings();
    }

    public bool HasItsSettings() =>
        _registers.Read(MarkRegister) == Mark && _registers.Read(GyroFilter) == Filter
        && _registers.Read(GyroRange) == WidestRange && _registers.Read(AccelerometerRange) == WidestRange;

    /// <summary>Keeps the last reading when the new one is the same, or comes from an idle bus or a chip that has been reset.</summary>
    public void Read()
    {
        if (_recoveryStep > 0)
        {
            Recover();
            return;
        }

        // A failed transfer leaves the old bytes in place, where they show as a stale reading.
        MpuRegisters registers = _registers;
        byte[] burst = registers.Burst;
        if (registers.Spi is null)
        {
            registers.I2c!.WriteRead(registers.BurstRequest, burst);
        }
        else
        {
            registers.Spi.Transfer(registers.BurstRequest, burst);
        }

        if (burst[_markAt] != Mark)
        {
            Recover();
            return;
        }

        int at = _xAt;
        int ax = (short)((burst[at] << 8) | burst[at + 1]);
        int p = (short)((burst[at + GyroOffset] << 8) | burst[at + (GyroOffset + 1)]);
        at = _yAt;
        int ay = (short)((burst[at] << 8) | burst[at + 1]);
        int q = (short)((burst[at + GyroOffset] << 8) | burst[at + (GyroOffset + 1)]);
        at = _zAt;
        int az = (short)((burst[at] << 8) | burst[at + 1]);
        int r = (short)((burst[at + GyroOffset] << 8) | burst[at + (GyroOffset + 1)]);

        // The weights add up to zero, so six equal words, as from all 0x00 or all 0xFF, give zero.
        int signature = ((((ax - p) * 811) + ay - q) * 739) + az - r;
        if (signature == _signature || signature == 0)
        {
            StaleTicks++;
            Marks = TickMarks.ImuStale;
            return;
        }

        // A chip that has lost only its ranges reads eight times too much, so the ranges are read back after any leap.
        int size = (az * az / 4) + (p * p / 4) + (q * q / 4);
        if (size > _suspectSize && !registers.RangesAre(WidestRange))
        {
            // It is awake, so the recovery can start at its second step, on the next tick.
            _recoveryStep = 1;
            StaleTicks++;
            Marks = TickMarks.ImuStale;
            return;
        }

        _signature = signature;
        _suspectSize = size < MostSuspectSize / Leap ? Leap * size : MostSuspectSize;
        StaleTicks = 0;
        Marks = p * p > FullScaleSquared || q * q > FullScaleSquared || r * r > FullScaleSquared ? TickMarks.GyroClipped : 0;
        Ax = (ax * _perAx) - AxBias;
        Ay = (ay * _perAy) - AyBias;
        Az = (az * _perAz) - AzBias;
        P = (p * _perP) - PBias;
        Q = (q * _perQ) - QBias;
        R = (r * _perR) - RBias;
    }

    /// <summary>One step a tick, and one more tick for a woken gyro to start: 40 or 50 ms in all.</summary>
    private void Recover()
    {
        // It writes to the bus itself, because a flying tick has no call to spare.
        if (_recoveryStep < _recovery.Length)
        {
            MpuRegisters registers = _registers;
            if (registers.Spi is null)
            {
                registers.I2c!.Write(_recovery[_recoveryStep]);
            }
            else
            {
                registers.Spi.Transfer(_recovery[_recoveryStep], registers.Burst);
            }
        }

        _recoveryStep = (_recoveryStep + 1) % (_recovery.Length + 1);
        StaleTicks++;
        Marks = TickMarks.ImuStale;
    }
}
