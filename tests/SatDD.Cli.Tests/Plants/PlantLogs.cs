using MathNet.Numerics.Distributions;

namespace SatDD.Cli.Tests.Plants;

/// <summary>Small plants, logged as their owners would log them.</summary>
internal static class PlantLogs
{
    /// <summary>A cart on a rod's pivot, upright, in continuous time.</summary>
    public const string Pendulum = """
        "A": [[0, 1, 0, 0], [0, -0.18, 2.67, 0], [0, 0, 0, 1], [0, -0.45, 31.2, 0]], "B": [0, 1.82, 0, 4.55], "limit": 10, "continuous": true
        """;

    /// <summary>A 12 V motor under a weak position loop with a random push: time, pos, vel and volts, at 50 Hz.</summary>
    public static string[] Motor(int rows, double push = 6, int delay = 0, double friction = 0, bool logCommand = false)
    {
        var random = new Random(3);
        double position = 0, speed = 0;
        var waiting = new Queue<double>(new double[delay]);
        string Row(int k)
        {
            double pos = position + Normal.Sample(random, 0, 0.002), vel = speed + Normal.Sample(random, 0, 0.005);
            double command = push * (2 * random.NextDouble() - 1) - 5 * pos, volts = Math.Clamp(command, -12, 12);
            waiting.Enqueue(volts);
            double next = 0.9 * speed + 0.15 * (waiting.Dequeue() - friction * Math.Sign(speed));
            (position, speed) = (position + 0.01 * (speed + next), next);
            return $"{0.02 * k:G6},{pos:G5},{vel:G5},{(logCommand ? command : volts):G5}";
        }

        return ["time,pos,vel,volts", .. Enumerable.Range(0, rows).Select(Row)];
    }

    /// <summary>T⁺ − 21 = 0.98 (T − 21) + 0.012 Q, with Q from 0 to 100. It rests at 51 for Q = 50.</summary>
    public static string[] Heater()
    {
        var random = new Random(4);
        double temperature = 21, power = 0;
        string Row(int k)
        {
            power = k % 10 == 0 ? 100 * random.NextDouble() : power;
            string row = $"{k},{temperature + Normal.Sample(random, 0, 0.05):G5},{power:G5}";
            temperature = 21 + 0.98 * (temperature - 21) + 0.012 * power;
            return row;
        }

        return ["t,T,Q", .. Enumerable.Range(0, 600).Select(Row)];
    }

    /// <summary>x⁺ = pole·x + effect·(u − trim) under noisy feedback, with u clipped. A late row holds the input that led to it.</summary>
    public static string[] Scalar(
        double pole, double effect, (double Min, double Trim, double Max) input, double gain, double push, double noise, bool late = false)
    {
        var random = new Random(5);
        double x = 0, u = input.Trim;
        string Row(int k)
        {
            double y = x + Normal.Sample(random, 0, noise), before = u;
            u = Math.Clamp(input.Trim - gain * y + Normal.Sample(random, 0, push), input.Min, input.Max);
            x = pole * x + effect * (u - input.Trim);
            return $"{k},{y:G6},{(late ? before : u):G6}";
        }

        return ["k,x,u", .. Enumerable.Range(0, 800).Select(Row)];
    }

    /// <summary>A sensor that filters its noise, and a column r that has nothing to do with the loop.</summary>
    public static string[] ColouredNoise()
    {
        var random = new Random(6);
        double x = 0, noise = 0;
        string Row(int k)
        {
            noise = 0.8 * noise + Normal.Sample(random, 0, 0.05);
            double u = 2 * random.NextDouble() - 1;
            string row = $"{x + noise:G6},{u:G6},{Normal.Sample(random, 0, 1):G6}";
            x = 0.3 * x + 0.3 * u;
            return row;
        }

        return ["y,u,r", .. Enumerable.Range(0, 1500).Select(Row)];
    }

    /// <summary>A slow sum of sines with no feedback, and its last three values as columns of their own.</summary>
    public static string[] SmoothInput()
    {
        static double U(int k) => Math.Sin(0.021 * k) + Math.Sin(0.047 * k + 1) + 0.5 * Math.Sin(0.083 * k + 2);
        double y = 0;
        string Row(int k)
        {
            string row = $"{y:G6},{U(k - 1):G6},{U(k - 2):G6},{U(k - 3):G6},{U(k):G6}";
            y = 0.9 * y + 0.1 * U(k - 3);
            return row;
        }

        return ["y,u1,u2,u3,u", .. Enumerable.Range(0, 800).Select(Row)];
    }
}
