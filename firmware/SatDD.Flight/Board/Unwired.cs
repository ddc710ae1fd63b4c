namespace SatDD.Flight;

/// <summary>Stands in for a device that the board has no pins for. It drives nothing and hears nothing.</summary>
internal sealed class Unwired : IMotors, IUart, IAnalogInput, II2cBus
{
    public void Write(float[] commands)
    {
    }

    public int Read(byte[] buffer, int offset, int count) => 0;

    public void Write(byte[] buffer, int offset, int count)
    {
    }

    public float Read() => 0;

    public bool Write(byte[] send) => false;

    public bool WriteRead(byte[] send, byte[] receive) => false;
}
