using Mono.Cecil;
using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Twin;

namespace SatDD.Cli.Tests.Tuning;

/// <summary>A slice of the benchmark <c>twin</c>.</summary>
public class TwinTests
{
    private const int States = 1000;

    private static DesignFile Design => TunedCraft.DesignOf("flix");

    private static DesignFile FirstVersion => DesignFile.Read(Repository.PathOf("tests/SatDD.Design.Tests/Samples/quadcopter-v1.json"));

    [Fact]
    public void The_certified_measure_shrinks_from_every_state_that_the_twin_tries()
    {
        DesignFile stored = DesignFile.Parse(Design.ToJson());

        Assert.True(stored.Quadcopter!.Proof!.Scope.RigidBody);
        Assert.Equal(0, Search(stored.Quadcopter.Proof).Broken);
    }

    [Fact]
    public void The_twin_catches_a_certificate_with_bounds_left_out() => Assert.NotEqual(0, Search(WeakenedProofs.WithoutRotation(Design)).Broken);

    [Fact]
    public void The_twin_catches_a_certificate_of_the_linear_model_at_its_boundary_and_not_near_hover()
    {
        Assert.NotEqual(0, new Adversary(new HoverClaim(FirstVersion), seed: 1).Search(States).Broken);
        Assert.Equal(0, new Adversary(new HoverClaim(FirstVersion, reach: 0.001), seed: 1).Search(States).Broken);
    }

    [Fact]
    public void The_twin_calls_nothing_of_the_designer_s_but_the_properties_of_its_file()
    {
        using var tests = ModuleDefinition.ReadModule(typeof(Adversary).Assembly.Location);
        string[] called =
        [
            .. from type in tests.GetTypes()
               where type.FullName.StartsWith(typeof(Adversary).Namespace!, StringComparison.Ordinal)
               from instruction in type.Methods.SelectMany(method => method.Body?.Instructions ?? [])
               let callee = instruction.Operand as MethodReference
               where callee?.DeclaringType.Scope.Name is "SatDD.Design" or "SatDD.Sdp" or "SatDD.Simulator" or "SatDD.Flight"
               select callee.Name,
        ];

        Assert.NotEmpty(called);
        Assert.All(called, name => Assert.Matches(@"^(get_|set_|\.ctor$)", name));
    }

    private static Findings Search(BodyProof proof) =>
        new Adversary(new RigidBodyClaim(Design.Quadcopter!.Model, QuadcopterGain.ToRecord(Design), proof), seed: 1).Search(States);
}
