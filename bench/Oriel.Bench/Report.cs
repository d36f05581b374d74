using System.Text.RegularExpressions;
using Oriel.Files;

namespace Oriel.Bench;

/// <summary>
/// Prints what is measured, and puts it into the docs wherever they have a pair of markers with its name.
/// </summary>
internal sealed partial class Report
{
    private readonly Dictionary<string, string> _texts = [];
    private readonly HashSet<string> _skipped = [];

    public void Add(string table, string line)
    {
        Console.WriteLine(line);
        _texts[table] = $"{_texts.GetValueOrDefault(table, "\n")}{line}\n";
    }

    public void Set(string figure, string text) => _texts[figure] = text;

    public void Skip(string table, string cause)
    {
        Console.Error.WriteLine($"{table}: {cause}, so the docs keep their table.");
        _skipped.Add(table);
    }

    public void WriteDocs()
    {
        foreach (string page in Directory.GetFiles("docs", "*.md").Append("README.md"))
        {
            string before = File.ReadAllText(page);
            string after = Marked()
                .Replace(before, match =>
                    _texts.TryGetValue(match.Groups[2].Value, out string? text)
                    && !_skipped.Contains(match.Groups[2].Value)
                        ? match.Groups[1] + text + match.Groups[3]
                        : match.Value
                );
            if (after != before)
                OutputFiles.WriteOne(page, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(after)));
        }
    }

    [GeneratedRegex("(<!-- bench ([a-z-]+) -->).*?(<!-- /bench -->)", RegexOptions.Singleline)]
    private static partial Regex Marked();
}
