using System.Buffers;

namespace SatDD.Logs;

/// <summary>Judges the last cell of a file with no final line ending: a number that was cut is still a number.</summary>
internal sealed class CutCellDetector
{
    // Decimals beyond these change nothing, unless an exponent follows them.
    private const int EnoughDecimals = 6;

    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-.,eE");

    private int longestTail;
    private int mostDigits;
    private bool sawFraction;
    private bool sawExponent;

    public void Learn(ReadOnlySpan<char> cell)
    {
        if (!cell.ContainsAnyExcept(NumberCharacters))
        {
            bool fraction = cell.ContainsAny('.', ',');
            longestTail = fraction && !sawFraction ? 0 : longestTail;
            sawFraction |= fraction;
            sawExponent |= cell.ContainsAny('e', 'E');
            longestTail = Math.Max(longestTail, Tail(cell));
            mostDigits = Math.Max(mostDigits, SignificantDigits(cell));
        }
    }

    /// <summary>Whether the cell has fewer digits than its column has had, both after the mark and in all.</summary>
    public bool MayBeCut(ReadOnlySpan<char> cell) =>
        Tail(cell) < (sawFraction && !sawExponent ? Math.Min(longestTail, EnoughDecimals) : longestTail)
        && (sawExponent || SignificantDigits(cell) < mostDigits);

    private static int SignificantDigits(ReadOnlySpan<char> cell) =>
        cell.TrimStart("+-0.,") is var digits && digits.ContainsAny('.', ',') ? digits.Length - 1 : digits.Length;

    // What follows the decimal mark, or all the digits in a column of whole numbers.
    private int Tail(ReadOnlySpan<char> cell) =>
        !sawFraction ? cell.TrimStart("+-").Length : cell.LastIndexOfAny('.', ',') is >= 0 and int mark ? cell.Length - mark - 1 : 0;
}
