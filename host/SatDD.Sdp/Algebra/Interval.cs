namespace SatDD.Sdp.Algebra;

/// <summary>The indices from <paramref name="From"/> up to but excluding <paramref name="To"/>.</summary>
internal readonly record struct Interval(int From, int To)
{
    public int Length => To - From;
}
