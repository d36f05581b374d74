using System.Text;
using System.Text.RegularExpressions;
using Oriel.Files;

namespace Oriel.Bench;

/// <summary>
/// Collects tables and figures by name, and prints the tables. It writes each into the docs wherever they have a pair
/// of markers with its name: <c>&lt;!-- bench NAME --&gt;</c> and <c>&lt;!-- /bench --&gt;</c>.
/// </summary>
internal sealed partial class Report
{
    private readonly Dictionary<string, string> _textByName = [];
    private readonly Dictionary<string, string> _tableByFigure = [];
    private readonly HashSet<string> _skippedTables = [];

    public void AddLine(string table, string line)
    {
        Console.WriteLine(line);

        // A table starts on the line after its marker.
        string earlierLines = _textByName.GetValueOrDefault(table, "\n");
        _textByName[table] = $"{earlierLines}{line}\n";
    }

    public void SetFigure(string figure, string text) => _textByName[figure] = text;

    public void QuoteFigure(string table, string figure, string text)
    {
        SetFigure(figure, text);
        _tableByFigure[figure] = table;
    }

    public void Skip(string table, string cause)
    {
        Console.Error.WriteLine($"{table}: {cause}, so the docs keep their table.");
        _skippedTables.Add(table);
    }

    public void WriteDocs()
    {
        foreach (string page in Directory.GetFiles("docs", "*.md").Append("README.md"))
        {
            string before = File.ReadAllText(page);
            string after = MarkedText().Replace(before, WithNewText);
            if (after != before)
                OutputFiles.WriteOne(page, stream => stream.Write(Encoding.UTF8.GetBytes(after)));
        }
    }

    /// <summary>
    /// Replaces the text between two markers, unless its table was not measured in full in this run. A figure is kept
    /// with the table that it is quoted from, so that the two never disagree.
    /// </summary>
    private string WithNewText(Match marked)
    {
        string name = marked.Groups["name"].Value;
        string table = _tableByFigure.GetValueOrDefault(name, name);
        if (_skippedTables.Contains(table) || !_textByName.TryGetValue(name, out string? text))
            return marked.Value;
        return marked.Groups["open"].Value + text + marked.Groups["close"].Value;
    }

    [GeneratedRegex("(?<open><!-- bench (?<name>[a-z-]+) -->).*?(?<close><!-- /bench -->)", RegexOptions.Singleline)]
    private static partial Regex MarkedText();
}
