using System.Text;
using System.Text.Json.Nodes;
using SatDD.Logs;
using SatDD.Testing;

namespace SatDD.Design.Tests.Files;

public sealed class DesignFileTests
{
    private static readonly string Sample = File.ReadAllText(Plants.Sample("design-v1.json"));

    [Fact]
    public void Version_1_opens_whole_and_its_proof_holds()
    {
        var design = DesignFile.Parse(Sample);

        Assert.True(design.Verify().Holds);
        Assert.Equal(
            (Objective.Basin, 0.995, 0.95, 0.01, "refined"),
            (design.Objective, design.Eta, design.Confidence, design.SampleTime, design.Method));
        Assert.Equal(["y1", "y2", "y3"], design.States);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Sample), JsonNode.Parse(design.ToJson())));
    }

    [Theory]
    [MemberData(nameof(Checking.CheckerTests.Objectives), MemberType = typeof(Checking.CheckerTests))]
    public void A_written_design_reads_back_bit_for_bit(Objective objective)
    {
        var design = new DesignFile(Plants.Certify(objective, 1)) { States = ["<x>", "\"y\"", "θ"] };
        var read = DesignFile.Parse(design.ToJson());

        Assert.Equal((design.K, design.E, design.Q, design.Value), (read.K, read.E, read.Q, read.Value));
        Assert.Equal(design.States, read.States);
        Assert.True(read.Verify().Holds);
    }

    [Theory]
    [InlineData("version", "3", "line 2: \"version\" is 3, but this SatDD reads versions 1 to 2. Update")]
    [InlineData("version", null, "is not a design file")]
    [InlineData("K", null, "lacks \"K\"")]
    [InlineData("K", "[[1, 2, 3]]", "\"K\" is 1 × 3, but must be 3 × 3")]
    [InlineData("Q", "null", "\"Q\" does not hold the kind of value")]
    [InlineData("objective", "\"fast\"", "line 3: \"objective\" must be \"boa\", \"reach\" or \"l2\"")]
    [InlineData("states", "[\"a\", null, \"c\"]", "a list holds null")]
    [InlineData("states", "[\"a\"]", "\"states\" has 1 entries, but must have 3")]
    public void A_faulty_key_is_named(string key, string? value, string message)
    {
        JsonObject json = JsonNode.Parse(Sample)!.AsObject();
        json[key] = JsonNode.Parse(value ?? "null");
        if (value is null)
        {
            json.Remove(key);
        }

        Assert.Contains(message, Assert.Throws<InputException>(() => DesignFile.Parse(json.ToString())).Message);
    }

    [Fact]
    public void A_damaged_file_is_refused_or_judged_and_never_crashes()
    {
        var random = new Random(1);
        byte[] sample = Encoding.UTF8.GetBytes((DesignFile.Parse(Sample) with { Fit = null, Notes = [] }).ToJson());
        int refused = 0, failed = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            try
            {
                failed += DesignFile.Parse(Encoding.UTF8.GetString(Mutation.Of(sample, random))).Verify().Holds ? 0 : 1;
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 1999);
        Assert.NotEqual(0, failed);
    }
}
