using System.Device.Gpio;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>Stops a motor by a duty of zero. Stop() on one channel would freeze the others, and Dispose() stops none.</summary>
internal sealed class PwmMotors : IMotors
{
    /// <summary>Above hearing, and still with 11 bits of duty.</summary>
    private const int Hertz = 20_000;

    private readonly PwmChannel _first, _second, _third, _fourth;
    private readonly GpioPin _heartbeat;

    public PwmMotors(int[] pins, GpioPin heartbeat)
    {
        _heartbeat = heartbeat;
        _first = Open(pins[0], DeviceFunction.PWM1);
        _second = Open(pins[1], DeviceFunction.PWM2);
        _third = Open(pins[2], DeviceFunction.PWM3);
        _fourth = Open(pins[3], DeviceFunction.PWM4);
    }

    public void Write(float[] commands)
    {
        _first.DutyCycle = commands[0];
        _second.DutyCycle = commands[1];
        _third.DutyCycle = commands[2];
        _fourth.DutyCycle = commands[3];

        // The runtime has no watchdog. If these edges stop, the external cut-off stops the motors.
        _heartbeat.Toggle();
    }

    private static PwmChannel Open(int pin, DeviceFunction output)
    {
        Configuration.SetPinFunction(pin, output);

        // The default duty is a half.
        var channel = PwmChannel.CreateFromPin(pin, Hertz, dutyCyclePercentage: 0);
        channel.Start();
        return channel;
    }
}
