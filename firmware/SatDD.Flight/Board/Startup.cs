using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>From power-up to a flight program, on the devices that the stored settings name.</summary>
public static class Startup
{
    /// <summary>Without settings, or with ones that the chip cannot open, the board only talks to the host.</summary>
    public static FlightProgram Boot(IChip chip)
    {
        BoardSettings? settings = SettingsStore.Read(chip.Storage) is { } record ? SettingsRecord.Decode(record) : null;
        Devices? devices = settings is not null && settings.Chip == chip.Kind && SettingsCheck.IsSound(settings) ? TryOpen(chip, settings) : null;
        if (settings is null || devices is null)
        {
            var nothing = new Unwired();
            settings = new() { Checked = false, Imu = ImuKind.Mpu6050I2c, HeightSensor = HeightSensorKind.None };
            devices = new(chip.Clock, nothing, nothing, nothing, chip.Host, chip.Storage) { ImuI2c = nothing };
        }

        settings.Simulated = chip.Simulated;
        devices.Chip = chip;
        devices.Memory = chip.Memory;
        return new FlightProgram(devices, settings);
    }

    public static IMotors OpenMotors(IChip chip, BoardSettings settings)
    {
        int[] gpios = new int[StateLayout.Motors];
        for (int motor = 0; motor < gpios.Length; motor++)
        {
            gpios[motor] = settings.Pins[(int)Pin.Motor1 + motor];
        }

        return settings.Motors switch
        {
            MotorOutput.Brushed => new BrushedMotors(chip.OpenPulses(gpios, BrushedMotors.Divider, BrushedMotors.CarrierHertz)),
            MotorOutput.DShot300 => new DShotMotors(chip.OpenPulses(gpios, DShotMotors.Divider, 0), settings.IdlePercent),
            _ => chip.OpenPwm(gpios, settings.Pins[(int)Pin.Heartbeat]),
        };
    }

    // The libraries throw many kinds of exception, and after any of them the host must still be able to mend the settings.
    private static Devices? TryOpen(IChip chip, BoardSettings settings)
    {
        try
        {
            return Open(chip, settings);
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static Devices Open(IChip chip, BoardSettings settings)
    {
        // The motors come first: after a restart of the runtime alone, PWM outputs are still running.
        IMotors motors = OpenMotors(chip, settings);
        byte[] pins = settings.Pins;
        IUart? rangeUart = settings.HeightSensor == HeightSensorKind.TfLunaUart ? chip.OpenSpareUart(pins[(int)Pin.RangeData]) : null;
        SharedPort? shared = settings.HeightSensor == HeightSensorKind.TfLunaUart && rangeUart is null ? new(chip, pins[(int)Pin.RangeData]) : null;
        var devices = new Devices(
            chip.Clock,
            motors,
            chip.OpenReceiver(settings.Receiver, pins[(int)Pin.ReceiverRx], pins[(int)Pin.ReceiverTx]),
            SettingsCheck.Needs(settings, Pin.Battery) ? chip.OpenAnalog(pins[(int)Pin.Battery]) : new Unwired(),
            shared ?? chip.Host,
            chip.Storage)
        {
            HeightUart = shared?.Range ?? rangeUart,
            Light = SettingsCheck.Needs(settings, Pin.Light) ? chip.OpenLight(pins[(int)Pin.Light]) : null,
        };
        if (settings.HeightSensor == HeightSensorKind.TfLunaI2c)
        {
            devices.HeightI2c = chip.OpenRangeI2c(pins[(int)Pin.RangeClock], pins[(int)Pin.RangeData], pins[(int)Pin.RangeReady]);
        }

        if (settings.Imu == ImuKind.Mpu6500Spi)
        {
            devices.ImuSpi = chip.OpenImuSpi(pins[(int)Pin.ImuClock], pins[(int)Pin.ImuData], pins[(int)Pin.ImuMiso], pins[(int)Pin.ImuSelect]);
        }
        else
        {
            devices.ImuI2c = chip.OpenImuI2c(pins[(int)Pin.ImuClock], pins[(int)Pin.ImuData]);
        }

        Mpu.Reset(Sensors.ImuRegisters(devices, settings), chip.Clock);
        return devices;
    }
}
