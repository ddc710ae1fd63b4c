using System.Runtime.InteropServices;
using SatDD.Link;
using SatDD.Link.Transports;

namespace SatDD.Simulator.Serving;

/// <summary>The board's end of a Linux or macOS pseudo-terminal. A host opens <see cref="Path"/> like any serial port.</summary>
internal sealed partial class PseudoTerminal : IDisposable
{
    private const string LibC = "libc";
    private const int ReadWrite = 2;
    private const short Readable = 1;
    private const short Writable = 4;

    // Few enough that a write cannot block once poll has said that there is room.
    private const int BytesPerWrite = 256;

    private static readonly Lock NameLock = new();

    private readonly int _boardEnd;
    private readonly int _hostEnd;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new LinkException("Windows has no pseudo-terminals. Give the other command --port sim instead.");
        }

        int flags = ReadWrite | UnixTerminal.NotControlling;
        _boardEnd = Check(OpenMaster(flags));
        Check(Grant(_boardEnd));
        Check(Unlock(_boardEnd));
        lock (NameLock)
        {
            Path = Marshal.PtrToStringUTF8(NameOf(_boardEnd))!;
        }

        // Held open so that the terminal outlives each host, and raw so that it echoes nothing between hosts.
        _hostEnd = Check(UnixTerminal.Open(Path, flags));
        Span<byte> settings = stackalloc byte[256]; // larger than any system's termios
        Check(GetAttributes(_hostEnd, settings));
        MakeRaw(settings);
        Check(SetAttributes(_hostEnd, 0, settings));
    }

    public string Path { get; }

    /// <summary>Returns as soon as there are any bytes, or with none after <paramref name="patience"/>.</summary>
    public int Read(Span<byte> buffer, TimeSpan patience) =>
        Await(Readable, patience) ? (int)Math.Max(0, Read(_boardEnd, buffer, buffer.Length)) : 0;

    /// <summary>False if nobody made room within <paramref name="patience"/>; the rest is then lost, as on a wire.</summary>
    public bool Write(ReadOnlySpan<byte> bytes, TimeSpan patience)
    {
        while (!bytes.IsEmpty)
        {
            nint written = Await(Writable, patience) ? Write(_boardEnd, bytes, Math.Min(bytes.Length, BytesPerWrite)) : 0;
            if (written <= 0)
            {
                return false;
            }

            bytes = bytes[(int)written..];
        }

        return true;
    }

    /// <summary>Lifts a host's claim to sole use (TIOCNXCL). A host that was killed would otherwise leave the port busy for good.</summary>
    public void Release() => _ = Control(_hostEnd, OperatingSystem.IsMacOS() ? 0x2000740Eu : 0x540Du);

    public void Dispose()
    {
        _ = Close(_hostEnd);
        _ = Close(_boardEnd);
    }

    private static int Check(int result) => result >= 0
        ? result
        : throw new LinkException(
            $"Cannot make a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}. Give the other command --port sim instead.");

    private bool Await(short condition, TimeSpan patience)
    {
        var request = new PollRequest { File = _boardEnd, Wanted = condition };
        return Poll(ref request, 1, (int)Math.Ceiling(patience.TotalMilliseconds)) > 0 && (request.Found & condition) != 0;
    }

    [LibraryImport(LibC, EntryPoint = "posix_openpt", SetLastError = true)]
    private static partial int OpenMaster(int flags);

    [LibraryImport(LibC, EntryPoint = "grantpt", SetLastError = true)]
    private static partial int Grant(int file);

    [LibraryImport(LibC, EntryPoint = "unlockpt", SetLastError = true)]
    private static partial int Unlock(int file);

    [LibraryImport(LibC, EntryPoint = "ptsname")]
    private static partial nint NameOf(int file);

    [LibraryImport(LibC, EntryPoint = "tcgetattr", SetLastError = true)]
    private static partial int GetAttributes(int file, Span<byte> settings);

    [LibraryImport(LibC, EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw(Span<byte> settings);

    [LibraryImport(LibC, EntryPoint = "tcsetattr", SetLastError = true)]
    private static partial int SetAttributes(int file, int when, ReadOnlySpan<byte> settings);

    [LibraryImport(LibC, EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport(LibC, EntryPoint = "read")]
    private static partial nint Read(int file, Span<byte> buffer, nint count);

    [LibraryImport(LibC, EntryPoint = "write")]
    private static partial nint Write(int file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport(LibC, EntryPoint = "ioctl")]
    private static partial int Control(int file, nuint request);

    [LibraryImport(LibC, EntryPoint = "close")]
    private static partial int Close(int file);

    private struct PollRequest
    {
        public int File;
        public short Wanted;
        public short Found;
    }
}
