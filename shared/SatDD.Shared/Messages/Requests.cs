namespace SatDD.Shared;

/// <summary>The payloads of the short requests.</summary>
public static class Requests
{
    public const int NameGainSize = 4;
    public const int ReadLogSize = 4;
    public const int TestMotorSize = 8;

    /// <summary>A request names a recording by its age, from 0 for the newest to one less than this.</summary>
    public const int KeptRecordings = 3;

    /// <summary>In place of an age, names the last seconds before the last crash or failsafe.</summary>
    public const int CrashLog = 0xFF;

    /// <summary>"PROP": the host's word that its user has confirmed that the propellers are off.</summary>
    public const int PropellersOff = 0x504F5250;

    public const int MaxTestPercent = 25;
    public const int MaxTestMilliseconds = 3000;

    /// <summary>Names a gain by its <see cref="GainRecord.Checksum"/>, so that a repeated request cannot hit another.</summary>
    public static byte[] NameGain(int checksum)
    {
        byte[] payload = new byte[NameGainSize];
        LittleEndian.Write32(payload, 0, checksum);
        return payload;
    }

    /// <summary>A count of zero stops the stream.</summary>
    public static byte[] ReadLog(int firstRow, int count)
    {
        byte[] payload = new byte[ReadLogSize];
        LittleEndian.Write16(payload, 0, firstRow);
        LittleEndian.Write16(payload, 2, count);
        return payload;
    }

    /// <summary>Rows of the recording of that age, or of <see cref="CrashLog"/>. The first firmware can be asked only for the newest.</summary>
    public static byte[] ReadLog(int firstRow, int count, int which) =>
        which == 0 ? ReadLog(firstRow, count) : [(byte)firstRow, (byte)(firstRow >> 8), (byte)count, (byte)(count >> 8), (byte)which];

    /// <summary>Asks for a status with its details, or for a gain in its own version. The first firmware ignores it.</summary>
    public static byte[] InFull() => [1];

    /// <summary>Motors count from 0. Send this only once the user has confirmed that the propellers are off.</summary>
    public static byte[] TestMotor(int motor, int percent, int milliseconds)
    {
        byte[] payload = new byte[TestMotorSize];
        payload[0] = (byte)motor;
        payload[1] = (byte)percent;
        LittleEndian.Write16(payload, 2, milliseconds);
        LittleEndian.Write32(payload, 4, PropellersOff);
        return payload;
    }
}
