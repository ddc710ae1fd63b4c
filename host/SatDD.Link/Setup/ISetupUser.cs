namespace SatDD.Link.Setup;

/// <summary>A motor as a person sees it from above.</summary>
public sealed record SeenMotor(bool Front, bool Left, bool Clockwise)
{
    public string Corner => $"{(Front ? "front" : "rear")} {(Left ? "left" : "right")}";

    public string Spin => Clockwise ? "clockwise" : "counter-clockwise";
}

/// <summary>Whoever has the craft in hand during setup: a person, or a simulated one.</summary>
public interface ISetupUser
{
    /// <summary>Returns once it is done.</summary>
    void Perform(SetupTask task);

    /// <summary>The battery's voltage by a meter.</summary>
    double ReadMeter();

    /// <summary>The motor that has just spun; null if none did, or it was missed.</summary>
    SeenMotor? NameMotor();

    /// <summary>Whether each motor stopped after about a second, and did not run on through the hang.</summary>
    bool SawMotorsStop();

    /// <summary>Whether the craft is meant to fly without the height sensor that its wiring names.</summary>
    bool HasNoHeightSensor();
}
