namespace SatDD.Simulator.Hardware;

/// <summary>What an RMT channel is given to play.</summary>
/// <param name="Bytes">Pulses of two bytes: a 15-bit length and a level.</param>
/// <param name="Divider">Of the 80 MHz clock that lengths count.</param>
/// <param name="CarrierDuty">The share of a high pulse for which the pin is really high: 1 with no carrier.</param>
internal readonly record struct PulseTrain(byte[] Bytes, int Divider, float CarrierDuty)
{
    /// <summary>A pulse of no length ends the train.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            while (2 * count < Bytes.Length && Microseconds(count) > 0)
            {
                count++;
            }

            return count;
        }
    }

    public bool IsHigh(int pulse) => Bytes[2 * pulse + 1] >= 0x80;

    public double Microseconds(int pulse) => (Bytes[2 * pulse] | (Bytes[2 * pulse + 1] & 0x7F) << 8) * Divider / 80.0;
}
