namespace SatDD.Flight.Tests;

/// <summary>What a program that was written for the first release sends, and the bytes that it insists on.</summary>
public class FirstProtocolTests
{
    [Fact]
    public void Requests_with_no_payload_get_answers_of_the_first_version()
    {
        Bench bench = new Bench().Ready().Airborne().Run(1, Sticks.Hover with { Excite = true }).Run(1, default(Sticks));

        byte[] status = bench.Ask(MessageType.GetStatus).Payload;
        byte[] gain = bench.Ask(MessageType.ReadGain).Payload;
        byte[] header = bench.Ask(MessageType.GetLogHeader).Payload;
        byte[] row = bench.Ask(MessageType.ReadLog, 3, 0, 1, 0).Payload;

        Assert.Equal((43, 1), (status.Length, status[0]));
        Assert.Equal((980, 1), (gain.Length, gain[4]));
        Assert.Equal([1, .. status[24..28], 0, 0, .. gain], header[..^4]);
        Assert.Equal((46, 3), (row.Length, row[0]));
        Assert.Equal(Gains.Starter().Encode(), bench.Ask(MessageType.ReadGain, Requests.InFull()).Payload);
        Assert.Equal(Gains.Starter().Encode(), bench.Header()!.Gain.Encode());
    }

    [Fact]
    public void A_gain_of_version_1_reads_back_as_it_was_written()
    {
        var bench = new Bench();
        byte[] record = Samples.Storage()["gain1"][7..^4];

        Assert.Equal(ResultCode.Ok, bench.Command(MessageType.WriteGain, record));

        Assert.Equal(record, bench.Ask(MessageType.ReadGain).Payload);
        Assert.Equal(GainRecord.Checksum(record), bench.Status.GainChecksum);
    }

    [Fact]
    public void Conditions_past_the_first_sixteen_travel_only_where_they_are_understood()
    {
        const Conditions Both = Conditions.RadioLost | Conditions.Stuck;
        var status = new BoardStatus { LastStop = Both, ArmingBlockers = Conditions.OutOfMemory, Details = new() };

        BoardStatus? plain = BoardStatus.Decode(status.Encode()), full = BoardStatus.Decode([.. status.EncodeWithDetails(), 0, 0]);

        Assert.Equal((Conditions.RadioLost, Conditions.None, null), (plain!.LastStop, plain.ArmingBlockers, plain.Details));
        Assert.Equal((Both, Conditions.OutOfMemory), (full!.LastStop, full.ArmingBlockers));
        Assert.Equal(23, new HilOutput { LastStop = Conditions.RadioLost }.Encode().Length);
        Assert.Equal(Both, HilOutput.Decode(new HilOutput { LastStop = Both }.Encode())!.LastStop);
    }
}
