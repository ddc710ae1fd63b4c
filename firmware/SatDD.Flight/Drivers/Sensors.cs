using System;

namespace SatDD.Flight;

/// <summary>The drivers that a flight loop reads.</summary>
internal sealed class Sensors(Mpu imu, TfLuna? range, Receiver receiver, Battery battery)
{
    public readonly Mpu Imu = imu;
    public readonly TfLuna? Range = range;
    public readonly Receiver Receiver = receiver;
    public readonly Battery Battery = battery;

    public static Sensors Open(Devices devices, BoardSettings settings)
    {
        TfLuna? range = settings.HeightSensor switch
        {
            HeightSensorKind.TfLunaUart => new TfLunaUart(devices.HeightUart ?? throw Missing(nameof(Devices.HeightUart))),
            HeightSensorKind.TfLunaI2c => new TfLunaI2c(devices.HeightI2c ?? throw Missing(nameof(Devices.HeightI2c))),
            _ => null,
        };
        Receiver receiver = settings.Receiver == ReceiverKind.Crsf ? new CrsfReceiver(devices.Receiver) : new SbusReceiver(devices.Receiver);
        receiver.UseEndPoints(settings);
        return new Sensors(new Mpu(ImuRegisters(devices, settings), settings), range, receiver, new Battery(devices.Battery, settings));
    }

    public static MpuRegisters ImuRegisters(Devices devices, BoardSettings settings) =>
        settings.Imu == ImuKind.Mpu6500Spi
            ? new MpuRegisters(devices.ImuSpi ?? throw Missing(nameof(Devices.ImuSpi)))
            : new MpuRegisters(devices.ImuI2c ?? throw Missing(nameof(Devices.ImuI2c)));

    private static ArgumentException Missing(string device) => new("The board's settings need Devices." + device + ".");
}
