using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using SatDD.Sdp.Algebra;

namespace SatDD.Sdp;

/// <summary>The numbers of an SDPA file, line by line, without its comments, braces and commas.</summary>
internal sealed class SdpaWords(TextReader reader)
{
    private const int MostIndexDigits = 9;

    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t,{}()=\u00A0\uFEFF\u001A");
    private static readonly SearchValues<char> CommentMarks = SearchValues.Create("\"*#%");

    private string line = "";
    private Interval word;
    private int lineNumber, next, end;

    public bool IsAtEndOfLine => next == end;

    private ReadOnlySpan<char> Word => line.AsSpan(word.From, word.Length);

    /// <summary>Moves to the next line that has a word. False at the end of the file.</summary>
    public bool NextLine()
    {
        while (reader.ReadLine() is { } text)
        {
            lineNumber++;
            int comment = text.AsSpan().IndexOfAny(CommentMarks);
            (line, word, next, end) = (text, default, 0, comment < 0 ? text.Length : comment);
            SkipSeparators();
            if (!IsAtEndOfLine)
            {
                return true;
            }
        }

        return false;
    }

    public double Number(string what)
    {
        if (IsAtEndOfLine)
        {
            throw Error($"the line ends where {what} should be; an entry is 'matrix block row column value'");
        }

        return TryNextNumber(out double value) && double.IsFinite(value) ? value : throw Unexpected(what);
    }

    public int Integer(string what, int least, int most)
    {
        double value = Number(what);
        return double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Unexpected($"{what}, a whole number from {least} to {most}");
    }

    /// <summary>A remark may follow, such as "= mDIM", but not another number.</summary>
    public void RequireEndOfNumbers()
    {
        if (!IsAtEndOfLine && TryNextNumber(out _))
        {
            throw Error("there are more numbers than expected; check the counts in the header, and that decimals use a point and not a comma");
        }
    }

    /// <summary>The last word read was not what it should be.</summary>
    public FormatException Unexpected(string what) =>
        Error($"expected {what}, but found '{string.Concat(Word.ToString().Take(24).Select(letter => char.IsControl(letter) ? '?' : letter))}'");

    public FormatException Error(string cause) => new($"Line {Math.Max(1, lineNumber)}: {cause}.");

    /// <summary>Words are a few letters long, too short for a vectorised search to repay its start.</summary>
    [MethodImpl(Kernel.Inline)]
    private static bool IsSeparator(char letter) => !char.IsAsciiDigit(letter) && (letter == ' ' || Separators.Contains(letter));

    [MethodImpl(Kernel.Inline)]
    private void SkipSeparators()
    {
        while (next < end && IsSeparator(line[next]))
        {
            next++;
        }
    }

    [MethodImpl(Kernel.Hot)]
    private bool TryNextNumber(out double value)
    {
        // Four words in five are indices, which are read on the way to their end.
        string text = line;
        int at = next, index = 0;
        for (; at < end && at - next < MostIndexDigits && char.IsAsciiDigit(text[at]); at++)
        {
            index = 10 * index + (text[at] - '0');
        }

        int digitsEnd = at;
        while (at < end && !IsSeparator(text[at]))
        {
            at++;
        }

        (word, next, value) = (new(next, at), at, index);
        SkipSeparators();
        return at == digitsEnd || double.TryParse(Word, NumberStyles.Float, CultureInfo.InvariantCulture, out value)

            // Fortran writes exponents with a D.
            || double.TryParse(Word.ToString().Replace('D', 'e').Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
