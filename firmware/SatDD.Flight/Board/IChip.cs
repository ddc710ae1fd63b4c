namespace SatDD.Flight;

/// <summary>The microcontroller, before anything is known of the craft around it. No pin is driven until it is opened.</summary>
public interface IChip
{
    ChipKind Kind { get; }

    bool Simulated { get; }

    IClock Clock { get; }

    IStorage Storage { get; }

    IMemory? Memory { get; }

    /// <summary>On <see cref="SettingsCheck.HostRx"/> and <see cref="SettingsCheck.HostTx"/>.</summary>
    IUart Host { get; }

    /// <summary>Makes <see cref="Host"/> receive from another pin.</summary>
    void ListenOn(int gpio);

    /// <summary>Null if the chip has no third UART free.</summary>
    IUart? OpenSpareUart(int rx);

    IUart OpenReceiver(ReceiverKind kind, int rx, int tx);

    ISpiBus OpenImuSpi(int clock, int mosi, int miso, int chipSelect);

    II2cBus OpenImuI2c(int clock, int data);

    II2cBus OpenRangeI2c(int clock, int data, int ready);

    IAnalogInput OpenAnalog(int gpio);

    ILight OpenLight(int gpio);

    /// <summary>Each write also toggles the cut-off's heartbeat.</summary>
    IMotors OpenPwm(int[] gpios, int heartbeat);

    /// <param name="gpios">One for each motor.</param>
    /// <param name="divider">A pulse's length counts periods of an 80 MHz clock divided by this.</param>
    /// <param name="carrierHertz">Chops every high pulse. Zero: no carrier.</param>
    IPulses OpenPulses(int[] gpios, int divider, int carrierHertz);

    /// <summary>Resets the whole chip, as a power cycle would.</summary>
    void Restart();
}
