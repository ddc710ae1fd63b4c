using System.Numerics;

namespace SatDD.Flight.Tests;

public class RequestTests
{
    [Fact]
    public void An_armed_board_refuses_all_but_status_and_log()
    {
        Bench bench = new Bench().Ready().Airborne();
        (MessageType, byte[])[] requests =
        [
            (MessageType.WriteGain, Gains.Candidate().Encode()),
            (MessageType.TestMotor, Requests.TestMotor(0, 20, 1000)),
            (MessageType.HilStart, new HilStart().Encode()),
            (MessageType.RollBack, Requests.NameGain(0)),
            (MessageType.CalibrateLevel, []),
        ];

        foreach ((MessageType type, byte[] payload) in requests)
        {
            Assert.Equal(ResultCode.Armed, bench.Run(0.5).Command(type, payload));
        }

        // Nor does any of them take effect later.
        Assert.Equal(FlightState.Flying, BoardStatus.Decode(bench.Ask(MessageType.GetStatus).Payload)!.State);
        Assert.Equal((FlightState.Disarmed, GainState.Committed), (bench.Ready().Status.State, bench.Status.GainState));
    }

    [Fact]
    public void Rows_stream_in_flight_and_a_status_still_gets_through()
    {
        Bench bench = new Bench().Ready().Airborne().Run(0.5, Sticks.Hover with { Excite = true });
        bench.Tell(MessageType.ReadLog, Requests.ReadLog(0, LogHeader.MaxRows));

        Assert.Equal([0, 1, 2], bench.Run(3.7).Received.Select(frame => LittleEndian.ReadUInt16(frame.Payload, 0)));
        Assert.All(Enumerable.Range(0, 10), wait => Assert.Equal(MessageType.Status, bench.Run(0.07 * wait).Ask(MessageType.GetStatus).Type));
    }

    [Fact]
    public void A_download_never_writes_more_in_a_tick_than_the_line_carries()
    {
        Bench bench = new Bench().Ready().Airborne().Run(3, Sticks.Hover with { Excite = true }).Ready();
        bench.Tell(MessageType.ReadLog, Requests.ReadLog(0, 200));

        Assert.All(Enumerable.Range(0, 105), _ => Assert.True(bench.Run(0.01).LineIsClear));
        Assert.Equal(200, bench.Received.Count);
    }

    [Fact]
    public void The_motor_test_spins_one_motor_for_its_time_and_cannot_be_armed_out_of()
    {
        Bench bench = new Bench().Ready();

        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.TestMotor, Requests.TestMotor(2, 15, 1000)));
        Assert.Equal(new Vector4(0, 0, 0.15f, 0), bench.Run(0.5, new(Arm: true)).Craft.Commands);
        Assert.Equal(ResultCode.WrongState, bench.Command(MessageType.WriteGain, Gains.Candidate().Encode()));
        Assert.Equal((FlightState.Disarmed, Vector4.Zero), (bench.Run(1).Status.State, bench.Craft.Commands));
    }

    [Fact]
    public void The_motor_test_needs_the_word_on_propellers_and_keeps_to_its_limits()
    {
        var bench = new Bench();
        byte[][] requests =
        [
            [.. Requests.TestMotor(0, 10, 500)[..4], 0, 0, 0, 0],
            Requests.TestMotor(4, 10, 500),
            Requests.TestMotor(0, 26, 500),
            Requests.TestMotor(0, 10, 3001),
        ];

        Assert.All(requests, request => Assert.Equal(ResultCode.MalformedRequest, bench.Command(MessageType.TestMotor, request)));
    }

    [Fact]
    public void A_HIL_run_flies_while_the_real_motors_stay_off_and_it_ends_with_the_host_s_silence()
    {
        Bench bench = new Bench().Ready();
        bench.AfterTick = () => Assert.Equal(Vector4.Zero, bench.Craft.Commands);
        byte[] step = new HilReadings { Imu = [0, 1, 0, 2, 8, 0, 0, 0, 1, 0, 0, 4, 0, 5], Battery = 0.65f }.Encode();
        Assert.Equal(ResultCode.WrongState, bench.Command(MessageType.HilStep, step));
        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.HilStart, new HilStart { Airborne = new() { HeightReference = 2 } }.Encode()));

        bench.Sticks = new(Arm: true);
        byte[] answer = bench.Ask(MessageType.HilStep, step).Payload;
        bench.Send(Frame.Encode(MessageType.HilStep, bench.Received[0].Sequence, step));

        Assert.Equal(answer, bench.Run(0.2).Received[1].Payload);
        Assert.NotEqual(answer, bench.Ask(MessageType.HilStep, step).Payload);
        Assert.All(HilOutput.Decode(answer)!.Commands, command => Assert.InRange(command, 0.2, 1));
        Assert.Equal(FlightState.Hil, bench.Status.State);
        Assert.Equal(FlightState.Disarmed, bench.Run(5.5).Status.State);
    }

    [Fact]
    public void Unknown_requests_are_refused_and_echoed_answers_are_ignored()
    {
        var bench = new Bench();
        bench.Tell(MessageType.Result, 0);

        Assert.Empty(bench.Run(0.2).Received);
        Assert.Equal(ResultCode.UnknownRequest, bench.Command((MessageType)0x70));
    }
}
