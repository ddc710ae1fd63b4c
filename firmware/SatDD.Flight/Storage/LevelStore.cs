using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The level calibration: a version, the accelerometer's x and y offsets, and a CRC-32.</summary>
internal sealed class LevelStore(IStorage storage, FlightLoop loop)
{
    private const string Name = "level";
    private const int FormatVersion = 1;
    private const int Size = 1 + (2 * sizeof(float)) + Crc32.Size;

    public void Load()
    {
        if (storage.Read(Name) is not { Length: Size } bytes || bytes[0] != FormatVersion || !Crc32.IsSealed(bytes))
        {
            return;
        }

        float[] offsets = new float[2];
        LittleEndian.ReadFloats(bytes, 1, offsets);
        loop.Calibration.UseLevel(offsets[0], offsets[1]);
    }

    public ResultCode Calibrate()
    {
        if (!loop.Calibration.Level())
        {
            return ResultCode.NotStill;
        }

        byte[] bytes = new byte[Size];
        bytes[0] = FormatVersion;
        LittleEndian.WriteFloats(bytes, 1, [loop.Imu.AxBias, loop.Imu.AyBias]);
        Crc32.Seal(bytes);
        return storage.Write(Name, bytes) ? ResultCode.Ok : ResultCode.StorageFailed;
    }
}
