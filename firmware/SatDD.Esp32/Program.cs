using SatDD.Flight;

namespace SatDD.Esp32;

public static class Program
{
    public static void Main()
    {
        var chip = new Chip();
        FlightProgram program = Startup.Boot(chip);
        try
        {
            while (true)
            {
                program.Tick();
            }
        }
        finally
        {
            // PWM outputs would outlive the program, but not a reset.
            chip.Restart();
        }
    }
}
