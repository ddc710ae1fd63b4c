using System.Runtime.InteropServices;

namespace SatDD.Link.Transports;

/// <summary>Opens a terminal device on Linux or macOS, which .NET's own files cannot do without making it the controlling terminal.</summary>
internal static partial class UnixTerminal
{
    /// <summary>O_NOCTTY.</summary>
    public static int NotControlling => OperatingSystem.IsMacOS() ? 0x20000 : 0x100;

    /// <summary>The file descriptor, or −1 with the cause in <see cref="Marshal.GetLastPInvokeError"/>.</summary>
    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);
}
