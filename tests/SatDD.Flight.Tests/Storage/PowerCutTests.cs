namespace SatDD.Flight.Tests;

public class PowerCutTests
{
    public enum Change
    {
        Write,
        WriteOverTrial,
        BeginTrial,
        Commit,
        RollBack,
    }

    [Theory]
    [InlineData(Change.Write)]
    [InlineData(Change.WriteOverTrial)]
    [InlineData(Change.BeginTrial)]
    [InlineData(Change.Commit)]
    [InlineData(Change.RollBack)]
    public void A_cut_after_any_byte_leaves_the_old_gain_or_the_new_one_whole(Change change)
    {
        // Both slots are in use, so the write lands on an older gain, which must never come back.
        GainRecord old = Gains.Candidate(1), fresh = Gains.Candidate(2), other = Gains.Candidate(3);
        Flash flash = Bench.FlashWith(Gains.Starter());
        FlightProgram.Install(flash, old);
        var bench = new Bench(flash: flash);
        if (change != Change.Write)
        {
            bench.Command(MessageType.WriteGain, (change == Change.WriteOverTrial ? other : fresh).Encode());
        }

        Dictionary<string, byte[]> before = new(flash.Files);
        Apply(bench, change, fresh);
        (string name, byte[] written) = Assert.Single(flash.Files, file => file.Value != before[file.Key]);

        HashSet<int> booted = [];
        for (int cut = 0; cut <= written.Length; cut++)
        {
            foreach (bool inPlace in new[] { false, true })
            {
                var torn = new Flash { Files = new(before), BytesUntilCut = cut, WritesInPlace = inPlace };
                torn.Write(name, written);
                flash.Files[name] = torn.Files[name];
                bench.PowerCycle();
                booted.Add(bench.Status.GainChecksum);
            }
        }

        // Until the first byte that differs, a write in place has changed nothing.
        int[] allowed = change == Change.WriteOverTrial ? [old.Checksum(), fresh.Checksum(), other.Checksum()] : [old.Checksum(), fresh.Checksum()];
        Assert.Equal(allowed.Order(), booted.Order());
    }

    [Fact]
    public void A_write_that_fails_is_reported_and_the_old_gain_stays()
    {
        var bench = new Bench();
        bench.Flash.BytesUntilCut = 500;

        Assert.Equal(ResultCode.StorageFailed, bench.Command(MessageType.WriteGain, Gains.Candidate().Encode()));
        Assert.Equal(Gains.Starter().Encode(), bench.Ask(MessageType.ReadGain, Requests.InFull()).Payload);
    }

    [Fact]
    public void The_stored_files_of_version_1_open_whole()
    {
        var bench = new Bench(flash: new() { Files = Samples.Storage() });

        BoardStatus status = bench.Ready().Status;
        GainRecord.Decode(bench.Ask(MessageType.ReadGain).Payload, out GainRecord? gain);
        LogHeader header = LogHeader.Decode(bench.Ask(MessageType.GetLogHeader).Payload)!;
        TickRecord row = TickRecord.Decode(bench.Ask(MessageType.ReadLog, Requests.ReadLog(99, 1)).Payload, 2)!;

        Assert.Equal(
            "AwaitingTrial a00cba4d ebd1a0a8 118 0",
            $"{status.GainState} {status.GainChecksum:x8} {status.PreviousGainChecksum:x8} {header.Rows} {header.LostRows}");
        Assert.Equal(
            "-0.2679 0.0084 0.6518 0.3482 0.8465 -1 0.1",
            $"{gain!.K[0][1]:F4} {gain.E[1][0]:F4} {gain.Trim[3]:F4} {gain.Limit[3]:F4} {gain.LagPole:F4} {gain.Mixer[2][2]} {gain.Region[15][15]}");
        Assert.Equal(
            "264 2640000 3.000 -0.290 8.74 0.4897 -0.0847 4.08 Airborne, HeightValid, Exciting",
            $"{row.Tick} {row.TimeMicroseconds} {row.State[0]:F3} {row.State[7]:F3} {row.AccelerationZ:F2} "
            + $"{row.Commands[3]:F4} {row.Excitation[0]:F4} {row.BatteryVolts:F2} {row.Flags}");
        Assert.Equal(0, bench.Program.LastTick().State[StateLayout.Roll], 0.003);
    }

    [Fact]
    public void The_stored_files_of_version_2_open_whole()
    {
        Bench bench = new Bench(flash: new() { Files = Samples.Storage(version: 2) }).Ready();

        BoardStatus status = bench.Status;
        TickRecord row = bench.Download()[33];

        Assert.Equal(
            "OnTrial 13 f232c779 8908dbff 55 Tumbled 71",
            $"{status.GainState} {status.TrialSeconds} {status.GainChecksum:x8} {status.PreviousGainChecksum:x8} {status.LogRows} "
            + $"{status.Details!.CrashCause} {bench.Download(Requests.CrashLog).Count}");
        Assert.Equal(
            "19.9630 0.0744 0.1376 -0.0768 -0.3090 -0.4062 -0.2000 -0.0913 0.8093 0.7645 0.8539 0.8024 0.0610 -0.0421 0.0655 0.0119",
            string.Join(' ', row.State.Concat(row.Commands).Concat(row.Excitation).Select(value => $"{value:F4}")));
        Assert.Equal(
            "205 2050000 8.96 4.008 Airborne, HeightValid, Exciting",
            $"{row.Tick} {row.TimeMicroseconds} {row.AccelerationZ:F2} {row.BatteryVolts:F3} {row.Flags}");
    }

    private static void Apply(Bench bench, Change change, GainRecord gain) => _ = change switch
    {
        Change.BeginTrial => bench.Ready().Run(0.3, new(Arm: true)).Status.GainState == GainState.OnTrial,
        Change.Commit => bench.Command(MessageType.CommitGain, Requests.NameGain(gain.Checksum())) == ResultCode.Ok,
        Change.RollBack => bench.Command(MessageType.RollBack, Requests.NameGain(gain.Checksum())) == ResultCode.Ok,
        _ => bench.Command(MessageType.WriteGain, gain.Encode()) == ResultCode.Ok,
    };
}
