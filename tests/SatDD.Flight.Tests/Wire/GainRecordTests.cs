namespace SatDD.Flight.Tests;

public class GainRecordTests
{
    private static readonly Dictionary<string, (Action<GainRecord> Spoil, ResultCode Verdict)> Faults = new()
    {
        ["NaN in K"] = (gain => gain.K[2][5] = float.NaN, ResultCode.GainNotFinite),
        ["infinite E"] = (gain => gain.E[0][3] = float.NegativeInfinity, ResultCode.GainNotFinite),
        ["NaN in the region"] = (gain => gain.Region[15][15] = float.NaN, ResultCode.GainNotFinite),
        ["12 states"] = (gain => gain.K = [.. gain.K.Select(row => row[..12])], ResultCode.GainWrongSize),
        ["6 motors"] = (gain => gain.K = [.. gain.K, .. gain.K[..2]], ResultCode.GainWrongSize),
        ["a narrow region"] = (gain => gain.Region = [.. gain.Region.Select(row => row[..12])], ResultCode.GainWrongSize),
        ["3 trims"] = (gain => gain.Trim = gain.Trim[..3], ResultCode.GainWrongSize),
        ["another period"] = (gain => gain.PeriodMicroseconds = 5000, ResultCode.GainWrongPeriod),
        ["another layout"] = (gain => gain.LayoutVersion = 2, ResultCode.GainWrongLayout),
        ["a limit past full throttle"] = (gain => gain.Limit[1] = 1.01f - gain.Trim[1], ResultCode.GainOutOfRange),
        ["an unstable lag"] = (gain => gain.LagPole = 1, ResultCode.GainOutOfRange),
        ["two motors in one corner"] = (gain => gain.Mixer[0] = gain.Mixer[1], ResultCode.GainOutOfRange),
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Fact]
    public void The_checksum_is_the_usual_CRC32() => Assert.Equal(unchecked((int)0xCBF43926), Crc32.Of("123456789"u8.ToArray(), 9));

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_bad_gain_with_a_valid_CRC_is_refused_by_host_and_board(string fault)
    {
        GainRecord gain = Gains.Starter(Faults[fault].Spoil);
        var bench = new Bench();

        Assert.True(Crc32.IsSealed(gain.Encode()));
        Assert.Equal(Faults[fault].Verdict, gain.Check());
        Assert.Equal(gain.Encode().Length <= Frame.MaxPayload ? Faults[fault].Verdict : ResultCode.GainDamaged,
            bench.Command(MessageType.WriteGain, [.. gain.Encode().Take(Frame.MaxPayload)]));
        Assert.Equal(Gains.Starter().Encode(), bench.Ask(MessageType.ReadGain, Requests.InFull()).Payload);
    }

    [Fact]
    public void A_newer_version_is_named_as_such()
    {
        byte[] record = Gains.Starter().Encode();
        record[4] = GainRecord.AttitudeFirstVersion + 1;
        Crc32.Seal(record);

        Assert.Equal(ResultCode.GainNewerVersion, GainRecord.Decode(record, out _));
    }

    [Fact]
    public void Damaged_bytes_never_decode_to_another_gain_and_resealed_ones_never_throw()
    {
        var random = new Random(1);
        byte[] record = Gains.Candidate().Encode();
        for (int run = 0; run < 2000; run++)
        {
            byte[] damaged = Mutation.Of(record, random);
            Assert.Equal(damaged.SequenceEqual(record), GainRecord.Decode(damaged, out _) == ResultCode.Ok);
            if (damaged.Length > Crc32.Size)
            {
                Crc32.Seal(damaged);
                GainRecord.Decode(damaged, out GainRecord? gain);
                Assert.Equal(damaged, gain?.Encode() ?? damaged);
            }
        }
    }
}
