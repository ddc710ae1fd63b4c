using System;
using SatDD.Shared;

namespace SatDD.Flight.Replay;

/// <summary>Every device at once, answering from a tape. The same program asks in the same order, so one tape serves them all.</summary>
internal sealed class TapeDevices(byte[] tape) : IClock, IMotors, IPulses, ISpiBus, II2cBus, IUart, IAnalogInput, IStorage, IMemory
{
    public readonly float[] Commands = new float[StateLayout.Motors];

    /// <summary>A hash of all that was sent to the motors' pins or the host, or stored.</summary>
    public int Written;

    /// <summary>What turns commands into pulses; null for PWM.</summary>
    public IMotors? Encoder;

    /// <summary>Set where the heap is really limited, so that each taped answer about it is printed beside the truth.</summary>
    public Ballast? Ballast;

    /// <summary>Where the entry that was last taken starts.</summary>
    public int Entry;

    private int _next;
    private long _now;

    public bool AtEnd => _next == tape.Length;

    /// <summary>Moves to the next entry and gives its length.</summary>
    public int Take()
    {
        int length = tape[_next] | (tape[_next + 1] << 8);
        Entry = _next + 2;
        _next = Entry + length;
        return length;
    }

    public long Microseconds() => _now;

    public void WaitUntil(long microseconds) => _now = microseconds > _now ? microseconds : _now;

    public void Write(float[] commands)
    {
        Array.Copy(commands, Commands, Commands.Length);
        Encoder?.Write(commands);
    }

    public void Send(byte[][] trains, byte[]? carrierPercents)
    {
        for (int motor = 0; motor < trains.Length; motor++)
        {
            Write(trains[motor], 0, trains[motor].Length);
            Written += carrierPercents is null ? 0 : carrierPercents[motor];
        }
    }

    public void Transfer(byte[] send, byte[] receive) => Read(receive, 0, receive.Length);

    public bool Write(byte[] send) => true;

    public bool WriteRead(byte[] send, byte[] receive) => Read(receive, 0, receive.Length) > 0;

    public int Read(byte[] buffer, int offset, int count)
    {
        int length = Take();
        Array.Copy(tape, Entry, buffer, offset, length);
        return length;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        for (int i = offset; i < offset + count; i++)
        {
            Written = (Written * 31) + buffer[i];
        }
    }

    public float Read()
    {
        Take();
        return BitConverter.ToSingle(tape, Entry);
    }

    public int FreeBytes()
    {
        Take();
        int taped = LittleEndian.ReadInt32(tape, Entry);
        if (Ballast is not null)
        {
            int found = Ballast.FreeBytes();
            Console.WriteLine("free " + taped.ToString() + " " + found.ToString());
        }

        return taped;
    }

    public byte[]? Read(string name)
    {
        int length = Take();
        return length == 0 ? null : LittleEndian.Slice(tape, Entry, length);
    }

    public bool Write(string name, byte[] content)
    {
        Write(content, 0, content.Length);
        return true;
    }
}
