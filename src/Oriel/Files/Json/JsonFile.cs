using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace Oriel.Files;

/// <summary>
/// JSON, with comments and trailing commas, and a table of where each value stands in it. The table is sorted by depth,
/// so the members of a value lie together and end where the next value's begin. That takes 12 bytes a value, and none
/// is decoded until it is read.
/// </summary>
internal sealed class JsonFile
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = Limits.JsonDepth,
    };

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly (int Offset, int KeyOffset, int FirstChild)[] _values;

    private JsonFile(string path, ReadOnlyMemory<byte> utf8)
    {
        Path = path;
        _utf8 = utf8;
        int[] next = StartsOfDepths();
        _values = new (int, int, int)[next[^1] + 1];
        _values[^1].FirstChild = next[^1];
        var reader = new Utf8JsonReader(utf8.Span, Lenient);
        for (int keyOffset = 0; reader.Read(); )
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                keyOffset = (int)reader.TokenStartIndex;
            }
            else if (StartsValue(reader.TokenType))
            {
                _values[next[reader.CurrentDepth]++] = (
                    (int)reader.TokenStartIndex,
                    keyOffset,
                    next[reader.CurrentDepth + 1]
                );
            }
        }
    }

    public string Path { get; }

    public static JsonValue Read(string path) => Parse(path, TextFile.Read(path));

    public static JsonValue Parse(string path, ReadOnlyMemory<byte> utf8) =>
        utf8.Span.ContainsAnyExcept(" \t\n"u8)
            ? new JsonValue(new JsonFile(path, utf8), 0)
            : throw new InputException(path, null, "the file is empty");

    /// <summary>It tells the value's kind.</summary>
    public char FirstLetter(int value) => (char)_utf8.Span[_values[value].Offset];

    public (int First, int Count) Children(int value) =>
        (_values[value].FirstChild, _values[value + 1].FirstChild - _values[value].FirstChild);

    public int Parent(int value)
    {
        int low = 0;
        int high = value;
        while (high - low > 1)
        {
            (low, high) =
                (low + high) / 2 is var middle && _values[middle].FirstChild <= value ? (middle, high) : (low, middle);
        }
        return low;
    }

    public int Line(int value) => LineAt(_values[value].Offset);

    public double Number(int value) =>
        Utf8Parser.TryParse(_utf8.Span[_values[value].Offset..], out double number, out _)
            ? number
            : double.PositiveInfinity;

    public ReadOnlySpan<byte> Text(int value) => Unescaped(_values[value].Offset);

    public ReadOnlySpan<byte> Key(int value) => Unescaped(_values[value].KeyOffset);

    /// <summary>In any letter case, and whatever spaces stand around it.</summary>
    public bool HasKey(int value, string name)
    {
        var key = Key(value);
        return Ascii.IsValid(key)
            ? Ascii.EqualsIgnoreCase(key[Ascii.Trim(key)], name)
            : Spelling.Same(Encoding.UTF8.GetString(key), name);
    }

    private static bool StartsValue(JsonTokenType token) =>
        token is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray);

    private int LineAt(int offset) => _utf8.Span[..offset].Count((byte)'\n') + 1;

    private ReadOnlySpan<byte> Unescaped(int quoteOffset)
    {
        var rest = _utf8.Span[(quoteOffset + 1)..];
        int end = rest.IndexOfAny((byte)'"', (byte)'\\');
        if (rest[end] == '"')
            return rest[..end];
        var reader = new Utf8JsonReader(_utf8.Span[quoteOffset..]);
        reader.Read();
        try
        {
            byte[] text = new byte[reader.ValueSpan.Length];
            return text.AsSpan(0, reader.CopyString(text));
        }
        catch (InvalidOperationException error)
        {
            throw new InputException(
                Path,
                $"line {LineAt(quoteOffset)}",
                System.Text.Unicode.Utf8.IsValid(reader.ValueSpan)
                    ? "a string has a broken \\u escape"
                    : TextFile.NotUnicode,
                error
            );
        }
    }

    /// <summary>
    /// Checks the text and counts its values, before any memory is spent on them. The last number is the whole count.
    /// </summary>
    private int[] StartsOfDepths()
    {
        int[] starts = new int[Limits.JsonDepth + 2];
        var reader = new Utf8JsonReader(_utf8.Span, Lenient);
        try
        {
            for (int values = 0; reader.Read(); )
            {
                if (!StartsValue(reader.TokenType))
                    continue;
                if (++values > Limits.JsonValues)
                {
                    throw new InputException(
                        Path,
                        $"line {LineAt((int)reader.TokenStartIndex)}",
                        $"here the file passes the limit of {Limits.JsonValues} values"
                    );
                }
                starts[reader.CurrentDepth + 1]++;
            }
        }
        catch (JsonException error)
        {
            throw new InputException(
                Path,
                $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                Explain(error),
                error
            );
        }

        for (int depth = 1; depth < starts.Length; depth++)
        {
            starts[depth] += starts[depth - 1];
        }
        return starts;
    }

    private string Explain(JsonException error)
    {
        if (error.Message.Contains("maximum configured depth", StringComparison.Ordinal))
            return $"values nest more than {Limits.JsonDepth} deep";
        try
        {
            // If a reader that expects more to come finds no fault, the only fault is that no more comes.
            var reader = new Utf8JsonReader(_utf8.Span, isFinalBlock: false, new JsonReaderState(Lenient));
            while (reader.Read()) { }
            return "the file ends before its JSON does; it may be cut off";
        }
        catch (JsonException)
        {
            // The message can quote all the rest of the file.
            string cause =
                error.Message.Length > 300
                    ? "a word here is none of true, false and null"
                    : error.Message.Split(" LineNumber:")[0].TrimEnd('.').ReplaceLineEndings(" ");
            string hint =
                cause.Contains("'0xE2'", StringComparison.Ordinal) || cause.Contains("'0xC2'", StringComparison.Ordinal)
                    ? " (look for curly quotes, dashes or special spaces from a word processor)"
                    : "";
            return $"this is not valid JSON: {cause}{hint}";
        }
    }
}
