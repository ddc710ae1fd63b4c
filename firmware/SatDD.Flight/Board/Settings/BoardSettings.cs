namespace SatDD.Flight;

/// <summary>How a craft is built. What it weighs and how it flies are in the gain.</summary>
public sealed class BoardSettings
{
    public const int PinCount = (int)Pin.Light + 1;
    public const int NoPin = 0xFF;
    public const int NoChannel = -1;

    /// <summary>Only the first eight of a receiver's sixteen channels are unpacked.</summary>
    public const int ChannelCount = 8;

    /// <summary>The GPIO of each <see cref="Pin"/>.</summary>
    public readonly byte[] Pins = new byte[PinCount];

    /// <summary>For each channel, what it sends at the end that counts as low. Above its high end, the channel is reversed.</summary>
    public readonly short[] LowEnds = new short[ChannelCount];

    public readonly short[] HighEnds = new short[ChannelCount];

    /// <summary>False until setup has found the mounting and the channels and has tried the motors. The craft will not arm without it.</summary>
    public bool Checked = true;

    public ChipKind Chip;
    public MotorOutput Motors;

    /// <summary>The share of an ESC's throttle that a command just above 0 gives, so that no motor stalls in the air.</summary>
    public int IdlePercent = 5;

    public ImuKind Imu = ImuKind.Mpu6500Spi;

    /// <summary>The chip axis that points at the nose.</summary>
    public ChipAxis ImuForward = ChipAxis.PlusX;

    /// <summary>The chip axis that points at the sky.</summary>
    public ChipAxis ImuUp = ChipAxis.PlusZ;

    public HeightSensorKind HeightSensor = HeightSensorKind.TfLunaUart;
    public ReceiverKind Receiver = ReceiverKind.Crsf;

    /// <summary>High rolls right (positive roll). Channels count from 0; <see cref="StickScale"/> has their ranges.</summary>
    public int RollChannel;

    /// <summary>High puts the nose down (positive pitch).</summary>
    public int PitchChannel = 1;

    public int ThrottleChannel = 2;

    /// <summary>High turns right (negative yaw rate).</summary>
    public int YawChannel = 3;

    public int ArmChannel = 4;

    public int ExciteChannel = 5;

    /// <summary>Ends a trial by putting the previous gain back.</summary>
    public int RollbackChannel = 6;

    /// <summary>Chooses between holding height and the pilot's own throttle. It alone may be <see cref="NoChannel"/>.</summary>
    public int ModeChannel = 7;

    /// <summary>Lithium cells in series. Zero: no battery divider.</summary>
    public int BatteryCells = 1;

    /// <summary>The battery's voltage is this times the ADC's share of full scale, plus <see cref="BatteryOffsetVolts"/>.</summary>
    public float BatteryFullScaleVolts = 6.2f;

    public float BatteryOffsetVolts;

    /// <summary>Set by the virtual board alone, and passed on in the status. It is not stored.</summary>
    public bool Simulated;

    public BoardSettings()
    {
        for (int pin = 0; pin < PinCount; pin++)
        {
            Pins[pin] = NoPin;
        }

        for (int channel = 0; channel < ChannelCount; channel++)
        {
            LowEnds[channel] = StickScale.Low;
            HighEnds[channel] = StickScale.High;
        }
    }

    /// <summary>Roll, pitch, throttle, yaw, arm, excite, rollback and mode.</summary>
    public int[] Channels() => [RollChannel, PitchChannel, ThrottleChannel, YawChannel, ArmChannel, ExciteChannel, RollbackChannel, ModeChannel];

    /// <summary>In the order of <see cref="Channels"/>.</summary>
    public void SetChannels(int[] channels)
    {
        RollChannel = channels[0];
        PitchChannel = channels[1];
        ThrottleChannel = channels[2];
        YawChannel = channels[3];
        ArmChannel = channels[4];
        ExciteChannel = channels[5];
        RollbackChannel = channels[6];
        ModeChannel = channels[7];
    }
}
