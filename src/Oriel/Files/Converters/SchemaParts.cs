using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Builds the fragments of JSON Schema (draft 7) that converters are described with.</summary>
internal static class SchemaParts
{
    public static JsonObject OfType(string type) => new() { ["type"] = type };

    public static JsonObject Range(string type, double min, double max) =>
        new()
        {
            ["type"] = type,
            ["minimum"] = min,
            ["maximum"] = max,
        };

    public static JsonObject HexColor() =>
        new()
        {
            ["type"] = "string",
            ["pattern"] = "^#[0-9a-fA-F]{6}$",
            ["format"] = "color-hex",
        };

    /// <summary>
    /// Returns the schema of an object that may have any keys, each with a value of the given schema.
    /// </summary>
    public static JsonObject MapOf(JsonObject value) => new() { ["type"] = "object", ["additionalProperties"] = value };

    /// <summary>Returns a choice between schemas. Choices within them are flattened into the one list.</summary>
    public static JsonObject AnyOf(params JsonObject[] schemas)
    {
        JsonArray choices = [];
        foreach (var schema in schemas)
        {
            if (schema["anyOf"] is not JsonArray nested)
            {
                choices.Add((JsonNode)schema);
                continue;
            }

            foreach (var choice in nested)
            {
                choices.Add(choice!.DeepClone());
            }
        }

        return new() { ["anyOf"] = choices };
    }

    /// <summary>Returns a reference to a shared definition, and adds that definition on its first use.</summary>
    public static JsonObject Define(JsonObject definitions, string name, Func<JsonObject> schema)
    {
        if (!definitions.ContainsKey(name))
            definitions[name] = schema();

        return new() { ["$ref"] = $"#/definitions/{name}" };
    }

    /// <summary>
    /// Changes the schema of a list of <paramref name="count"/> numbers so that it refuses all zeros.
    /// </summary>
    public static JsonObject NotZero(JsonObject list, int count)
    {
        var zeros = Enumerable.Range(0, count).Select(_ => (JsonNode)0);
        list["not"] = new JsonObject { ["const"] = new JsonArray([.. zeros]) };
        return list;
    }

    public static JsonArray Strings(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
