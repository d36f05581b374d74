using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Lays JSON out as a person would: whatever fits on a line stays on one.</summary>
internal static class JsonText
{
    private const int LineColumns = 160;

    // The default would also escape every letter outside ASCII, for the sake of HTML.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(JsonNode root) => Lay(root, "", 0) + "\n";

    /// <summary>For a value that stands inside a text which is written piece by piece.</summary>
    public static string Of(JsonNode node, string indent) => indent + Lay(node, indent, 0);

    private static string Lay(JsonNode? node, string indent, int keyColumns)
    {
        if (node is not (JsonObject or JsonArray))
            return node?.ToJsonString(Readable) ?? "null";
        string inner = indent + "  ";
        var (open, close, parts) = node is JsonObject members
            ? (
                "{",
                "}",
                members
                    .Select(member => $"{Lay(member.Key, "", 0)}: {Lay(member.Value, inner, member.Key.Length + 4)}")
                    .ToList()
            )
            : ("[", "]", node.AsArray().Select(item => Lay(item, inner, 0)).ToList());
        if (parts.Count == 0)
            return open + close;
        bool fits =
            indent != ""
            && indent.Length + keyColumns + parts.Sum(part => part.Length + 2L) + 2 <= LineColumns
            && !parts.Exists(part => part.Contains('\n'));
        return !fits ? $"{open}\n{inner}{string.Join($",\n{inner}", parts)}\n{indent}{close}"
            : node is JsonObject ? $"{{ {string.Join(", ", parts)} }}"
            : $"[{string.Join(", ", parts)}]";
    }
}
