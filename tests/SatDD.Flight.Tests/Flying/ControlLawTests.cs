namespace SatDD.Flight.Tests;

public class ControlLawTests
{
    [Fact]
    public void Each_tick_of_a_version_1_gain_is_exactly_its_certified_law()
    {
        var random = new Random(1);
        GainRecord gain = StarterGain.FirstVersion(Bench.Flix);

        // Every entry counts, so that a term in the wrong place shows.
        foreach (float[] row in gain.K.Concat(gain.E))
        {
            for (int column = 0; column < row.Length; column++)
            {
                row[column] += 0.01f * (random.NextSingle() - 0.5f);
            }
        }

        Array.Fill(gain.Limit, 0.2f);
        gain.IntegralLimit[StateLayout.Yaw] = 0.02f;
        Bench bench = new Bench(flash: Bench.FlashWith(gain)).Ready().Airborne(3, 0.3f, 0.3f, -0.2f, 1, 0.5f, 4, -3, 2);
        (int saturated, int clamped) = (0, 0);

        for (int tick = 0; tick < 200; tick++)
        {
            float[] before = bench.Program.LastX();
            float[] excitation = bench.Program.LastTick().Excitation;
            bench.Sticks = Sticks.Hover with { Excite = tick > 100 };
            bench.Tick();

            float[] after = bench.Program.LastX();
            double[] x = [.. after[..StateLayout.MotorLag], .. before[StateLayout.MotorLag..]];
            double[] u = [.. gain.K.Select((row, motor) => row.Zip(x, (k, state) => k * state).Sum() + excitation[motor])];
            double[] v = [.. u.Zip(gain.Limit, (wanted, limit) => Math.Clamp(wanted, -limit, limit))];
            for (int i = 0; i < StateLayout.Motors; i++)
            {
                double integral = x[StateLayout.Integral + i] + (0.01 * x[i]) + gain.E[i].Select((e, motor) => e * (u[motor] - v[motor])).Sum();
                Assert.Equal(gain.Trim[i] + v[i], bench.Craft.Commands[i], 5e-5);
                Assert.Equal((gain.LagPole * x[StateLayout.MotorLag + i]) + ((1 - gain.LagPole) * v[i]), after[StateLayout.MotorLag + i], 1e-5);
                Assert.Equal(Math.Clamp(integral, -gain.IntegralLimit[i], gain.IntegralLimit[i]), after[StateLayout.Integral + i], 1e-5);
                saturated += u[i] != v[i] ? 1 : 0;
                clamped += Math.Abs(integral) > gain.IntegralLimit[i] ? 1 : 0;
            }
        }

        Assert.True(saturated > 10 && clamped > 5, $"{saturated} saturated, {clamped} clamped");
    }

    [Fact]
    public void Each_tick_of_a_version_2_gain_gives_the_attitude_its_share_whatever_the_throttle()
    {
        GainRecord gain = Gains.Starter(stiff =>
        {
            (stiff.LeastBoost, stiff.MostBoost) = (1, 1);
            stiff.K[StateLayout.Yaw][StateLayout.YawRate] *= 10;
        });
        Bench bench = new Bench(Bench.Flix.WithoutRangeSensor(), Bench.FlashWith(gain)).Ready().Airborne(50, 0, 0.5f, -0.4f, 1, 0, 6, -5, 2);
        (int saturated, int lowered, int raised) = (0, 0, 0);

        for (int tick = 0; tick < 200; tick++)
        {
            float[] before = bench.Program.LastX();
            float side = tick / 25 % 2 == 0 ? 1 : -1;
            bench.Sticks = Sticks.Hover with { Throttle = tick < 100 ? 1 : 0, Roll = side, Yaw = side };
            bench.Tick();

            double[] x = [.. bench.Program.LastX()[..StateLayout.MotorLag], .. before[StateLayout.MotorLag..]];
            double[] u = [.. gain.K[1..].Select(row => row.Zip(x, (k, state) => k * state).Sum())];
            double[] v = [.. u.Zip(gain.Limit[1..], (wanted, limit) => Math.Clamp(wanted, -limit, limit))];

            // Command = trim × (collective + share·v), so taking the attitude's share away leaves the same collective on every motor.
            double[] collectives = [.. gain.Share.Select((share, motor) => (bench.Craft.Commands[motor] / gain.Trim[motor]) - share.Zip(v, (a, b) => a * b).Sum())];
            Assert.Equal(collectives.Min(), collectives.Max(), 5e-3);
            saturated += u.SequenceEqual(v) ? 0 : 1;
            lowered += tick is > 20 and < 100 && collectives[0] < 0.85 / gain.Trim.Max() ? 1 : 0;
            raised += tick > 120 && collectives[0] > gain.LeastCollective + 0.05 ? 1 : 0;
        }

        Assert.True(saturated > 10 && lowered > 10 && raised > 10, $"{saturated} saturated, {lowered} lowered, {raised} raised");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cut_of_the_throttle_shrinks_a_starter_s_integrals_and_leaves_a_tuned_gain_s_to_its_law(bool tuned)
    {
        Outing outing = new Outing("flix", tuned, airframe => Outing.Blind(airframe).WithMotorStrengths([1.1, 1.1, 0.9, 0.9])).Arm().ClimbTo(10).Hold(2, throttle: 1);
        const int Roll = StateLayout.Integral + StateLayout.Roll, Pitch = StateLayout.Integral + StateLayout.Pitch;
        float[] before = outing.Bench.Program.LastX();
        int larger = Math.Abs(before[Roll]) > Math.Abs(before[Pitch]) ? Roll : Pitch;

        float left = outing.Hold(0.2, throttle: 0).Bench.Program.LastX()[larger] / before[larger];
        Assert.InRange(left, tuned ? 0.9 : 0.3, tuned ? 1.1 : 0.7);
    }

    [Fact]
    public void Integrals_stay_zero_on_the_ground_whatever_the_sticks_ask()
    {
        Bench bench = new Bench().Ready().Run(0.3, new(Arm: true)).Run(3, new(Throttle: 0.25f, Roll: 0.1f, Yaw: 1, Arm: true));

        Assert.Equal(FlightState.OnGround, bench.Status.State);
        Assert.Equal([0, 0, 0, 0], bench.Program.LastX()[StateLayout.Integral..]);
    }
}
