using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SatDD.Benchmarks.Solver;

/// <summary>One run of another program, and what it cost.</summary>
/// <param name="Output">Its standard output.</param>
/// <param name="CpuSeconds">User and system time, over all its threads.</param>
/// <param name="WallSeconds">From start to exit.</param>
/// <param name="PeakMegabytes">Its highest resident memory, read every 20 ms.</param>
internal sealed record ChildRun(string Output, double CpuSeconds, double WallSeconds, double PeakMegabytes)
{
    private const int Children = -1;

    /// <summary>Runs to the end. Any exit code but 0 and those allowed is an error.</summary>
    public static ChildRun Of(string folder, string program, string[] arguments, params int[] allowedCodes)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        double before = ChildrenCpuSeconds();
        var clock = Stopwatch.StartNew();
        using Process child = Process.Start(start)!;
        Task<string> output = child.StandardOutput.ReadToEndAsync(), errors = child.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!child.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakBytes(child));
        }

        return child.ExitCode == 0 || allowedCodes.Contains(child.ExitCode)
            ? new(output.Result, ChildrenCpuSeconds() - before, clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} exited with {child.ExitCode}: {output.Result}{errors.Result}");
    }

    private static long PeakBytes(Process child)
    {
        try
        {
            child.Refresh();
            return child.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just exited.
            return 0;
        }
    }

    /// <summary>.NET cannot read the CPU time of a process that has exited. struct rusage opens with two (seconds, microseconds) pairs.</summary>
    private static double ChildrenCpuSeconds()
    {
        var usage = new long[18];
        return getrusage(Children, usage) == 0 ? usage[0] + usage[2] + ((int)usage[1] + (int)usage[3]) / 1e6 : throw new Win32Exception();
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int getrusage(int who, [Out] long[] usage);
}
