using SatDD.Logs;

namespace SatDD.Design.Quadcopter.Identification;

/// <summary>A craft's model from its flights, judged as for a design, with no gain made.</summary>
/// <param name="Model">The estimate.</param>
/// <param name="Findings">What the flights showed.</param>
/// <param name="Notes">What the user should know of the data and the craft.</param>
public sealed record IdentifiedModel(HoverModel Model, FlightFindings Findings, IReadOnlyList<string> Notes)
{
    /// <exception cref="DesignRefusedException">The flights do not pin the model down, or the craft should be mended first.</exception>
    /// <exception cref="InputException">The logs are of different craft.</exception>
    public static IdentifiedModel From(IReadOnlyList<Recording> flights)
    {
        var craft = JudgedCraft.From(flights, new QuadcopterOptions().Confidence);
        return new(craft.Model, craft.Findings, craft.Notes);
    }
}
