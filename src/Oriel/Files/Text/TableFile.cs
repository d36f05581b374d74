namespace Oriel.Files;

/// <summary>Splits the text tables of recordings into rows.</summary>
internal static class TableFile
{
    private const StringSplitOptions TrimAndSkipEmpty =
        StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    /// <summary>
    /// Reads a table with no header, whose fields are separated by white space. The last column takes the rest of the
    /// line.
    /// </summary>
    public static IEnumerable<TableRow> ReadSpaced(string path, params string[] columnNames)
    {
        var columns = IndexColumns(columnNames);
        foreach (var (number, text) in TextFile.ContentLines(path))
        {
            string[] fields = text.Split(TextFile.AnyWhiteSpace, columnNames.Length, TrimAndSkipEmpty);

            // The TUM benchmark's own tools accept commas between the fields too.
            if (fields.Length < columnNames.Length || fields[0].EndsWith(','))
                fields = text.Split(',', StringSplitOptions.TrimEntries);

            var row = new TableRow(path, number, fields, columns);
            if (fields.Length != columnNames.Length)
            {
                throw row.Error(
                    $"expected {columnNames.Length} fields ({string.Join(' ', columnNames)}); the line may be cut off"
                );
            }

            yield return row;
        }
    }

    /// <summary>
    /// Reads a CSV file. Its header is the first line that holds <paramref name="knownColumn"/>, and its separator is
    /// whichever of comma, semicolon and tab the header uses most.
    /// </summary>
    public static IEnumerable<TableRow> ReadCsv(string path, string knownColumn)
    {
        using var lines = TextFile
            .ContentLines(path)
            .SkipWhile(line => !line.Text.Contains(knownColumn, StringComparison.OrdinalIgnoreCase))
            .GetEnumerator();
        if (!lines.MoveNext())
            throw new InputException(path, null, $"there is no header with the column \"{knownColumn}\"");

        string header = lines.Current.Text;
        char separator = ",;\t".MaxBy(candidate => header.Count(character => character == candidate));
        string[] names = SplitCsv(header, separator);
        var columns = IndexColumns(names);

        // A last column of error messages may itself hold the separator.
        bool allowsExtraFields = names[^1].Equals("error", StringComparison.OrdinalIgnoreCase);
        while (lines.MoveNext())
        {
            string[] fields = SplitCsv(lines.Current.Text, separator);
            var row = new TableRow(path, lines.Current.Number, fields, columns);
            bool hasExtraFields = fields.Skip(names.Length).Any(field => field != "");
            if (hasExtraFields && !allowsExtraFields)
            {
                throw row.Error(
                    $"there are {fields.Length} fields for {names.Length} columns; "
                        + "were the numbers written with decimal commas?"
                );
            }

            if (fields.Any(field => field != ""))
                yield return row;
        }
    }

    /// <summary>Passes on the rows of a table with one row for each frame, and throws at the limit of frames.</summary>
    public static IEnumerable<TableRow> UpToFrameLimit(this IEnumerable<TableRow> rows)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (index >= Limits.Frames)
                throw row.Error($"here the recording passes the limit of {Limits.Frames} frames");

            yield return row;
        }
    }

    /// <summary>
    /// Maps each column's name, in any letter case, to its index. Of two with one name, the first counts.
    /// </summary>
    private static Dictionary<string, int> IndexColumns(string[] names)
    {
        Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, name) in names.Index())
        {
            columns.TryAdd(name, index);
        }

        return columns;
    }

    private static string[] SplitCsv(string line, char separator)
    {
        List<string> fields = [];
        bool isInQuotes = false;
        int start = 0;
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] == '"')
            {
                isInQuotes = !isInQuotes;
            }
            else if (line[i] == separator && !isInQuotes)
            {
                fields.Add(Unquoted(line[start..i]));
                start = i + 1;
            }
        }

        fields.Add(Unquoted(line[start..]));
        return [.. fields];
    }

    private static string Unquoted(string field) => field.Trim().Trim('"').Trim();
}
