using System.Xml.Linq;
using SatDD.Link;
using SatDD.Shared;
using SatDD.Simulator.Airframes;
using SatDD.Simulator.Boards;
using SatDD.Simulator.Hil;

namespace SatDD.Simulator.Tests.Hil;

public class HilSuiteTests
{
    [Theory]
    [InlineData("flix", 37)]
    [InlineData("crazyflie", 37)]
    [InlineData("litewing", 27)]
    public void The_starter_gain_passes_and_the_real_motors_stay_still(string name, int checks)
    {
        Airframe airframe = AirframeFile.Load(name);
        var board = new VirtualBoard(airframe, airframe, seed: 1);
        using BoardClient client = BoardClient.Connect(board.Connect());

        IReadOnlyList<HilResult> results = HilSuite.Run(client, airframe, seed: 1);

        Assert.True(results.All(result => result.Passed), string.Join('\n', results.Where(result => !result.Passed)));
        Assert.Equal(checks, results.Count);
        Assert.Equal(airframe.Battery.Charge, board.Craft.Body.Propulsion.Charge);
        Assert.Equal(FlightState.Disarmed, client.Status().State);
    }

    [Fact]
    public void The_report_counts_and_escapes_failures()
    {
        XElement suite = XDocument.Parse(JUnitReport.Of([new("hovers", null, 1.5), new("lands", "a < b & \"c\"", 0.25)])).Root!.Element("testsuite")!;
        Assert.Equal(("2", "1", "1.75"), (suite.Attribute("tests")!.Value, suite.Attribute("failures")!.Value, suite.Attribute("time")!.Value));
        Assert.Equal("a < b & \"c\"", Assert.Single(suite.Descendants("failure")).Attribute("message")!.Value);
    }
}
