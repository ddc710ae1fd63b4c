using SatDD.Shared;

namespace SatDD.Flight;

/// <summary>Rows that a host can fetch, from memory or from storage.</summary>
internal abstract class Log
{
    /// <summary>Changes with each new set of rows.</summary>
    public int Id;

    /// <summary>The rows that can be read.</summary>
    public int Rows;

    /// <summary>The crash or failsafe that these rows led up to; none for a recording.</summary>
    public Conditions Cause;

    /// <summary>False if reading needs storage, which would halt a flying board.</summary>
    public bool IsInMemory;

    /// <summary>Null if it can no longer be read. Call it, on the ground, before reading rows.</summary>
    public abstract LogHeader? Open();

    /// <summary>Zero for a page that was lost.</summary>
    public abstract int RowsOn(int page);

    /// <summary>As <see cref="RowReader.Read"/>.</summary>
    public abstract bool Read(int page, int row, RowReader reader);

    /// <summary>Frees whatever reading has cached.</summary>
    public virtual void Close()
    {
    }
}
