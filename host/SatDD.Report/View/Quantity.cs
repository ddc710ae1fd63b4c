using System.Globalization;

namespace SatDD.Report.View;

/// <summary>How a number from a design file is shown: under which name, and in which unit.</summary>
/// <param name="Label">Its name on the page.</param>
/// <param name="Unit">The unit shown, if it is known.</param>
/// <param name="Scale">Shown units per unit of the file.</param>
internal sealed record Quantity(string Label, string? Unit = null, double Scale = 1)
{
    public Axis Axis => new(Label, Unit);

    /// <summary>A number to so many significant digits, with no exponent unless it is very large or small.</summary>
    public static string Number(double value, int digits = 3)
    {
        string rounded = value.ToString($"g{digits}", CultureInfo.InvariantCulture);
        return (Math.Abs(value) is >= 1 and < 1e7 ? double.Parse(rounded, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture) : rounded)
            .Replace('-', '−');
    }

    public static string Percent(double share, int digits = 3) => Number(100 * share, digits) + "%";

    public IEnumerable<double> Shown(IEnumerable<double> values) => values.Select(value => value * Scale);

    public string Format(double value, int digits = 3) => WithUnit(Number(value * Scale, digits));

    /// <summary>Formats a value up to which something is proven.</summary>
    public string FormatBound(double value, int digits = 3) => WithUnit(Number(Truncate(value * Scale, digits), digits));

    /// <summary>The same in whole units, as the command line has it.</summary>
    public string FormatWholeBound(double value) => WithUnit(Math.Floor(value * Scale).ToString(CultureInfo.InvariantCulture));

    /// <summary>A proven bound to so many significant digits, rounded towards zero so that it never claims more.</summary>
    private static double Truncate(double value, int digits)
    {
        double step = double.Exp10(Math.Floor(Math.Log10(value)) + 1 - digits);
        return double.IsNormal(step) ? Math.Floor(value / step + 1e-9) * step : value;
    }

    private string WithUnit(string number) => Unit switch
    {
        null or ['°', ..] => number + Unit,
        "steps" when number == "1" => "1 step",
        _ => $"{number} {Unit}",
    };
}
