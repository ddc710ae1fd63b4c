using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Logs;

namespace SatDD.Design.Tests.Quadcopter;

public class RefusalTests
{
    [Fact]
    public void An_axis_without_excitation_is_named_with_its_manoeuvre()
    {
        string message = Refusal(new LinearCraft { Excitation = [0.06, 0.04, 0.04, 0] }.Fly(), "no-excitation");

        Assert.Contains("yaw (", message);
        Assert.Contains("swing the nose", message);
        Assert.DoesNotContain("roll", message);
    }

    [Theory]
    [InlineData(true, 0.003)]
    [InlineData(false, 0.003)]
    [InlineData(false, 0.04)]
    public void Pure_feedback_is_refused_however_rough_the_air(bool logsExcitation, double gusts) =>
        Assert.Contains(
            "pitch (",
            Refusal(new LinearCraft { Excitation = [0, 0, 0, 0], LogsExcitation = logsExcitation, Gusts = gusts }.Fly(), "no-excitation"));

    [Fact]
    public void One_steady_tone_is_not_excitation() =>
        Assert.Contains("one steady pace", Refusal(new LinearCraft { ToneHertz = 2, Gusts = 0.0005 }.Fly(), "no-excitation"));

    [Fact]
    public void Commands_that_never_vary_are_refused()
    {
        Recording flight = new LinearCraft { LogsExcitation = false }.Fly();
        Array.ForEach(flight.Segments[0].Commands, motor => Array.Fill(motor, 0.6));

        Refusal(flight, "no-excitation");
    }

    [Fact]
    public void A_short_flight_says_how_long_to_fly() =>
        Assert.Contains("Fly 20 s", Refusal(new LinearCraft { Seconds = 4 }.Fly(), "too-little-flight"));

    [Fact]
    public void A_flight_that_is_short_through_damage_is_not_called_gentle()
    {
        RejectedStretch[] holes = [.. Enumerable.Range(5, 12).Select(second => new RejectedStretch(second, second + 0.1, RejectionReason.Gap))];

        string message = Refusal(new LinearCraft { Seconds = 4 }.Fly() with { Rejected = holes }, "too-little-flight");

        Assert.Contains("damaged in 12 places", message);
        Assert.DoesNotContain("gentle", message);
    }

    [Theory]
    [InlineData(true, 0.04, "yaw, which is known to ±16%", "with the excitation on")]
    [InlineData(false, 0.04, "yaw, which is known to ±16%", "swing the nose")]
    [InlineData(false, 0.09, "roll, which is known to ±9%", "left and right")]
    public void A_set_too_wide_for_any_gain_names_its_weak_point(bool isOwnBoard, double rollError, string weakPoint, string remedy)
    {
        double[] errors = [0.03, rollError, 0.04, 0.16];
        AxisFit[] fits = [.. Axis.All.Select(axis => new AxisFit(axis.Name, "", "", 1, 0.9, 1, errors[axis.Index], [], []))];

        string message = DataJudge.ForSmallerErrors(fits, isOwnBoard);

        Assert.Contains(weakPoint, message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 2)]
    [InlineData(0, 2)]
    public void Swapped_motors_are_named(int first, int second)
    {
        Matrix mixer = LinearCraft.Mixer.Clone();
        mixer.SetRow(first, LinearCraft.Mixer.Row(second));
        mixer.SetRow(second, LinearCraft.Mixer.Row(first));

        string message = Refusal(new LinearCraft { LoggedMixer = mixer }.Fly(), "motors-miswired");

        Assert.Contains($"motor {first + 1} is swapped into the place of motor {second + 1}", message);
        Assert.Contains("satdd motors", message);
    }

    [Fact]
    public void Motors_that_spin_the_other_way_are_named()
    {
        Matrix mixer = LinearCraft.Mixer * Algebra.Diagonal([1, 1, 1, -1]);

        Assert.Contains("motor 3 spins in reverse", Refusal(new LinearCraft { LoggedMixer = mixer }.Fly(), "motors-miswired"));
    }

    [Fact]
    public void A_weak_motor_is_named() =>
        Assert.Contains("Motor 2", Refusal(new LinearCraft { Strength = [1, 0.7, 1, 1], Trim = [0.55, 0.79, 0.55, 0.55] }.Fly(), "weak-motor"));

    [Fact]
    public void A_craft_with_no_thrust_to_spare_is_refused() =>
        Assert.Contains("Lighten", Refusal(new LinearCraft { Trim = [0.93, 0.97, 0.93, 0.93] }.Fly(), "thrust-margin"));

    [Fact]
    public void A_board_far_off_its_period_is_refused() =>
        Assert.Contains("12.5 ms", Refusal(new LinearCraft().Fly() with { LoopPeriod = 0.0125 }, "wrong-period"));

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.1)]
    [InlineData(double.NaN)]
    public void Sharpness_is_between_gentle_and_sharp(double sharpness) =>
        Assert.Throws<InputException>(() => new QuadcopterOptions { Sharpness = sharpness });

    private static string Refusal(Recording flight, string reason)
    {
        var refusal = Assert.Throws<DesignRefusedException>(() => QuadcopterDesigner.Design([flight]));
        Assert.True(refusal.Reason == reason, $"{refusal.Reason}: {refusal.Message}");
        return refusal.Message;
    }
}
