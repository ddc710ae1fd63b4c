namespace SatDD.Sdp.Algebra;

/// <summary>Neighbouring rows of a Cholesky factor that are zero in the same columns.</summary>
/// <param name="Rows">They start on a tile.</param>
/// <param name="Columns">The other columns, in ascending runs of whole tiles. The first run starts with the rows' own.</param>
internal sealed record Panel(Interval Rows, Interval[] Columns);
