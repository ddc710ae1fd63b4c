namespace SatDD.Flight.Tests;

/// <summary>Files as each version of the firmware wrote them. They are never to be rewritten.</summary>
internal static class Samples
{
    public static Dictionary<string, byte[]> Storage(int version = 1) =>
        Directory.GetFiles(Repository.PathOf($"tests/SatDD.Flight.Tests/Samples/storage-v{version}"))
            .Order()
            .ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
}
