using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Oriel.Files;

/// <summary>
/// A JSON text, which may have comments and trailing commas, and an index of its values. Unlike
/// <see cref="JsonDocument"/>, it can tell the line of a value. Readers use it through <see cref="JsonValue"/>.
/// </summary>
/// <remarks>
/// The index is in breadth-first order, so the children of a value are adjacent, and end where those of the next value
/// begin. It takes 12 bytes for each value, and no value is decoded until it is read. A parameter named <c>value</c>
/// is a position in this index; the root is 0.
/// </remarks>
internal sealed class JsonFile
{
    /// <summary>A longer message from the parser is one that quotes all the rest of the file.</summary>
    private const int MaxParserMessageLength = 300;

    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = Limits.JsonDepth,
    };

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly Entry[] _entries;

    private JsonFile(string path, ReadOnlyMemory<byte> utf8)
    {
        Path = path;
        _utf8 = utf8;
        _entries = BuildIndex();
    }

    public string Path { get; }

    public static JsonValue Read(string path) => Parse(path, TextFile.Read(path));

    /// <summary>
    /// Returns the root value. <paramref name="path"/> is for messages and for resolving relative paths.
    /// </summary>
    public static JsonValue Parse(string path, ReadOnlyMemory<byte> utf8)
    {
        if (!utf8.Span.ContainsAnyExcept(" \t\n"u8))
            throw new InputException(path, null, "the file is empty");

        return new JsonValue(new JsonFile(path, utf8), 0);
    }

    /// <summary>Returns the first character of a value's text, which tells its type.</summary>
    public char FirstCharacter(int value) => (char)_utf8.Span[_entries[value].Offset];

    public (int First, int Count) Children(int value)
    {
        int first = _entries[value].FirstChild;
        return (first, _entries[value + 1].FirstChild - first);
    }

    public int Parent(int value)
    {
        // Binary search for the last value whose children start at or before this one.
        int low = 0;
        int high = value;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (_entries[middle].FirstChild <= value)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    public int Line(int value) => LineAt(_entries[value].Offset);

    /// <summary>Parses a number. One that cannot be parsed becomes infinity, which is outside every range.</summary>
    public double Number(int value)
    {
        var text = _utf8.Span[_entries[value].Offset..];
        return Utf8Parser.TryParse(text, out double number, out _) ? number : double.PositiveInfinity;
    }

    public ReadOnlySpan<byte> Text(int value) => UnescapedString(_entries[value].Offset);

    public ReadOnlySpan<byte> Key(int value) => UnescapedString(_entries[value].KeyOffset);

    /// <summary>Compares a member's key with a name, ignoring letter case and surrounding white space.</summary>
    public bool HasKey(int value, string name)
    {
        var key = Key(value);
        return Ascii.IsValid(key)
            ? Ascii.EqualsIgnoreCase(key[Ascii.Trim(key)], name)
            : Spelling.Same(Encoding.UTF8.GetString(key), name);
    }

    private static bool StartsValue(JsonTokenType token) =>
        token is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray);

    /// <summary>
    /// Sorts the values by depth with a counting sort: one pass counts them, and a second places them.
    /// </summary>
    private Entry[] BuildIndex()
    {
        int[] nextAtDepth = FirstIndexOfEachDepth();
        int count = nextAtDepth[^1];

        // A sentinel after the last value ends that value's children.
        var entries = new Entry[count + 1];
        entries[count] = new Entry(Offset: 0, KeyOffset: 0, FirstChild: count);

        var reader = new Utf8JsonReader(_utf8.Span, Lenient);
        int keyOffset = 0;
        while (reader.Read())
        {
            int offset = (int)reader.TokenStartIndex;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                keyOffset = offset;
            }
            else if (StartsValue(reader.TokenType))
            {
                int depth = reader.CurrentDepth;
                entries[nextAtDepth[depth]] = new Entry(offset, keyOffset, FirstChild: nextAtDepth[depth + 1]);
                nextAtDepth[depth]++;
            }
        }

        return entries;
    }

    /// <summary>
    /// Validates the text and counts its values, before any memory is spent on them. The last element of the result is
    /// the number of all values.
    /// </summary>
    private int[] FirstIndexOfEachDepth()
    {
        int[] starts = new int[Limits.JsonDepth + 2];
        var reader = new Utf8JsonReader(_utf8.Span, Lenient);
        int count = 0;
        try
        {
            while (reader.Read())
            {
                if (!StartsValue(reader.TokenType))
                    continue;

                count++;
                if (count > Limits.JsonValues)
                {
                    string place = $"line {LineAt((int)reader.TokenStartIndex)}";
                    throw new InputException(
                        Path,
                        place,
                        $"here the file passes the limit of {Limits.JsonValues} values"
                    );
                }

                starts[reader.CurrentDepth + 1]++;
            }
        }
        catch (JsonException error)
        {
            string place = $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}";
            throw new InputException(Path, place, Explain(error), error);
        }

        // A prefix sum turns the counts into first indices.
        for (int depth = 1; depth < starts.Length; depth++)
        {
            starts[depth] += starts[depth - 1];
        }

        return starts;
    }

    private int LineAt(int offset) => _utf8.Span[..offset].Count((byte)'\n') + 1;

    private ReadOnlySpan<byte> UnescapedString(int quoteOffset)
    {
        // Most strings have no escapes, and need no copy.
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
            string cause = Utf8.IsValid(reader.ValueSpan) ? "a string has a broken \\u escape" : TextFile.NotUnicode;
            throw new InputException(Path, $"line {LineAt(quoteOffset)}", cause, error);
        }
    }

    /// <summary>Turns an error of the parser into a cause for the user.</summary>
    private string Explain(JsonException error)
    {
        if (error.Message.Contains("maximum configured depth", StringComparison.Ordinal))
            return $"values nest more than {Limits.JsonDepth} deep";
        if (IsValidSoFar())
            return "the file ends before its JSON does; it may be cut off";

        string cause =
            error.Message.Length > MaxParserMessageLength
                ? "a word here is none of true, false and null"
                : error.Message.Split(" LineNumber:")[0].TrimEnd('.').ReplaceLineEndings(" ");

        // In UTF-8, typographic punctuation and the no-break space start with these bytes.
        bool isTypographic =
            cause.Contains("'0xE2'", StringComparison.Ordinal) || cause.Contains("'0xC2'", StringComparison.Ordinal);
        string hint = isTypographic ? " (look for curly quotes, dashes or special spaces from a word processor)" : "";
        return $"this is not valid JSON: {cause}{hint}";
    }

    /// <summary>Whether the text could be the start of valid JSON: a reader that expects more finds no error.</summary>
    private bool IsValidSoFar()
    {
        try
        {
            var reader = new Utf8JsonReader(_utf8.Span, isFinalBlock: false, new JsonReaderState(Lenient));
            while (reader.Read()) { }
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>The byte offsets of a value and of its key in the text, and the index of its first child.</summary>
    private readonly record struct Entry(int Offset, int KeyOffset, int FirstChild);
}
