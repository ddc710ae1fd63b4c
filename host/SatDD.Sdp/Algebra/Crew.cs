using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SatDD.Sdp.Algebra;

/// <summary>
/// Shares the items of a loop between the calling thread and some helpers. The loops last microseconds, too short for the
/// thread pool, so helpers spin between them. The caller does whatever no helper takes, and never waits for one to arrive.
/// </summary>
internal sealed class Crew : IDisposable
{
    // Waiting this long means that the other thread has lost its core, or has gone on to work that is not shared.
    private static readonly long LongWait = Stopwatch.Frequency / 2000;

    // After this many long waits for a helper the machine is taken to be busy, and the caller goes on alone.
    private const int MostLongWaits = 3;

    private static int crewsAtWork;

    private readonly SemaphoreSlim bell = new(0);
    private Job? job;
    private ExceptionDispatchInfo? failure;

    // The unclaimed items: the first in the low half, and the end in the high half.
    private long unclaimed;
    private int unfinished, sleepers, longWaits;
    private volatile bool isDismissed;

    /// <param name="hands">The most threads to use, the caller's included. Only the caller's is used while another crew is at work.</param>
    public Crew(int hands)
    {
        Hands = Interlocked.Increment(ref crewsAtWork) == 1 ? hands : 1;
        isDismissed = Hands == 1;
        for (int hand = 1; hand < Hands; hand++)
        {
            new Thread(Help) { IsBackground = true, Name = "SDP solver" }.UnsafeStart(hand);
        }
    }

    public int Hands { get; }

    /// <summary>Calls <paramref name="work"/> with the state, each item below the count, and the number of the hand that does it.</summary>
    public void Run<TState>(int count, TState state, Action<TState, int, int> work)
    {
        Job<TState> reused = Job<TState>.OfThisThread;
        (reused.State, reused.Work) = (state, work);
        Share(reused, count);
        reused.State = default!;
    }

    public void Dispose()
    {
        isDismissed = true;
        bell.Release(Hands);
        Interlocked.Decrement(ref crewsAtWork);
    }

    private void Share(Job shared, int count)
    {
        if (isDismissed || count == 1)
        {
            for (int item = 0; item < count; item++)
            {
                shared.Do(item, 0);
            }

            return;
        }

        (job, unfinished) = (shared, count);
        Interlocked.Exchange(ref unclaimed, (long)count << 32);
        if (Interlocked.Exchange(ref sleepers, 0) is > 0 and var asleep)
        {
            bell.Release(asleep);
        }

        long start = Stopwatch.GetTimestamp();
        DoUnclaimed(0);
        AwaitHelpers(Stopwatch.GetTimestamp() - start);
        failure?.Throw();
    }

    private void AwaitHelpers(long ownWork)
    {
        long deadline = Stopwatch.GetTimestamp() + LongWait + ownWork;
        bool isLate = false;
        while (Volatile.Read(ref unfinished) > 0)
        {
            isLate = Stopwatch.GetTimestamp() > deadline;
            if (isLate)
            {
                Thread.Yield();
            }
        }

        longWaits += isLate ? 1 : 0;
        isDismissed = longWaits >= MostLongWaits || Volatile.Read(ref crewsAtWork) > 1;
    }

    /// <summary>The caller takes items from the front and helpers from the back, so that each finds its data in its own cache.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool DoUnclaimed(int hand)
    {
        for (bool didAny = false; ;)
        {
            long seen = Volatile.Read(ref unclaimed);
            int first = (int)seen, end = (int)(seen >> 32);
            if (first == end)
            {
                return didAny;
            }

            if (Interlocked.CompareExchange(ref unclaimed, hand == 0 ? seen + 1 : seen - (1L << 32), seen) == seen)
            {
                job!.Do(hand == 0 ? first : end - 1, hand);
                Interlocked.Decrement(ref unfinished);
                didAny = true;
            }
        }
    }

    private void Help(object? hand)
    {
        try
        {
            for (long idleSince = Stopwatch.GetTimestamp(); !isDismissed;)
            {
                if (DoUnclaimed((int)hand!))
                {
                    idleSince = Stopwatch.GetTimestamp();
                }
                else if (Stopwatch.GetTimestamp() - idleSince > LongWait)
                {
                    Interlocked.Increment(ref sleepers);
                    bell.Wait();
                    idleSince = Stopwatch.GetTimestamp();
                }
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
            Interlocked.Decrement(ref unfinished);
        }
    }

    private abstract class Job
    {
        public abstract void Do(int item, int hand);
    }

    /// <summary>One is kept for each thread and type of state, so that a loop allocates nothing.</summary>
    private sealed class Job<TState> : Job
    {
        [ThreadStatic]
        private static Job<TState>? kept;

        public static Job<TState> OfThisThread => kept ??= new();

        public TState State { get; set; } = default!;

        public Action<TState, int, int> Work { get; set; } = null!;

        public override void Do(int item, int hand) => Work(State, item, hand);
    }
}
