using SatDD.Sdp;
using static SatDD.Sdp.Matrices;

namespace SatDD.Cli.Designs;

/// <summary>Has the solver compiled on a spare core while a flight is still being identified, by solving a trifle.</summary>
internal static class SolverWarmUp
{
    /// <summary>Large enough to use the widest kernels.</summary>
    private const int Rows = 12;

    private static int starts;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Increment(ref starts) == 1)
        {
            _ = Task.Run(SolveTrifle);
        }
    }

    private static void SolveTrifle()
    {
        var model = new SdpModel();
        AffineMatrix p = model.Symmetric(Rows);
        model.Require(He(p * Identity(Rows)) >= 0, margin: 1);
        model.Minimise(Trace(p));
        model.Solve(new SdpSettings { MaxThreads = 1 });
    }
}
