using System.Text.Json.Nodes;
using SatDD.Design.Quadcopter;
using SatDD.Shared;

namespace SatDD.Design.Tests.Quadcopter;

public class StoredDesignTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_quadcopter_design_of_each_version_opens_whole_and_can_be_flashed(int version)
    {
        string path = Repository.PathOf($"tests/SatDD.Design.Tests/Samples/quadcopter-v{version}.json");

        var design = DesignFile.Read(path);

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(path)), JsonNode.Parse(design.ToJson())));
        Assert.NotNull(design.Quadcopter!.PreviousCertificate);
        Assert.Equal(version, QuadcopterGain.ToRecord(design).Version);
        Assert.Equal(ResultCode.Ok, QuadcopterGain.ToRecord(design).Check());
    }
}
