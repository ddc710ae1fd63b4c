using System;
using SatDD.Shared;

namespace SatDD.Flight.Replay;

/// <summary>Runs the flight program on a tape of device readings. Like the program, it runs on nanoCLR and on .NET.</summary>
public sealed class Player(byte[] tape)
{
    private readonly TapeDevices _devices = new(tape);
    private FlightProgram? _program;
    private bool _onNanoClr;

    /// <summary>For nanoCLR, where a tape comes in parts.</summary>
    public static void Paste(byte[] whole, byte[] part, int at) => Array.Copy(part, 0, whole, at, part.Length);

    /// <summary>The entry point on nanoCLR. It prints a line a tick, with the time taken.</summary>
    public static void Print(byte[] whole)
    {
        var player = new Player(whole) { _onNanoClr = true };
        try
        {
            while (player.SeekTick())
            {
                long started = DateTime.UtcNow.Ticks;
                player.Tick();
                long took = DateTime.UtcNow.Ticks - started;
                Console.WriteLine("tick " + took.ToString() + " " + player.Outputs());
            }
        }
        catch (Exception error)
        {
            // An exception that escaped would end the program in silence.
            player._devices.Ballast = null;
            Console.WriteLine(error.GetType().FullName + " " + error.Message + "\n" + error.StackTrace);
        }
    }

    /// <summary>Plays up to the next tick; false at the end of the tape.</summary>
    public bool SeekTick()
    {
        while (!_devices.AtEnd)
        {
            int length = _devices.Take();
            int at = _devices.Entry;
            switch ((TapeEvent)tape[at])
            {
                case TapeEvent.Tick:
                    return true;
                case TapeEvent.PowerUp:
                    PowerUp(SettingsRecord.Decode(LittleEndian.Slice(tape, at + 1, length - 1))!);
                    break;
                case TapeEvent.Boot:
                    // A restart empties the heap.
                    _program = null;
                    _devices.Encoder = null;
                    _program = Startup.Boot(new TapeChip(_devices, (ChipKind)tape[at + 1]));
                    break;
                case TapeEvent.LimitHeap:
                    _devices.Ballast = _onNanoClr ? new() : null;
                    _devices.Ballast?.Leave(LittleEndian.ReadInt32(tape, at + 1));
                    break;
                default:
                    _program!.StartAirborne(HilStart.Decode(LittleEndian.Slice(tape, at + 1, length - 1))!.Airborne!);
                    break;
            }
        }

        return false;
    }

    public void Tick() => _program!.Tick();

    /// <summary>The bits of the four commands, and a hash of everything else that the program has put out.</summary>
    public string Outputs()
    {
        string line = "";
        foreach (float command in _devices.Commands)
        {
            line += LittleEndian.ReadInt32(BitConverter.GetBytes(command), 0).ToString() + " ";
        }

        return line + _devices.Written.ToString();
    }

    private void PowerUp(BoardSettings settings)
    {
        TapeDevices all = _devices;
        settings.Simulated = true;
        all.Encoder = settings.Motors switch
        {
            MotorOutput.Brushed => new BrushedMotors(all),
            MotorOutput.DShot300 => new DShotMotors(all, settings.IdlePercent),
            _ => null,
        };
        _program = new FlightProgram(
            new Devices(all, all, all, all, all, all) { ImuSpi = all, ImuI2c = all, HeightUart = all, HeightI2c = all, Memory = all }, settings);
    }
}
