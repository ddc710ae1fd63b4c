using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SatDD.Link.Transports;

/// <summary>
/// An advisory lock on a Unix port, of the kind that many serial monitors take. System.IO.Ports claims a port only by
/// TIOCEXCL, which does not bind root, and two programs on one port each get some of its bytes.
/// </summary>
internal static partial class PortLock
{
    private const int ExclusiveWithoutWaiting = 2 | 4;

    /// <summary>Holds the lock until disposed. Null if the port cannot be locked; opening it will then say why.</summary>
    /// <exception cref="LinkException">Another program holds the lock.</exception>
    public static SafeFileHandle? Take(string name)
    {
        // O_NONBLOCK | O_CLOEXEC, and EWOULDBLOCK.
        (int flags, int taken) = OperatingSystem.IsMacOS() ? (0x4 | 0x1000000, 35) : (0x800 | 0x80000, 11);
        if (OperatingSystem.IsWindows() || UnixTerminal.Open(name, UnixTerminal.NotControlling | flags) is not (>= 0 and int file))
        {
            return null;
        }

        var handle = new SafeFileHandle(file, ownsHandle: true);
        if (Lock(file, ExclusiveWithoutWaiting) != 0 && Marshal.GetLastPInvokeError() == taken)
        {
            handle.Dispose();
            throw new LinkException(PortTrouble.Busy(name));
        }

        return handle;
    }

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Lock(int file, int operation);
}
