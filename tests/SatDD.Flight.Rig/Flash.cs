namespace SatDD.Flight.Rig;

/// <summary>Storage whose power can be cut in the middle of a write.</summary>
internal sealed class Flash : IStorage
{
    public Dictionary<string, byte[]> Files { get; init; } = [];

    /// <summary>The bytes that will still be written. The write that runs out is torn, and later ones do nothing.</summary>
    public int BytesUntilCut { get; set; } = int.MaxValue;

    /// <summary>Whether a torn file keeps its old bytes after the cut, rather than ending there.</summary>
    public bool WritesInPlace { get; set; }

    /// <summary>The 4 KB blocks that littlefs would give the files. It keeps the smallest in its directory.</summary>
    public int Blocks => Files.Values.Sum(content => content.Length <= 64 ? 0 : (content.Length + 4095) / 4096);

    public Action? Writing { get; set; }

    /// <summary>Told the size of each file that is read or written.</summary>
    public Action<int>? Moving { get; set; }

    public byte[]? Read(string name)
    {
        byte[]? content = Files.GetValueOrDefault(name)?.ToArray();
        Moving?.Invoke(content?.Length ?? 0);
        return content;
    }

    public bool Write(string name, byte[] content)
    {
        Writing?.Invoke();
        Moving?.Invoke(content.Length);
        if (BytesUntilCut >= 0)
        {
            int written = Math.Min(BytesUntilCut, content.Length);
            byte[] old = WritesInPlace && written < content.Length ? Files.GetValueOrDefault(name, []) : [];
            Files[name] = [.. content[..written], .. old.Skip(written)];
            BytesUntilCut -= content.Length;
        }

        return BytesUntilCut >= 0;
    }
}
