using SatDD.Flight;
using SatDD.Link;
using SatDD.Link.Setup;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Wirings;

namespace SatDD.Cli.Setup;

/// <summary>Takes a board from any state to ready-to-fly. Until the last step it holds settings on which it will not arm.</summary>
internal sealed class BoardSetup(SetupLink link, ISetupUser user, Action<string> say)
{
    private readonly Attempts attempts = new(say);

    /// <summary>The settings that the board had, until something is seen that speaks against flying on them.</summary>
    private BoardSettings? earlier;

    /// <summary>From the failsafe on, a failed step is a fault of the craft, whatever its settings.</summary>
    private bool checkingSafety;

    /// <summary>Call it only once the user has said that the propellers are off.</summary>
    public SetupResult Run(Wiring wiring, Airframe airframe)
    {
        BoardSettings settings = wiring.Settings();
        GainRecord starter = StarterGain.For(airframe);
        if (link.Readings().Chip is var chip && chip != settings.Chip)
        {
            throw new InputException(
                $"Nothing was changed: the wiring {wiring.Name} is for the {WiringFile.NameOf(settings.Chip)}, "
                + $"and this board has the {WiringFile.NameOf(chip)}. Name your craft's own with --wiring.");
        }

        earlier = link.Settings() is { Checked: true } stored ? stored : null;
        try
        {
            return SetUp(settings, airframe, starter);
        }
        catch (LinkException trouble)
        {
            earlier = checkingSafety ? null : earlier;
            throw new LinkException($"{trouble.Message} {Abandon()}", trouble);
        }
        catch (OperationCanceledException)
        {
            say(Abandon());
            throw;
        }
    }

    private SetupResult SetUp(BoardSettings settings, Airframe airframe, GainRecord starter)
    {
        say("1 of 7: the wiring.");
        link.Apply(settings);
        RequireSensors(settings);

        say("2 of 7: the IMU's mounting.");
        Mounting mounting = new MountingSurvey(link, user, attempts).Find();
        (settings.ImuForward, settings.ImuUp) = mounting;
        earlier = earlier is not null && new Mounting(earlier.ImuForward, earlier.ImuUp) == mounting ? earlier : null;

        say("3 of 7: the radio.");
        user.Perform(SetupTask.StandLevel);
        var radio = new RadioSurvey(link, user, attempts);
        radio.FindInto(settings);
        earlier = earlier is not null && earlier.Channels().SequenceEqual(settings.Channels()) ? earlier : null;
        checkingSafety = true;
        radio.RequireFailsafe();

        say("4 of 7: the battery.");
        double? volts = settings.BatteryCells > 0 ? CalibrateBattery(settings) : null;

        say("5 of 7: the motors.");
        var motors = new MotorSurvey(link, user, attempts, settings);
        byte[] motorPins = motors.FindPins(airframe);
        earlier = null;
        motors.RequireStops();
        motorPins.CopyTo(settings.Pins, (int)Pin.Motor1);

        say("6 of 7: level.");
        link.Apply(settings);
        Level();

        say("7 of 7: the gain.");
        bool flashed = GiveGain(starter);
        settings.Checked = true;
        link.Apply(settings);
        link.Within(3, status => status.ArmingBlockers == Conditions.None);
        return new(settings, volts, flashed, link.Board.Status());
    }

    private void RequireSensors(BoardSettings settings)
    {
        if (link.Blocks(Conditions.ImuDead))
        {
            throw new LinkException("The IMU does not answer. Check that the wiring is this craft's, and the IMU's bus, pins and power.");
        }

        if (link.Blocks(Conditions.HeightSensorSilent))
        {
            settings.HeightSensor = user.HasNoHeightSensor()
                ? HeightSensorKind.None
                : throw new LinkException("The height sensor is silent. Check its pins, and that it has 5 V.");
        }
    }

    private double CalibrateBattery(BoardSettings settings)
    {
        double volts = 0;
        attempts.Repeat(() =>
        {
            volts = user.ReadMeter();
            double share = link.Mean(readings => [readings.Battery[0]], count: 16)[0];
            double nominal = share * settings.BatteryFullScaleVolts + settings.BatteryOffsetVolts;
            if (volts / settings.BatteryCells is not (>= 3 and <= 4.4))
            {
                return $"{volts:0.00} V does not fit the wiring's battery.cells = {settings.BatteryCells}. A cell has 3.0 to 4.4 V.";
            }

            // More than any ADC or resistor is out by.
            if (volts / nominal is not (> 0.8 and < 1.25) || share > 0.99)
            {
                return $"The board reads {nominal:0.00} V where the meter reads {volts:0.00} V. Check the wiring's battery.pin and battery.divider.";
            }

            settings.BatteryFullScaleVolts *= (float)(volts / nominal);
            settings.BatteryOffsetVolts *= (float)(volts / nominal);
            return null;
        });
        return volts;
    }

    private void Level() => attempts.Repeat(() =>
    {
        // Long enough to hold one whole still second of the board's.
        user.Perform(SetupTask.StandLevel);
        link.Wait(2.2);
        try
        {
            link.Board.CalibrateLevel();
            return null;
        }
        catch (LinkException refusal)
        {
            return refusal.Message;
        }
    });

    /// <summary>A gain that the board already has may be a tuned one, so it stays unless its motors are in another order.</summary>
    private bool GiveGain(GainRecord starter)
    {
        if (link.Board.ReadGain() is { } held && GainCheck.SameMotorOrder(held, starter))
        {
            return false;
        }

        // Committed at once: a rollback to the other order would turn the craft over.
        link.Board.Commit(link.Board.Flash(starter, rewired: true).GainChecksum);
        return true;
    }

    /// <summary>Puts the earlier settings back if they still stand, and says how the board is left.</summary>
    private string Abandon()
    {
        const string Unfinished = "The craft will not arm until 'satdd setup' has run to its end.";
        if (earlier is null)
        {
            return Unfinished;
        }

        try
        {
            link.Apply(earlier);
            return "The board has its earlier settings back.";
        }
        catch (LinkException)
        {
            return Unfinished;
        }
    }
}

/// <param name="Settings">What the board now holds.</param>
/// <param name="MeterVolts">Null if the craft has no battery divider.</param>
/// <param name="FlashedStarter">False if the board kept the gain that it had.</param>
/// <param name="Status">The board's, after its last restart.</param>
internal sealed record SetupResult(BoardSettings Settings, double? MeterVolts, bool FlashedStarter, BoardStatus Status);
