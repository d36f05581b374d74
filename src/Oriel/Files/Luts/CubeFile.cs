namespace Oriel.Files;

/// <summary>Reads .cube look-up tables, in Adobe's dialect and in Resolve's.</summary>
internal sealed class CubeFile(string path)
{
    private const string Size1D = "LUT_1D_SIZE";
    private const string Size3D = "LUT_3D_SIZE";
    private const string Range1D = "LUT_1D_INPUT_RANGE";
    private const string Range3D = "LUT_3D_INPUT_RANGE";
    private const float MaxValue = 60000;

    private static readonly string[] Keywords = ["TITLE", Size1D, Size3D, Range1D, Range3D, "DOMAIN_MIN", "DOMAIN_MAX"];

    private readonly Dictionary<string, (int Line, float[] Values)> _header = [];
    private readonly List<Vector3> _rows = [];
    private int _line;

    private int CurveRows => SizeOf(Size1D);

    private int Rows => CurveRows + SizeOf(Size3D) * SizeOf(Size3D) * SizeOf(Size3D);

    public Lut Read()
    {
        foreach (var (number, text) in TextFile.ContentLines(path))
        {
            _line = number;
            string[] words = text.Split('#')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            string? keyword = Array.Find(Keywords, known => known.Equals(words[0], StringComparison.OrdinalIgnoreCase));
            if (keyword is not null)
            {
                ReadHeader(keyword, words[1..]);
            }
            else if (Rows == 0 || words[0].Contains('_'))
            {
                throw Error(
                    char.IsLetter(words[0][0])
                        ? $"unknown keyword {TextFile.Quote(words[0])}; {Spelling.Advice(words[0], Keywords)}"
                        : $"{Size1D} or {Size3D} must come before the rows"
                );
            }
            else if (_rows.Count == Rows)
            {
                throw Error($"there are more rows than the {Rows} that the size calls for");
            }
            else
            {
                _rows.Add(new Vector3(Numbers(words, 3)));
            }
        }

        if (Rows == 0)
            throw new InputException(path, null, $"there is no {Size1D} or {Size3D}");
        if (_rows.Count < Rows)
            throw Error($"the file ends after {_rows.Count} rows, and its size calls for {Rows}");
        return new Lut(
            Table(Size1D, Range1D, _rows[..CurveRows], isFirst: true),
            Table(Size3D, Range3D, _rows[CurveRows..], isFirst: CurveRows == 0)
        )
        {
            LoadedFrom = Path.GetFullPath(path),
        };
    }

    private int SizeOf(string keyword) => _header.TryGetValue(keyword, out var entry) ? (int)entry.Values[0] : 0;

    private void ReadHeader(string keyword, string[] words)
    {
        if (keyword == "TITLE")
            return;
        if (_rows.Count > 0)
            throw Error($"{keyword} must come before the rows");
        float[] values = Numbers(
            words,
            keyword is Size1D or Size3D ? 1
                : keyword is Range1D or Range3D ? 2
                : 3,
            keyword is Size1D or Size3D ? float.MaxValue : MaxValue
        );
        if (!_header.TryAdd(keyword, (_line, values)))
            throw Error($"{keyword} is given twice");
        int max = keyword == Size1D ? Limits.LutCurveEntries : Limits.LutCubeSide;
        if (keyword is Size1D or Size3D && !(float.IsInteger(values[0]) && values[0] >= 2 && values[0] <= max))
            throw Error($"{keyword} is {words[0]}, and must be a whole number from 2 to {max}");
    }

    /// <summary>A domain is of the file's input, so it belongs to whichever table comes first.</summary>
    private LutTable? Table(string sizeKeyword, string rangeKeyword, List<Vector3> entries, bool isFirst)
    {
        if (entries.Count == 0)
            return null;
        var min = Vector3.Zero;
        var max = Vector3.One;
        int line = 0;
        if (isFirst && _header.TryGetValue("DOMAIN_MIN", out var low))
        {
            min = new Vector3(low.Values);
            line = low.Line;
        }
        if (isFirst && _header.TryGetValue("DOMAIN_MAX", out var high))
        {
            max = new Vector3(high.Values);
            line = high.Line;
        }
        if (_header.TryGetValue(rangeKeyword, out var range))
        {
            min = new Vector3(range.Values[0]);
            max = new Vector3(range.Values[1]);
            line = range.Line;
        }
        return Vector3.GreaterThanAll(max - min, new Vector3(1e-9f))
            ? new LutTable(SizeOf(sizeKeyword), min, max, [.. entries])
            : throw new InputException(path, $"line {line}", "the range of inputs must end above where it starts");
    }

    private float[] Numbers(string[] words, int count, float max = MaxValue) =>
        words.Length != count
            ? throw Error($"expected {count} {(count == 1 ? "number" : "numbers")}, but found {words.Length}")
            : Array.ConvertAll(words, word => !TextFile.TryNumber(word.TrimEnd(','), out double number)
                || double.IsNaN(number)
                    ? throw Error($"{TextFile.Quote(word)} is not a number")
                : Math.Abs(number) <= max ? (float)number
                : throw Error($"{word} is out of range"));

    private InputException Error(string cause) => new(path, $"line {_line}", cause);
}
