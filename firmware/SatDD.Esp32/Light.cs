using System.Device.Gpio;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>It toggles the pin, since writing a level allocates a PinValue.</summary>
internal sealed class Light : ILight
{
    private readonly GpioPin _pin;
    private bool _lit;

    public Light(GpioPin pin)
    {
        _pin = pin;
        pin.Write(PinValue.Low);
    }

    public void Show(bool lit)
    {
        if (lit != _lit)
        {
            _lit = lit;
            _pin.Toggle();
        }
    }
}
