using SatDD.Flight;
using SatDD.Link;
using SatDD.Link.Setup;
using SatDD.Shared;
using SatDD.Simulator.Airframes;

namespace SatDD.Cli.Setup;

/// <summary>Spins each output and asks what moved. The user is not told what to expect, so the answer is not led.</summary>
internal sealed class MotorSurvey(SetupLink link, ISetupUser user, Attempts attempts, BoardSettings settings)
{
    private static readonly TimeSpan SpinTime = TimeSpan.FromSeconds(2);

    /// <summary>An ESC's command starts from its idle, and a brushless motor with no propeller runs fast.</summary>
    private readonly int percent = settings.Motors == MotorOutput.DShot300 ? 3 : 15;

    /// <summary>The GPIO of each of the airframe's motors, in its order.</summary>
    public byte[] FindPins(Airframe airframe)
    {
        Dictionary<string, (byte Gpio, SeenMotor Motor)> byCorner = [];
        foreach (int output in Enumerable.Range(0, StateLayout.Motors))
        {
            byte gpio = settings.Pins[(int)Pin.Motor1 + output];
            attempts.Repeat(() =>
            {
                user.Perform(SetupTask.WatchMotor);
                link.Board.TestMotor(output, percent, SpinTime);
                return user.NameMotor() is not { } seen ? $"No motor was seen to spin on GPIO {gpio}. Check the battery, and the wiring's pins and output."
                    : byCorner.TryAdd(seen.Corner, (gpio, seen)) ? null
                    : $"The {seen.Corner} motor was named for both GPIO {byCorner[seen.Corner].Gpio} and GPIO {gpio}.";
            });
        }

        SeenMotor[] wanted = [.. airframe.Motors.Select(motor => new SeenMotor(motor.X > 0, motor.Y > 0, motor.Spin == Spin.Clockwise))];
        string[] wrong = [.. from motor in wanted where byCorner[motor.Corner].Motor != motor select $"the {motor.Corner} motor must turn {motor.Spin}"];
        return wrong.Length == 0
            ? [.. wanted.Select(motor => byCorner[motor.Corner].Gpio)]
            : throw new LinkException(
                $"Seen from above, {string.Join(", and ", wrong)}, as the airframe {airframe.Name} has it. Swap two wires of a motor to reverse it.");
    }

    /// <summary>Each output has its own gate or ESC, so each is tried.</summary>
    public void RequireStops()
    {
        user.Perform(SetupTask.WatchStops);
        for (int output = 0; output < StateLayout.Motors; output++)
        {
            link.HangWhileSpinning(output, percent);
        }

        if (!user.SawMotorsStop())
        {
            throw new LinkException("A motor ran on while the program hung, so a fault in the air would not stop it. " + settings.Motors switch
            {
                MotorOutput.Pwm => "Mend the cut-off, or set motors.output to \"brushed\" in the wiring, which needs none.",
                MotorOutput.DShot300 => "Use ESCs whose firmware stops when the signal does, such as AM32 or Bluejay.",
                _ => "Check that each transistor's gate has its pull-down resistor.",
            });
        }
    }
}
