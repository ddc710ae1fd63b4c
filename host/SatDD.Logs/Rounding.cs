using System.Globalization;

namespace SatDD.Logs;

/// <summary>Numbers that are to be written down.</summary>
public static class Rounding
{
    /// <summary>The nearest number with so many significant digits. It goes by way of text, so that it also prints with no more.</summary>
    public static double ToDigits(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
