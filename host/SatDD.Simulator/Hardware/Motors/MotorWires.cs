using System.Numerics;
using SatDD.Flight;
using SatDD.Shared;

namespace SatDD.Simulator.Hardware;

/// <summary>A craft's four motor pins and what is soldered to them. It decodes what a chip puts on the pins.</summary>
internal sealed class MotorWires
{
    /// <summary>How long the cut-off stays open after a heartbeat, in µs: that of an HD74HC123A, the slower part.</summary>
    private const long CutOffTime = 220_000;

    private readonly IClock _clock;
    private readonly byte[] _pins;
    private readonly IMotorDrive[] _drives;
    private readonly bool _hasCutOff;
    private long _lastRisingBeat = -CutOffTime;
    private bool _beatIsHigh;

    /// <summary>Set while commands come straight to the motors, as in a HIL run.</summary>
    private Vector4? _direct = Vector4.Zero;

    public MotorWires(IClock clock, BoardSettings built)
    {
        _clock = clock;
        _pins = [.. built.Pins];
        _hasCutOff = built.Motors == MotorOutput.Pwm;
        _drives =
        [
            .. Enumerable.Range(0, StateLayout.Motors).Select(IMotorDrive (_) => built.Motors switch
            {
                MotorOutput.DShot300 => new Esc(built.IdlePercent / 100f),
                MotorOutput.Brushed => new Transistor(BrushedMotors.FullDuty),
                _ => new Transistor(fullDuty: 1),
            }),
        ];
    }

    /// <summary>What was last asked of the motors, whether or not it still reaches them.</summary>
    public Vector4 Commands { get; set; }

    /// <summary>What reached the motors in the last step.</summary>
    public Vector4 Drive { get; private set; }

    /// <summary>For each motor, the number of steps in which it has been driven.</summary>
    public Vector4 StepsDriven { get; private set; }

    /// <summary>Bypasses the pins.</summary>
    public void Command(Vector4 commands) => _direct = Commands = commands;

    public IPulses OpenPulses(int[] gpios, int divider, bool carrier) => new Pulses(this, Find(gpios), divider, carrier);

    public IMotors OpenPwm(int[] gpios, int heartbeat) => new Pwm(this, Find(gpios), heartbeat == _pins[(int)Pin.Heartbeat]);

    /// <summary>The chip is reset, and lets go of its pins.</summary>
    public void Release()
    {
        Array.ForEach(_drives, drive => drive.Hold(0));
        Commands = Vector4.Zero;
        _direct = null;
    }

    public void AssumeArmed()
    {
        foreach (Esc esc in _drives.OfType<Esc>())
        {
            esc.AssumeArmed(_clock.Microseconds());
        }

        _lastRisingBeat = _clock.Microseconds();
    }

    public Vector4 Step(long from, long until)
    {
        IMotorDrive[] drives = _drives;
        Drive = _direct ?? (_hasCutOff && from - _lastRisingBeat >= CutOffTime
            ? Vector4.Zero
            : new(drives[0].Drive(from, until), drives[1].Drive(from, until), drives[2].Drive(from, until), drives[3].Drive(from, until)));
        StepsDriven += Vector4.GreaterThan(Drive, Vector4.Zero) & Vector4.One;
        return Drive;
    }

    /// <summary>The drive on each GPIO, or null where no motor is wired.</summary>
    private IMotorDrive?[] Find(int[] gpios) =>
        [.. gpios.Select(gpio => Array.IndexOf(_pins, (byte)gpio, 0, StateLayout.Motors) is >= 0 and var motor ? _drives[motor] : null)];

    private void NoteSignal()
    {
        _direct = null;
        Commands = new(_drives[0].Command, _drives[1].Command, _drives[2].Command, _drives[3].Command);
    }

    private sealed class Pulses(MotorWires wires, IMotorDrive?[] drives, int divider, bool carrier) : IPulses
    {
        public void Send(byte[][] trains, byte[]? carrierPercents)
        {
            for (int channel = 0; channel < drives.Length; channel++)
            {
                float duty = carrier ? carrierPercents![channel] / 100f : 1;
                if (trains[channel].Length is 0 or > 47 * 4 || trains[channel].Length % 4 != 0 || (carrier && duty is <= 0 or >= 1))
                {
                    throw new ArgumentException("An RMT channel takes 1 to 47 items of four bytes, and a carrier's duty from 1 to 99.");
                }

                drives[channel]?.Play(new(trains[channel], divider, duty), wires._clock.Microseconds());
            }

            wires.NoteSignal();
        }
    }

    private sealed class Pwm(MotorWires wires, IMotorDrive?[] drives, bool beatIsWired) : IMotors
    {
        public void Write(float[] commands)
        {
            for (int channel = 0; channel < drives.Length; channel++)
            {
                drives[channel]?.Hold(commands[channel]);
            }

            wires._beatIsHigh = beatIsWired && !wires._beatIsHigh;
            wires._lastRisingBeat = wires._beatIsHigh ? wires._clock.Microseconds() : wires._lastRisingBeat;
            wires.NoteSignal();
        }
    }
}
