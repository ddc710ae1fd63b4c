using SatDD.Design.Quadcopter;
using SatDD.Design.Quadcopter.Identification;
using SatDD.Logs;

namespace SatDD.Design.Tests.Quadcopter;

public class IdentificationTests
{
    [Fact]
    public void Trims_lag_and_effectiveness_are_recovered()
    {
        var craft = new LinearCraft { Strength = [1.08, 0.93, 1, 0.97] };
        HoverModel found = IdentifiedCraft.From([craft.Fly()]).Model, truth = craft.Truth;

        Assert.Equal(truth.MotorLag, found.MotorLag, 0.004);
        Assert.All(truth.Trim.Zip(found.Trim), trim => Assert.Equal(trim.First, trim.Second, 0.003));
        Assert.All(found.Effectiveness.PointwiseDivide(truth.Effectiveness).Enumerate(), ratio => Assert.InRange(ratio, 0.92, 1.08));
        Assert.Equal(200, found.Lead.Row(Axis.Yaw.Index) * LinearCraft.Mixer.Column(Axis.Yaw.Index), 10.0);
    }

    [Fact]
    public void The_instrument_removes_the_bias_that_gusts_give_least_squares()
    {
        var gusty = new LinearCraft { Gusts = 0.02, Seconds = 120 };
        double RollError(LinearCraft craft) => Math.Abs(IdentifiedCraft.From([craft.Fly()]).Fits[1].Effectiveness / craft.Truth.Authority(Axis.Roll) - 1);

        Assert.InRange(RollError(gusty), 0, 0.05);
        Assert.InRange(RollError(gusty with { LogsExcitation = false }), RollError(gusty), 0.25);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_standard_error_covers_the_scatter_and_the_bias_between_flights(bool logsExcitation)
    {
        var craft = new LinearCraft { Gusts = 0.01, LogsExcitation = logsExcitation };
        double[] scores =
        [
            .. from seed in Enumerable.Range(1, 8)
               let fits = IdentifiedCraft.From([craft.Fly(seed)]).Fits
               from axis in new[] { Axis.Roll, Axis.Pitch }
               let fit = fits[axis.Index]
               select (fit.Effectiveness - craft.Truth.Authority(axis)) / (fit.Error * fit.Effectiveness),
        ];

        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.3, 1.5);
    }

    [Fact]
    public void A_flight_with_no_logged_excitation_states_wider_errors()
    {
        double Error(bool logsExcitation) => IdentifiedCraft.From([new LinearCraft { Gusts = 0.01, LogsExcitation = logsExcitation }.Fly()]).Fits[1].Error;

        Assert.True(Error(false) > Error(true));
    }

    [Fact]
    public void Each_axis_is_taken_from_the_flight_that_excites_it()
    {
        Recording tilting = new LinearCraft { Excitation = [0.06, 0.04, 0.04, 0] }.Fly(1), turning = new LinearCraft { Excitation = [0, 0, 0, 0.08] }.Fly(2);

        var craft = IdentifiedCraft.From([tilting, turning]);

        Assert.Equal(["flight1", "flight1", "flight1", "flight2"], craft.Rows.Select(axis => Assert.Single(axis).Flight.Recording.Name));
        Assert.All(FlightFindings.Of(craft).Faults, Assert.Null);
    }

    [Fact]
    public void Logs_with_different_motor_orders_are_not_one_craft()
    {
        Recording other = new LinearCraft { LoggedMixer = -LinearCraft.Mixer }.Fly(2);

        Assert.Contains("not of one craft", Assert.Throws<InputException>(() => IdentifiedCraft.From([new LinearCraft().Fly(), other])).Message);
    }
}
