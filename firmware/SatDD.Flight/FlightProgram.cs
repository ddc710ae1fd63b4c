using System;
using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>The whole flight program. Construct it at power-up and call <see cref="Tick"/> for ever.</summary>
/// <remarks>docs/firmware.md says how it works, and <see cref="BoardSettings"/> by which channels a pilot flies it.</remarks>
public sealed class FlightProgram
{
    private readonly Pacer _pacer;

    // One or the other.
    private readonly Parts? _parts;
    private readonly Distress? _distress;

    /// <summary>Stops the motors, configures the IMU and loads gain and recording. It never waits on the clock.</summary>
    /// <exception cref="ArgumentException">The settings do not fit the devices, or no craft.</exception>
    public FlightProgram(Devices devices, BoardSettings settings)
    {
        // After a restart of the runtime alone, the PWM outputs are still running.
        devices.Motors.Write(new float[StateLayout.Motors]);

        _pacer = new Pacer(devices.Clock);
        try
        {
            _parts = new Parts(devices, settings, _pacer);
        }
        catch (ArgumentException)
        {
            throw;
        }
        catch (Exception error)
        {
            _distress = new Distress(devices, _pacer, CauseOf(error), settings.Simulated);
        }

        _pacer.Restart();
    }

    /// <summary>Puts a gain into storage as the committed one, as a simulator does before the first power-up.</summary>
    public static ResultCode Install(IStorage storage, GainRecord gain)
    {
        var gains = new GainStore(storage);
        byte[] record = gain.Encode();
        ResultCode written = gains.Write(record);
        return written == ResultCode.Ok ? gains.Commit(GainRecord.Checksum(record)) : written;
    }

    /// <summary>Waits until the next tick is due, then reads the sensors, drives the motors and does one chore.</summary>
    /// <remarks>An exception disarms the craft, and escapes only if the clock or the motors themselves throw.</remarks>
    public void Tick()
    {
        _pacer.Begin();
        if (_parts is not { } parts)
        {
            _distress!.Tick();
        }
        else if (parts.Arming.IsArmed)
        {
            Fly(parts);
        }
        else
        {
            StandBy(parts);
        }
    }

    /// <summary>What a host would be told now.</summary>
    public BoardStatus Status() => _parts is null ? _distress!.Status() : _parts.Report.Copy();

    /// <summary>The values that the last tick would log, before they are rounded. For simulators and tests.</summary>
    public TickRecord LastTick() => _parts!.Packer.Present();

    /// <summary>x as of the last tick, with the lag states and integrals that the next will use. For simulators and tests.</summary>
    public float[] LastX()
    {
        float[] x = new float[StateLayout.Count];
        _parts!.Loop.Controller.Snapshot(x);
        return x;
    }

    /// <summary>
    /// For simulators: puts the craft, armed, into the given state as of the next tick's readings. The sticks count as
    /// centred until the receiver says otherwise; it must go on to send the arm switch on and mid-throttle.
    /// The IMU keeps whatever calibration it has, so tick for 1.5 s at rest first if it has a bias. No message reaches this.
    /// </summary>
    public void StartAirborne(AirborneState state)
    {
        Parts parts = _parts!;
        parts.Housekeeping.MakeRoom(0);
        parts.Arming.Arm();
        parts.Loop.StartAirborne(state);
        parts.Packer.Restart();
        parts.Rota.ResumeAfterSticks();
    }

    private static Conditions CauseOf(Exception error) => error is OutOfMemoryException ? Conditions.OutOfMemory : Conditions.Exception;

    private void Fly(Parts parts)
    {
        try
        {
            parts.Loop.Tick();
            parts.Packer.PackTick();
            long ended = parts.Rota.DoArmed(parts.Link);
            _pacer.Measure(ended);
        }
        catch (Exception error)
        {
            parts.Loop.Fail(Conditions.Exception | CauseOf(error));
        }

        if (parts.Loop.Supervisor.State < FlightState.OnGround)
        {
            Tend(parts);
        }
    }

    private void StandBy(Parts parts)
    {
        try
        {
            parts.Loop.Tick();
            int chore = parts.Rota.DoDisarmed();
            parts.Rehearsal.Perform(chore, parts.Link);
            if (chore == Chores.ServeHost)
            {
                parts.Readout.Step();
            }

            if (!parts.Arming.HasFlown)
            {
                _pacer.MeasureUntilNow();
            }
        }
        catch (Exception error)
        {
            parts.Loop.Fail(Conditions.Exception | CauseOf(error));
        }

        Tend(parts);
    }

    /// <summary>The rest of a tick on which no motor flies the craft. It has its own guard, so that a broken sensor leaves the link alive.</summary>
    private void Tend(Parts parts)
    {
        try
        {
            parts.Arming.Follow();
            if (!parts.Arming.IsArmed)
            {
                parts.MotorTest.Update();
                parts.Hil.Update();
                parts.Setup.Update();
                parts.Link.ServeDisarmed();
                parts.Trial.Follow();
            }

            if (parts.Loop.Supervisor.State == FlightState.Disarmed)
            {
                parts.Housekeeping.Work();
                parts.Crew.Work(_pacer.Ticks);
            }
        }
        catch (Exception error)
        {
            parts.Loop.Fail(Conditions.Exception | CauseOf(error));
        }

        _pacer.Forgive();
    }
}
