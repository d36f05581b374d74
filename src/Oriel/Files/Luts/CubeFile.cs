namespace Oriel.Files;

/// <summary>
/// Reads .cube look-up tables, in Adobe's dialect and in DaVinci Resolve's. A file has a header of keywords, and then
/// one row of red, green and blue for each entry: first those of its 1D curves, and then those of its 3D cube.
/// </summary>
internal sealed class CubeFile(string path)
{
    private const string Title = "TITLE";
    private const string Size1D = "LUT_1D_SIZE";
    private const string Size3D = "LUT_3D_SIZE";
    private const string Range1D = "LUT_1D_INPUT_RANGE";
    private const string Range3D = "LUT_3D_INPUT_RANGE";
    private const string DomainMin = "DOMAIN_MIN";
    private const string DomainMax = "DOMAIN_MAX";

    /// <summary>The largest magnitude of an entry or an input bound. It fits a 16-bit float.</summary>
    private const float MaxValue = 60000;

    private const float MinDomainWidth = 1e-9f;

    private static readonly string[] Keywords = [Title, Size1D, Size3D, Range1D, Range3D, DomainMin, DomainMax];

    private readonly Dictionary<string, (int Line, float[] Values)> _header = [];
    private readonly List<Vector3> _rows = [];
    private int _line;

    private int CurveRows => SizeOf(Size1D);

    private int CubeRows => SizeOf(Size3D) * SizeOf(Size3D) * SizeOf(Size3D);

    private int ExpectedRows => CurveRows + CubeRows;

    public Lut Read()
    {
        foreach (var (number, text) in TextFile.ContentLines(path))
        {
            _line = number;
            ReadLine(text);
        }

        if (ExpectedRows == 0)
            throw new InputException(path, null, $"there is no {Size1D} or {Size3D}");
        if (_rows.Count < ExpectedRows)
            throw Error($"the file ends after {_rows.Count} rows, and its size calls for {ExpectedRows}");

        var curves = ToTable(Size1D, Range1D, _rows[..CurveRows], isFirst: true);
        var cube = ToTable(Size3D, Range3D, _rows[CurveRows..], isFirst: CurveRows == 0);
        return new Lut(curves, cube) { LoadedFrom = Path.GetFullPath(path) };
    }

    private int SizeOf(string keyword) => _header.TryGetValue(keyword, out var entry) ? (int)entry.Values[0] : 0;

    private void ReadLine(string text)
    {
        string withoutComment = text.Split('#')[0];
        string[] words = withoutComment.Split(TextFile.AnyWhiteSpace, StringSplitOptions.RemoveEmptyEntries);
        string firstWord = words[0];

        string? keyword = Array.Find(Keywords, known => known.Equals(firstWord, StringComparison.OrdinalIgnoreCase));
        if (keyword is not null)
        {
            ReadHeaderLine(keyword, words[1..]);
            return;
        }

        bool canBeRow = ExpectedRows > 0 && !firstWord.Contains('_');
        if (!canBeRow && char.IsLetter(firstWord[0]))
            throw Error($"unknown keyword {TextFile.Quote(firstWord)}; {Spelling.Advice(firstWord, Keywords)}");
        if (!canBeRow)
            throw Error($"{Size1D} or {Size3D} must come before the rows");
        if (_rows.Count == ExpectedRows)
            throw Error($"there are more rows than the {ExpectedRows} that the size calls for");

        _rows.Add(new Vector3(ParseNumbers(words, count: 3, MaxValue)));
    }

    private void ReadHeaderLine(string keyword, string[] words)
    {
        if (keyword == Title)
            return;
        if (_rows.Count > 0)
            throw Error($"{keyword} must come before the rows");

        float[] values = keyword switch
        {
            Size1D or Size3D => ParseNumbers(words, count: 1, float.MaxValue),
            Range1D or Range3D => ParseNumbers(words, count: 2, MaxValue),
            _ => ParseNumbers(words, count: 3, MaxValue),
        };
        if (!_header.TryAdd(keyword, (_line, values)))
            throw Error($"{keyword} is given twice");

        if (keyword is Size1D or Size3D)
        {
            float size = values[0];
            int max = keyword == Size1D ? Limits.LutCurveEntries : Limits.LutCubeSide;
            if (!float.IsInteger(size) || size < 2 || size > max)
                throw Error($"{keyword} is {words[0]}, and must be a whole number from 2 to {max}");
        }
    }

    /// <summary>
    /// Makes the curves or the cube, or returns null if the file has no such table. The DOMAIN keywords describe the
    /// input of the whole file, so they apply only to the table that comes first.
    /// </summary>
    private LutTable? ToTable(string sizeKeyword, string rangeKeyword, List<Vector3> entries, bool isFirst)
    {
        if (entries.Count == 0)
            return null;

        var min = Vector3.Zero;
        var max = Vector3.One;
        int line = 0;
        if (isFirst && _header.TryGetValue(DomainMin, out var low))
        {
            min = new Vector3(low.Values);
            line = low.Line;
        }
        if (isFirst && _header.TryGetValue(DomainMax, out var high))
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

        if (!Vector3.GreaterThanAll(max - min, new Vector3(MinDomainWidth)))
            throw new InputException(path, $"line {line}", "the range of inputs must end above where it starts");

        return new LutTable(SizeOf(sizeKeyword), min, max, [.. entries]);
    }

    private float[] ParseNumbers(string[] words, int count, float maxMagnitude)
    {
        if (words.Length != count)
            throw Error($"expected {count} {(count == 1 ? "number" : "numbers")}, but found {words.Length}");

        return Array.ConvertAll(words, word => ParseNumber(word, maxMagnitude));
    }

    private float ParseNumber(string word, float maxMagnitude)
    {
        if (!TextFile.TryNumber(word.TrimEnd(','), out double number) || double.IsNaN(number))
            throw Error($"{TextFile.Quote(word)} is not a number");
        if (Math.Abs(number) > maxMagnitude)
            throw Error($"{word} is out of range");

        return (float)number;
    }

    private InputException Error(string cause) => new(path, $"line {_line}", cause);
}
