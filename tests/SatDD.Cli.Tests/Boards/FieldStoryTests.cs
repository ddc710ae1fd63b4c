using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;

namespace SatDD.Cli.Tests.Boards;

public class FieldStoryTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_flight_in_a_field_becomes_a_certified_gain_that_flies(bool heightSensor)
    {
        using var folder = new TemporaryFolder();
        Airframe flix = heightSensor ? AirframeFile.Load("flix") : AirframeFile.Load("flix").WithoutRangeSensor();
        var board = new VirtualBoard(flix, flix, seed: 5);

        // In the field, by radio alone: arm, take off, excite, land, disarm.
        Assert.True(board.Fly(RequestedFlight.Recording));
        board.PowerCycle();

        int flashed;
        using (BoardClient atHome = BoardClient.Connect(board.Connect()))
        {
            RecordedFlight flight = atHome.Record();
            Assert.True(flight.WasHeld);
            FlightCsv.Write(folder.PathOf("flight.csv"), flight.Log);
            string summary = Satdd.Run("design", folder.PathOf("flight.csv"), "--out", folder.PathOf("design.json")).Exits(0).Output;
            Assert.Equal(heightSensor, summary.Contains("a level craft comes back from"));
            Satdd.Run("report", folder.PathOf("design.json")).Exits(0);
            Assert.Equal(heightSensor, File.ReadAllText(folder.PathOf("report.html")).Contains("From height error"));
            flashed = atHome.Flash(QuadcopterGain.ToRecord(DesignFile.Read(folder.PathOf("design.json")))).GainChecksum;
        }

        board.PowerCycle();
        Assert.True(board.Fly(RequestedFlight.Trial));

        using BoardClient afterwards = BoardClient.Connect(board.Connect());
        BoardStatus status = afterwards.Status();
        Assert.Equal((flashed, GainState.OnTrial, RollbackReason.None), (status.GainChecksum, status.GainState, status.LastRollback));
        Assert.InRange(status.TrialSeconds, 10, 20);
    }
}
