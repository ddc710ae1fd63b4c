using Spectre.Console;
using Spectre.Console.Rendering;

namespace SatDD.Cli.Shell;

/// <summary>Writes for people to one stream: styled on a terminal, plain and unwrapped in a pipe.</summary>
internal sealed class TextPrinter(TextWriter writer, bool isTerminal)
{
    private const int UnlimitedWidth = 10_000;

    /// <summary>A file or column name may hold escape codes, which must not reach the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(c => char.IsControl(c) && c != '\n' ? '?' : c));

    public void Line(string text) => writer.WriteLine(Printable(text));

    public void Heading(string text) => Labelled(text, "bold", "");

    /// <summary>A line whose first words are in a Spectre.Console style such as <c>bold red</c>.</summary>
    public void Labelled(string label, string style, string rest)
    {
        if (isTerminal)
        {
            writer.Write(Styled(label, style));
            Line(rest);
        }
        else
        {
            Line(label + rest);
        }
    }

    public void Table(string[] headers, string[][] rows)
    {
        var table = new Table { Border = isTerminal ? TableBorder.Rounded : TableBorder.Markdown };
        for (int column = 0; column < headers.Length; column++)
        {
            bool numeric = rows.Any(row => StartsWithNumber(row[column]))
                && rows.All(row => StartsWithNumber(row[column]) || !row[column].Any(char.IsLetter));
            table.AddColumn(new TableColumn(Cell(headers[column])) { Alignment = numeric ? Justify.Right : Justify.Left });
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(Cell));
        }

        // The Markdown border is framed by lines of spaces.
        writer.WriteLine(Render(table).Trim());
    }

    private static bool StartsWithNumber(string cell) => cell.TrimStart('-', '+', '±', '×') is [>= '0' and <= '9', ..];

    // In a pipe the table is Markdown, where a bar would end the cell and a line break the row.
    private Text Cell(string text) => new(isTerminal ? Printable(text) : Printable(text).Replace("|", @"\|", StringComparison.Ordinal).Replace('\n', ' '));

    // Apart from its caller, so that plain text does not wait for Spectre.Console to load.
    private string Styled(string text, string style) => Render(new Text(Printable(text), Style.Parse(style)), wrap: false);

    private string Render(IRenderable content, bool wrap = true)
    {
        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = isTerminal && AnsiConsole.Profile.Capabilities.Ansi ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = isTerminal ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            // The default enrichers turn colour on under CI services, even in a pipe.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = isTerminal && wrap ? AnsiConsole.Profile.Width : UnlimitedWidth;
        console.Write(content);
        return text.ToString();
    }
}
