using System;

namespace SatDD.Flight;

/// <summary>The pilot's sticks and switches, from the receiver's channels.</summary>
internal sealed class Sticks
{
    public const int Arm = 1;
    public const int Excite = 2;
    public const int Rollback = 4;

    /// <summary>The mode switch is high: the pilot has the thrust, whatever the height sensor reads.</summary>
    public const int Manual = 8;

    private const int StaleAfterRounds = Chores.RoundsPerSecond / 4, LostAfterRounds = Chores.RoundsPerSecond / 2;
    private const int Travel = StickScale.High - StickScale.Centre;
    private const float PerCount = 1f / Travel;

    /// <summary>From −1 to 1.</summary>
    public float Roll, Pitch, Yaw;

    /// <summary>From 0 to 1.</summary>
    public float Throttle;

    /// <summary>The switches that are on. A change counts once two frames agree, so one bad frame cannot cut the motors.</summary>
    public int Switches;

    /// <summary>After a quarter of a second without a frame the sticks are stale, and after half a second the radio is lost.</summary>
    public bool Stale = true, Lost = true;

    private readonly Receiver _receiver;
    private readonly BoardSettings _map;
    private int _lastSwitches = -1;
    private int _silentRounds = LostAfterRounds;

    public Sticks(Receiver receiver, BoardSettings map)
    {
        if (!SettingsCheck.HasOwnChannels(map))
        {
            throw new ArgumentException("Give each stick and switch its own channel, from 0 to 7.");
        }

        _receiver = receiver;
        _map = map;
    }

    /// <summary>When frames stop, everything keeps its last value.</summary>
    public void Update()
    {
        if (!_receiver.Decode())
        {
            _silentRounds++;
            Stale = Stale || _silentRounds >= StaleAfterRounds;
            Lost = Lost || _silentRounds >= LostAfterRounds;
            return;
        }

        int[] channels = _receiver.Channels;
        BoardSettings map = _map;
        int roll = channels[map.RollChannel] - StickScale.Centre;
        int pitch = channels[map.PitchChannel] - StickScale.Centre;
        int yaw = channels[map.YawChannel] - StickScale.Centre;
        int throttle = channels[map.ThrottleChannel] - StickScale.Centre;
        Roll = roll < -Travel ? -1 : roll < Travel ? roll * PerCount : 1;
        Pitch = pitch < -Travel ? -1 : pitch < Travel ? pitch * PerCount : 1;
        Yaw = yaw < -Travel ? -1 : yaw < Travel ? yaw * PerCount : 1;
        Throttle = throttle < -Travel ? 0 : throttle < Travel ? 0.5f + (throttle * (PerCount / 2)) : 1;

        int switches = (channels[map.ArmChannel] > StickScale.SwitchOn ? Arm : 0)
            | (channels[map.ExciteChannel] > StickScale.SwitchOn ? Excite : 0)
            | (channels[map.RollbackChannel] > StickScale.SwitchOn ? Rollback : 0)
            | (map.ModeChannel != BoardSettings.NoChannel && channels[map.ModeChannel] > StickScale.SwitchOn ? Manual : 0);
        if (switches == _lastSwitches)
        {
            Switches = switches;
            Stale = Lost = false;
        }

        _lastSwitches = switches;
        _silentRounds = 0;
    }

    /// <summary>As if the radio had just said: armed, sticks centred.</summary>
    public void AssumeHover()
    {
        Roll = Pitch = Yaw = 0;
        Throttle = 0.5f;
        Switches = Arm;
        _lastSwitches = Arm;
        Stale = Lost = false;
        _silentRounds = 0;
    }
}
