using SatDD.Design;
using SatDD.Design.Quadcopter;
using static SatDD.Shared.StateLayout;

namespace SatDD.Report.View;

/// <summary>A certified design, and which of its states the page shows and how.</summary>
internal sealed class Subject
{
    private const int MostShown = 4;

    public Subject(DesignFile design)
    {
        Design = design;
        Region = new Ellipsoid(design.Energy * design.Energy * design.Q);
        Loop = SaturatedLoop.Of(design);
        if (design.Quadcopter is { } craft)
        {
            States = PilotStates;
            Unheld = craft.PilotHasThrottle ? [Height, Climb] : [];
            Upsets = [.. new[] { Roll, RollRate, Height }.Except(Unheld)];
            Planes = [.. new (int X, int Y)[] { (Roll, Pitch), (Roll, RollRate), (Yaw, YawRate), (Height, Climb) }.Where(plane => !Unheld.Contains(plane.X))];
            OldLoop = craft.Previous?.Flying(craft.Model);
            OldRegion = craft.PreviousCertificate is { } proof ? new Ellipsoid(proof.Q) : null;
        }
        else
        {
            States = [.. design.States.Select(name => new Quantity(name))];
            Upsets = [.. Enumerable.Range(0, Math.Min(design.StateCount, MostShown))];
            Planes = [.. Upsets.Zip(Upsets.Skip(1)), .. Upsets.Length > 2 ? [(0, Upsets[^1])] : Array.Empty<(int, int)>()];
        }
    }

    /// <summary>A craft's first states, which are those that a pilot can see, in a pilot's units.</summary>
    public static Quantity[] PilotStates { get; } =
    [
        new("height error", "m"), Angle("roll", "°"), Angle("pitch", "°"), Angle("heading error", "°"),
        new("climb", "m/s"), Angle("roll rate", "°/s"), Angle("pitch rate", "°/s"), Angle("yaw rate", "°/s"),
    ];

    public DesignFile Design { get; }

    public Ellipsoid Region { get; }

    public SaturatedLoop Loop { get; }

    /// <summary>The gain that flew the logged flight, on the same model.</summary>
    public SaturatedLoop? OldLoop { get; }

    public Ellipsoid? OldRegion { get; }

    /// <summary>A region of the linear model must not pass for a rival to one of the rigid body.</summary>
    public string OldLabel => Design.Quadcopter is { Proof.Scope.RigidBody: true, PreviousProof: not { Scope.RigidBody: true } } ? "old gain, hover only" : "old gain";

    /// <summary>The leading states, as they are shown.</summary>
    public Quantity[] States { get; }

    /// <summary>The states that this craft leaves to its pilot, about which the page claims nothing.</summary>
    public int[] Unheld { get; } = [];

    /// <summary>The states whose upsets are plotted.</summary>
    public int[] Upsets { get; }

    /// <summary>The pairs of states in which the region is drawn.</summary>
    public (int X, int Y)[] Planes { get; }

    /// <summary>Counts steps, and shows seconds if the period is known.</summary>
    public Quantity Time => Design.SampleTime == 1 ? new("time", "steps") : new("time", "s", Design.SampleTime);

    /// <summary>The times of the first steps, as they are shown.</summary>
    public double[] Times(int steps) => [.. Enumerable.Range(0, steps).Select(step => step * Time.Scale)];

    private static Quantity Angle(string label, string unit) => new(label, unit, double.RadiansToDegrees(1));
}
