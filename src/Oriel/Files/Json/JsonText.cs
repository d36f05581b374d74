using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Formats JSON as a person would: an object or a list that fits on a line stays on one.</summary>
internal static class JsonText
{
    private const int MaxLineColumns = 160;
    private const string IndentStep = "  ";

    // The default would also escape every letter outside ASCII, for the sake of HTML.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Formats a whole file.</summary>
    public static string Of(JsonNode root) => Format(root, indent: "", keyColumns: 0) + "\n";

    /// <summary>Formats one indented value of a file that is written piece by piece.</summary>
    public static string Of(JsonNode node, string indent) => indent + Format(node, indent, keyColumns: 0);

    /// <summary>Formats a value. <paramref name="keyColumns"/> is the width of the key before it on its line.</summary>
    private static string Format(JsonNode? node, string indent, int keyColumns)
    {
        if (node is not (JsonObject or JsonArray))
            return FormatScalar(node);

        bool isObject = node is JsonObject;
        string open = isObject ? "{" : "[";
        string close = isObject ? "}" : "]";
        string innerIndent = indent + IndentStep;
        List<string> parts = isObject
            ? [.. node.AsObject().Select(member => FormatMember(member.Key, member.Value, innerIndent))]
            : [.. node.AsArray().Select(item => Format(item, innerIndent, keyColumns: 0))];
        if (parts.Count == 0)
            return open + close;

        bool isRoot = indent == "";
        if (!isRoot && FitsOnLine(parts, indent.Length + keyColumns))
        {
            string padding = isObject ? " " : "";
            return open + padding + string.Join(", ", parts) + padding + close;
        }

        string lines = string.Join($",\n{innerIndent}", parts);
        return $"{open}\n{innerIndent}{lines}\n{indent}{close}";
    }

    private static string FormatScalar(JsonNode? node) => node?.ToJsonString(Readable) ?? "null";

    private static string FormatMember(string key, JsonNode? value, string indent)
    {
        int keyColumns = key.Length + "\"\": ".Length;
        return $"{FormatScalar(key)}: {Format(value, indent, keyColumns)}";
    }

    private static bool FitsOnLine(List<string> parts, int startColumn)
    {
        long columns = parts.Sum(part => (long)part.Length + ", ".Length) + "{}".Length;
        return startColumn + columns <= MaxLineColumns && !parts.Exists(part => part.Contains('\n'));
    }
}
