using nanoFramework.Hardware.Esp32.Rmt;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>RMT channels 0 to 3, which on an S3 are the ones that can send. It allocates nothing once they are open.</summary>
internal sealed class RmtPulses : IPulses
{
    private readonly TransmitChannelSettings[] _settings;

    /// <summary>A channel's finaliser closes it, so each must stay referenced.</summary>
    private readonly TransmitterChannel[] _channels;

    public RmtPulses(int[] gpios, int divider, int carrierHertz)
    {
        _settings = new TransmitChannelSettings[gpios.Length];
        _channels = new TransmitterChannel[gpios.Length];
        for (int motor = 0; motor < gpios.Length; motor++)
        {
            _settings[motor] = new TransmitChannelSettings(motor, gpios[motor])
            {
                ClockDivider = (byte)divider,
                EnableCarrierWave = carrierHertz > 0,
                CarrierWaveFrequency = carrierHertz > 0 ? carrierHertz : 1,
                EnableLooping = false,
                EnableIdleLevelOutput = true,
                IdleLevel = false,
            };
            _channels[motor] = new TransmitterChannel(_settings[motor]);
        }
    }

    public void Send(byte[][] trains, byte[]? carrierPercents)
    {
        for (int motor = 0; motor < trains.Length; motor++)
        {
            TransmitterChannel channel = _channels[motor];
            if (carrierPercents is not null)
            {
                // In 2.0.53 a channel keeps the settings object that it was given, and this setter applies its carrier.
                _settings[motor].CarrierWaveDutyPercentage = carrierPercents[motor];
                channel.CarrierLevel = true;
            }

            channel.SendData(trains[motor], waitTxDone: false);
        }
    }
}
