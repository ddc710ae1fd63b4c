using SatDD.Design;
using SatDD.Design.Quadcopter;
using SatDD.Fleet;
using SatDD.Link;
using SatDD.Logs;
using SatDD.Shared;

namespace SatDD.Sorties;

/// <summary>The tuned gains of random craft 1 to <paramref name="size"/>, each designed from one flight when it is first asked for.</summary>
/// <param name="size">How many craft share the sorties that fly a tuned gain.</param>
/// <param name="folder">Keeps the gain records from run to run. Empty it when the designer changes.</param>
internal sealed class GainPool(int size, string? folder = null)
{
    private readonly Lazy<GainRecord?>[] _gains = [.. Enumerable.Range(1, size).Select(seed => new Lazy<GainRecord?>(() => LoadOrDesign(seed, folder)))];

    public int Size => size;

    public int Refused => _gains.Count(gain => gain is { IsValueCreated: true, Value: null });

    /// <summary>Null if the designer refused the craft's flight.</summary>
    public GainRecord? Tuned(int craftSeed) => _gains[craftSeed - 1].Value;

    private static GainRecord? LoadOrDesign(int seed, string? folder)
    {
        if (folder is null)
        {
            return Design(seed);
        }

        string path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"craft{seed}.gain");
        if (!File.Exists(path))
        {
            File.WriteAllBytes(path, Design(seed)?.Encode() ?? []);
        }

        return GainRecord.Decode(File.ReadAllBytes(path), out GainRecord? gain) == ResultCode.Ok ? gain : null;
    }

    private static GainRecord? Design(int seed)
    {
        try
        {
            return QuadcopterGain.ToRecord(FleetCraft.Draw(seed).Tune(new() { ProvesPrevious = false, ProvesHeightCost = false }));
        }
        catch (Exception refusal) when (refusal is DesignRefusedException or InputException or LinkException)
        {
            return null;
        }
    }
}
