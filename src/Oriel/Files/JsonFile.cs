using System.Text;
using System.Text.Json;

namespace Oriel.Files;

/// <summary>Parses JSON, with comments and trailing commas, into values that know where they stand in the file.</summary>
internal sealed class JsonFile
{
    private readonly byte[] _utf8;

    private JsonFile(string path, byte[] utf8) => (Path, _utf8) = (path, utf8);

    public string Path { get; }

    public static JsonValue Read(string path) => Parse(path, TextFile.Read(path));

    public static JsonValue Parse(string path, string text)
    {
        if (string.IsNullOrWhiteSpace(text)) throw new InputException(path, null, "the file is empty");
        var file = new JsonFile(path, Encoding.UTF8.GetBytes(text));
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = Limits.JsonDepth };
        var reader = new Utf8JsonReader(file._utf8, options);
        try
        {
            reader.Read();
            var root = file.Parse(ref reader, null, "");
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw new InputException(path, $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}", Explain(error, options, file._utf8), error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException(path, $"line {file.LineAt(reader.TokenStartIndex)}", "a string has a broken \\u escape", error);
        }
    }

    public int LineAt(long offset) => _utf8.AsSpan(0, (int)offset).Count((byte)'\n') + 1;

    private static string Explain(JsonException error, JsonReaderOptions options, byte[] utf8)
    {
        if (error.Message.Contains("maximum configured depth", StringComparison.Ordinal)) return $"values nest more than {Limits.JsonDepth} deep";
        try
        {
            // If a reader that expects more to come finds no fault, the only fault is that no more comes.
            var reader = new Utf8JsonReader(utf8, isFinalBlock: false, new JsonReaderState(options));
            while (reader.Read()) { }
            return "the file ends before its JSON does; it may be cut off";
        }
        catch (JsonException)
        {
            string cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            string hint = cause.Contains("'0xE2'", StringComparison.Ordinal) || cause.Contains("'0xC2'", StringComparison.Ordinal)
                ? " (look for curly quotes, dashes or special spaces from a word processor)"
                : "";
            return $"this is not valid JSON: {cause}{hint}";
        }
    }

    private JsonValue Parse(ref Utf8JsonReader reader, JsonValue? parent, string key)
    {
        var value = new JsonValue(this, parent, key, reader.TokenStartIndex, reader.TokenType);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    string name = reader.GetString()!;
                    reader.Read();
                    value.Add(Parse(ref reader, value, name));
                }

                break;
            case JsonTokenType.StartArray:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray) value.Add(Parse(ref reader, value, ""));
                break;
            case JsonTokenType.String:
                value.RawText = reader.GetString();
                break;
            case JsonTokenType.Number:
                value.RawNumber = reader.TryGetDouble(out double number) ? number : double.PositiveInfinity;
                break;
        }

        return value;
    }
}
