using SatDD.Design.Files;

namespace SatDD.Design;

/// <summary>A file that may hold a design, a plant or a gain, and is read once whichever it turns out to be.</summary>
public sealed class JsonInput
{
    private readonly JsonFile file;

    private JsonInput(JsonFile file) => this.file = file;

    /// <summary>Whether it claims to be a design, as opposed to a plant or a bare gain.</summary>
    public bool IsDesign => file.Has("Q") || file.Has("objective");

    /// <summary>Reads the file.</summary>
    /// <exception cref="Logs.InputException">The file is missing or is not JSON.</exception>
    public static JsonInput Read(string path) => new(new JsonFile(JsonFile.ReadText(path), path));

    /// <inheritdoc cref="DesignFile.Read"/>
    public DesignFile AsDesign() => DesignFile.From(file);

    /// <inheritdoc cref="PlantFacts.Read"/>
    public PlantFacts AsPlant() => PlantFacts.From(file);

    /// <inheritdoc cref="GivenGain.Read"/>
    public GivenGain AsGain() => GivenGain.From(file);
}
