using System.Globalization;

namespace Oriel.Files;

/// <summary>A line of a text table. Reading a field checks it, and a failure names the file and the line.</summary>
internal sealed record TableRow(string Path, int Line, string[] Fields, Dictionary<string, int> Columns)
{
    /// <summary>
    /// Fields are parted by white space, and the columns' names are given. The last takes the rest of the line.
    /// </summary>
    public static IEnumerable<TableRow> ReadSpaced(string path, params string[] names)
    {
        var columns = Index(names);
        return TextFile
            .ContentLines(path)
            .Select(line =>
            {
                string[] fields = line.Text.Split(
                    (char[]?)null,
                    names.Length,
                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                );

                // The TUM benchmark's own tools take commas between the fields too.
                if (fields.Length < names.Length || fields[0].EndsWith(','))
                    fields = line.Text.Split(',', StringSplitOptions.TrimEntries);
                return fields.Length == names.Length
                    ? new TableRow(path, line.Number, fields, columns)
                    : throw new InputException(
                        path,
                        $"line {line.Number}",
                        $"expected {names.Length} fields ({string.Join(' ', names)}); the line may be cut off"
                    );
            });
    }

    /// <summary>
    /// A CSV file whose header has the column <paramref name="knownColumn"/>. Whichever of comma, semicolon and tab the
    /// header uses parts the fields.
    /// </summary>
    public static IEnumerable<TableRow> ReadCsv(string path, string knownColumn)
    {
        using var lines = TextFile
            .ContentLines(path)
            .SkipWhile(line => !line.Text.Contains(knownColumn, StringComparison.OrdinalIgnoreCase))
            .GetEnumerator();
        string header = lines.MoveNext()
            ? lines.Current.Text
            : throw new InputException(path, null, $"there is no header with the column \"{knownColumn}\"");
        char separator = ",;\t".MaxBy(candidate => header.Count(letter => letter == candidate));
        string[] names = SplitCsv(header, separator);
        var columns = Index(names);
        while (lines.MoveNext())
        {
            var row = new TableRow(path, lines.Current.Number, SplitCsv(lines.Current.Text, separator), columns);
            if (
                row.Fields.Skip(names.Length).Any(field => field != "")
                && !names[^1].Equals("error", StringComparison.OrdinalIgnoreCase)
            )
            {
                throw row.Error(
                    $"there are {row.Fields.Length} fields for {names.Length} columns; were the numbers written with decimal commas?"
                );
            }
            if (row.Fields.Any(field => field != ""))
                yield return row;
        }
    }

    /// <summary>For a table with a row for each frame.</summary>
    public static IEnumerable<TableRow> UpToFrameLimit(IEnumerable<TableRow> rows) =>
        rows.Select(
            (row, index) =>
                index < Limits.Frames
                    ? row
                    : throw row.Error($"here the recording passes the limit of {Limits.Frames} frames")
        );

    public InputException Error(string cause) => new(Path, $"line {Line}", cause);

    public string Text(string column) =>
        !Columns.TryGetValue(column, out int index)
            ? throw new InputException(Path, "header", $"there is no column \"{column}\"")
        : index >= Fields.Length ? throw Error($"the line ends before \"{column}\"; it may be cut off")
        : Fields[index].Contains(TextFile.Undecodable) ? throw Error(TextFile.NotUnicode)
        : Fields[index];

    public double Number(string column, double min = -1e18, double max = 1e18) =>
        !TextFile.TryNumber(Text(column), out double number)
            ? throw Error($"{column} is {TextFile.Quote(Text(column))}, which is not a number")
        : number >= min && number <= max ? number
        : throw Error($"{column} is {Text(column)}, which is out of range");

    public int Whole(string column, int min, int max) =>
        Number(column, min, max) is var number && double.IsInteger(number)
            ? (int)number
            : throw Error($"{column} is {Text(column)}, which is not a whole number");

    /// <summary>
    /// A time that may have a fraction. A spreadsheet rounds one to 1.30503E+09, which would make all of them the same.
    /// </summary>
    public double Time(string column) =>
        Number(column) is var time
        && Text(column).Split('e', 'E') is [var digits, _]
        && Math.Abs(time) >= Math.Pow(10, Math.Max(digits.Count(char.IsDigit), 6))
            ? throw Error(
                $"{column} is {Text(column)}, which has lost its last digits; a spreadsheet may have rounded it"
            )
            : time;

    /// <summary>
    /// Digits only. A spreadsheet groups them or rounds them to an exponent, and either would be misread.
    /// </summary>
    public long Timestamp(string column) =>
        long.TryParse(Text(column), NumberStyles.None, CultureInfo.InvariantCulture, out long stamp)
            ? stamp
            : throw Error(
                $"{column} is {TextFile.Quote(Text(column))}, and must be digits only; a spreadsheet may have reformatted it"
            );

    /// <summary>True if the column is absent.</summary>
    public bool Flag(string column) =>
        !Columns.ContainsKey(column)
        || Text(column).ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw Error($"{column} is {TextFile.Quote(Text(column))}, and must be true or false"),
        };

    /// <summary>From the columns that start with these names and end in x, y, z and w.</summary>
    public Pose Pose(string position, string rotation)
    {
        float Read(string column) => (float)Number(column, -Limits.Metres, Limits.Metres);
        var turn = new Quaternion(
            Read(rotation + "x"),
            Read(rotation + "y"),
            Read(rotation + "z"),
            Read(rotation + "w")
        );
        return turn.LengthSquared() > 1e-12f
            ? new Pose(
                new Vector3(Read(position + "x"), Read(position + "y"), Read(position + "z")),
                Quaternion.Normalize(turn)
            )
            : throw Error("the rotation is zero");
    }

    private static Dictionary<string, int> Index(string[] names) =>
        names
            .Index()
            .DistinctBy(name => name.Item, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(name => name.Item, name => name.Index, StringComparer.OrdinalIgnoreCase);

    private static string[] SplitCsv(string line, char separator)
    {
        List<string> fields = [];
        bool quoted = false;
        for (int i = 0, start = 0; i <= line.Length; i++)
        {
            if (i < line.Length && line[i] == '"')
                quoted = !quoted;
            if (i < line.Length && (quoted || line[i] != separator))
                continue;
            fields.Add(line[start..i].Trim().Trim('"').Trim());
            start = i + 1;
        }

        return [.. fields];
    }
}
