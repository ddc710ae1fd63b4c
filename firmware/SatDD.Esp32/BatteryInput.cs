using System.Device.Adc;
using SatDD.Flight;

namespace SatDD.Esp32;

internal sealed class BatteryInput(int channel) : IAnalogInput
{
    private readonly AdcChannel _channel = new AdcController().OpenChannel(channel);

    public float Read() => _channel.ReadValue() / 4095f;
}
