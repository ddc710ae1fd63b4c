using SatDD.Link;
using SatDD.Simulator.Boards;

namespace SatDD.Flight.Tests;

public class SharedPortTests
{
    [Fact]
    public void One_UART_serves_the_height_sensor_in_flight_and_the_host_before_and_after()
    {
        VirtualBoard board = WithOneUart(sensorUnplugged: false);
        using var client = BoardClient.Connect(board.Connect());
        Assert.Equal(Conditions.None, client.Status().ArmingBlockers);

        int holding = 0;
        Assert.True(board.Fly(new FlightPlans(board.Craft).For(RequestedFlight.Trial).Select(sticks =>
        {
            holding += board.Program.Status().HoldingHeight ? 1 : 0;
            return sticks;
        })));

        Assert.InRange(holding, 8 * StateLayout.TicksPerSecond, int.MaxValue);
        for (int second = 0; second < 15; second++)
        {
            client.Wait(TimeSpan.FromSeconds(second), default);
            Assert.Equal(Conditions.None, client.Status().ArmingBlockers);
        }
    }

    [Fact]
    public void A_silent_sensor_blocks_arming_until_it_is_heard()
    {
        VirtualBoard board = WithOneUart(sensorUnplugged: true);
        using var client = BoardClient.Connect(board.Connect());
        Assert.Equal(Conditions.HeightSensorSilent, client.Status().ArmingBlockers);

        board.Craft.RangeSensor.Unplugged = false;
        client.Wait(TimeSpan.FromSeconds(6), default);
        Assert.Equal(Conditions.None, client.Status().ArmingBlockers);
    }

    private static VirtualBoard WithOneUart(bool sensorUnplugged)
    {
        Airframe craft = Bench.FlixWith(ImuChip.Mpu9250, HeightSensorKind.TfLunaUart, ReceiverKind.Crsf);
        var board = new VirtualBoard(craft, craft, seed: 1);
        board.Chip.HasSpareUart = false;
        board.Craft.RangeSensor.Unplugged = sensorUnplugged;
        board.PowerCycle();
        return board;
    }
}
