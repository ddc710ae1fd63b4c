namespace SatDD.Flight;

/// <summary>An SPI bus with its one device selected: mode 3, at most 1 MHz.</summary>
public interface ISpiBus
{
    /// <summary>One full-duplex transfer of the whole of <paramref name="send"/>, whose length is even. What comes back starts <paramref name="receive"/>.</summary>
    void Transfer(byte[] send, byte[] receive);
}
