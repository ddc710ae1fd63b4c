namespace SatDD.Flight;

/// <summary>Whether a craft could have these settings. A board stores no others, since a wrong pin can stop it from starting.</summary>
public static class SettingsCheck
{
    /// <summary>The link's pins are the same on every craft, so that no settings can lock the host out.</summary>
    public const int HostRx = 16, HostTx = 17;

    public const int MaxIdlePercent = 15;
    public const int MaxCells = 6;

    /// <summary>A quarter of a channel's usual travel.</summary>
    public const int LeastTravel = 400;

    // One bit a GPIO. Left out are 0, which selects the boot mode, and those of the flash, the debugger and the link.
    private const long ClassicOutputs = 0x03_0EEC_F034;
    private const long ClassicInputs = ClassicOutputs | 0x9C_0000_0000;
    private const long ClassicAnalog = 0x9F_0000_0000;
    private const long S3Outputs = 0x1_E7F8_003C_FFFE;
    private const long S3Analog = 0x7FE;

    public static bool IsSound(BoardSettings settings) =>
        HasKnownParts(settings) && FirstBadPin(settings) < 0 && HasOwnChannels(settings) && HasTravel(settings) && HasBatteryScale(settings);

    /// <summary>Whether the craft's parts need this pin.</summary>
    public static bool Needs(BoardSettings settings, Pin pin) => pin switch
    {
        Pin.Heartbeat => settings.Motors == MotorOutput.Pwm,
        Pin.ImuMiso or Pin.ImuSelect => settings.Imu == ImuKind.Mpu6500Spi,
        Pin.RangeData => settings.HeightSensor != HeightSensorKind.None,
        Pin.RangeClock or Pin.RangeReady => settings.HeightSensor == HeightSensorKind.TfLunaI2c,
        Pin.Battery => settings.BatteryCells > 0,
        Pin.Light => settings.Pins[(int)Pin.Light] != BoardSettings.NoPin,
        _ => true,
    };

    /// <summary>Whether the chip has this GPIO free, and able to do the pin's work.</summary>
    public static bool Suits(BoardSettings settings, Pin pin, int gpio)
    {
        bool input = pin is Pin.ImuMiso or Pin.ReceiverRx or Pin.RangeReady
            || (pin == Pin.RangeData && settings.HeightSensor == HeightSensorKind.TfLunaUart);
        long able = settings.Chip == ChipKind.Esp32S3
            ? (pin == Pin.Battery ? S3Analog : S3Outputs)
            : (pin == Pin.Battery ? ClassicAnalog : input ? ClassicInputs : ClassicOutputs);
        return gpio < 63 && ((able >> gpio) & 1) != 0;
    }

    /// <summary>The first <see cref="Pin"/> whose GPIO is missing, unsuited or taken by an earlier one; or −1.</summary>
    public static int FirstBadPin(BoardSettings settings)
    {
        long taken = 0;
        for (int pin = 0; pin < BoardSettings.PinCount; pin++)
        {
            if (!Needs(settings, (Pin)pin))
            {
                continue;
            }

            int gpio = settings.Pins[pin];
            if (!Suits(settings, (Pin)pin, gpio) || ((taken >> gpio) & 1) != 0)
            {
                return pin;
            }

            taken |= 1L << gpio;
        }

        return -1;
    }

    internal static bool HasOwnChannels(BoardSettings settings)
    {
        int[] channels = settings.Channels();
        int used = settings.ModeChannel == BoardSettings.NoChannel ? channels.Length - 1 : channels.Length;
        int taken = 0;
        for (int control = 0; control < used; control++)
        {
            int channel = channels[control];
            if (channel is < 0 or >= BoardSettings.ChannelCount || (taken & (1 << channel)) != 0)
            {
                return false;
            }

            taken |= 1 << channel;
        }

        return true;
    }

    private static bool HasKnownParts(BoardSettings settings) =>
        settings is
        {
            Chip: <= ChipKind.Esp32S3,
            Motors: <= MotorOutput.DShot300,
            IdlePercent: <= MaxIdlePercent,
            Imu: <= ImuKind.Mpu6050I2c,
            ImuForward: <= ChipAxis.MinusZ,
            ImuUp: <= ChipAxis.MinusZ,
            HeightSensor: <= HeightSensorKind.TfLunaI2c,
            Receiver: <= ReceiverKind.Sbus,
            BatteryCells: <= MaxCells,
        }
        && (int)settings.ImuForward % 3 != (int)settings.ImuUp % 3;

    private static bool HasTravel(BoardSettings settings)
    {
        for (int channel = 0; channel < BoardSettings.ChannelCount; channel++)
        {
            int travel = settings.HighEnds[channel] - settings.LowEnds[channel];
            if (travel is > -LeastTravel and < LeastTravel || settings.LowEnds[channel] is < -0x800 or > 0x1000)
            {
                return false;
            }
        }

        return true;
    }

    // Written with < alone, which no NaN passes on either runtime.
    private static bool HasBatteryScale(BoardSettings settings) =>
        1 < settings.BatteryFullScaleVolts && settings.BatteryFullScaleVolts < 100
        && -10 < settings.BatteryOffsetVolts && settings.BatteryOffsetVolts < 10;
}
