using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>
/// Two slots, each a sequence number, a <see cref="SettingsRecord"/> and a CRC-32. A write goes to the older and is read
/// back, so a power cut at any byte leaves the old settings or the new, whole.
/// </summary>
public static class SettingsStore
{
    private const int RecordAt = sizeof(int);

    /// <summary>The newest record, or null if there is none.</summary>
    public static byte[]? Read(IStorage storage)
    {
        byte[]? slot = Slot(storage, Newer(storage));
        return slot is null ? null : LittleEndian.Slice(slot, RecordAt, slot.Length - RecordAt - Crc32.Size);
    }

    public static bool Write(IStorage storage, byte[] record)
    {
        int newer = Newer(storage);
        int sequence = Sequence(Slot(storage, newer)) + 1;
        byte[] slot = new byte[RecordAt + record.Length + Crc32.Size];
        LittleEndian.Write32(slot, 0, sequence);
        Array.Copy(record, 0, slot, RecordAt, record.Length);
        Crc32.Seal(slot);
        return storage.Write(Name(1 - newer), slot) && Sequence(Slot(storage, 1 - newer)) == sequence;
    }

    private static int Newer(IStorage storage) => Sequence(Slot(storage, 1)) < Sequence(Slot(storage, 0)) ? 0 : 1;

    private static int Sequence(byte[]? slot) => slot is null ? 0 : LittleEndian.ReadInt32(slot, 0);

    private static byte[]? Slot(IStorage storage, int index) =>
        storage.Read(Name(index)) is { Length: > RecordAt + Crc32.Size } slot && Crc32.IsSealed(slot) ? slot : null;

    private static string Name(int index) => index == 0 ? "settings0" : "settings1";
}
