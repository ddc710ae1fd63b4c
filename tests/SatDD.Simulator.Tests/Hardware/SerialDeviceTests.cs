using SatDD.Flight;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Hardware;

namespace SatDD.Simulator.Tests.Hardware;

public class SerialDeviceTests
{
    private readonly SimulatedCraft _craft = new(AirframeFile.Load("flix") with { Devices = new() { RangeNoise = 0 } }, seed: 1);

    [Fact]
    public void A_line_delivers_at_its_baud_rate_and_loses_what_overflows()
    {
        var line = SerialLine.AtBaud(_craft, 115_200, capacity: 200);
        line.Send(new byte[300]);
        Assert.Empty(Drain(line));
        _craft.WaitOneTick();
        Assert.Equal(115, Drain(line).Length);
        _craft.WaitUntil(100_000);
        Assert.Equal(85, Drain(line).Length);
    }

    [Fact]
    public void The_range_sensor_measures_along_the_tilted_body()
    {
        _craft.Body.SetInAir([1.5f, MathF.PI / 3, 0, 0, 0, 0, 0, 0], default);
        _craft.SettleDevices();
        byte[] frame = Drain(_craft.RangeSensor.Line);
        Assert.Equal([0x59, 0x59, 300 % 256, 300 / 256], frame[..4]);
        Assert.Equal((byte)frame[..8].Sum(value => value), frame[8]);

        byte[] registers = new byte[4];
        Assert.True(_craft.RangeSensor.WriteRead([0], registers));
        Assert.Equal(frame[2..6], registers);
    }

    [Fact]
    public void Beyond_its_reach_the_range_sensor_reports_a_weak_echo()
    {
        _craft.Body.Height = 9;
        _craft.SettleDevices();
        Assert.InRange(BitConverter.ToUInt16(Drain(_craft.RangeSensor.Line), 4), 0, 99);
    }

    [Theory]
    [InlineData(ReceiverKind.Crsf, 26, 3)]
    [InlineData(ReceiverKind.Sbus, 25, 1)]
    public void A_receiver_packs_eleven_bits_a_channel(ReceiverKind kind, int length, int channelsAt)
    {
        var receiver = new Receiver(_craft, kind) { Sticks = new(Throttle: 0.5f, Roll: 1, Pitch: -1, Arm: true) };
        receiver.Settle();
        byte[] frame = Drain(receiver.Line);
        ulong bits = BitConverter.ToUInt64(frame, channelsAt);
        Assert.Equal(length, frame.Length);
        Assert.Equal([1811, 172, 992, 992, 1811], Enumerable.Range(0, 5).Select(channel => (int)(bits >> (11 * channel)) & 0x7FF));
    }

    [Fact]
    public void Out_of_range_crsf_falls_silent_and_sbus_sets_its_failsafe_flag()
    {
        var crsf = new Receiver(_craft, ReceiverKind.Crsf) { OutOfRange = true };
        var sbus = new Receiver(_craft, ReceiverKind.Sbus) { OutOfRange = true };
        crsf.Settle();
        sbus.Settle();
        Assert.Empty(Drain(crsf.Line));
        Assert.Equal(0x08, Drain(sbus.Line)[23] & 0x08);
    }

    private static byte[] Drain(SerialLine line)
    {
        byte[] buffer = new byte[512];
        return buffer[..line.Receive(buffer)];
    }
}
