using System.Globalization;
using System.Text;

namespace SatDD.Logs;

/// <summary>The lines <c>H key:value</c> that open a Blackbox log. Its text, which names the craft and the pilot, is never passed on.</summary>
internal sealed class BlackboxHeader
{
    private const int MostLines = 1000;

    private readonly Dictionary<string, string> values = [];

    public BlackboxHeader(BlackboxBytes bytes)
    {
        for (int line = 0; line < MostLines && bytes.Ahead() is [(byte)'H', (byte)' ', .. var rest]; line++)
        {
            int length = rest[..Math.Min(rest.Length, BlackboxBytes.Lookahead - 2)].IndexOf((byte)'\n');
            if (length < 0)
            {
                break;
            }

            if (Encoding.Latin1.GetString(rest[..length]).Split(':', 2) is [string key, string value])
            {
                values[key] = value.Trim();
            }

            bytes.Position += length + 3;
        }
    }

    public string Text(string key) => values.GetValueOrDefault(key, "");

    /// <summary>Whole numbers between commas; none if the key is absent or holds anything else.</summary>
    public int[] Numbers(string key)
    {
        int?[] numbers = [.. Text(key).Split(',').Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out int number) ? number : (int?)null)];
        return numbers.Contains(null) ? [] : [.. numbers.OfType<int>()];
    }

    /// <summary>The first number under the first of these keys that has one, since versions rename them.</summary>
    public int? Number(params string[] keys) => keys.SelectMany(Numbers).Cast<int?>().FirstOrDefault();

    /// <summary>A single-precision number whose bits are written in hexadecimal.</summary>
    public double? Float(string key) =>
        Text(key) is ['0', 'x', .. string digits] && uint.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint bits)
            ? BitConverter.UInt32BitsToSingle(bits)
            : null;

    public string[] Names(char frame) => Text($"Field {frame} name").Split(',', StringSplitOptions.RemoveEmptyEntries);
}
