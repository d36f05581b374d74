using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>
/// A kind of value in our formats: how it is read, how it is written, and its JSON Schema, which may add to the
/// definitions that it is given.
/// </summary>
internal sealed record Form<T>(
    Func<JsonValue, Reading, T> Read,
    Func<T, Writing, JsonNode?> Write,
    Func<JsonObject, JsonObject> Schema
)
{
    /// <summary>The same text for another type.</summary>
    public Form<TOther> As<TOther>(Func<T, JsonValue, TOther> read, Func<TOther, T> write) =>
        new(
            (json, reading) => read(Read(json, reading), json),
            (value, writing) => Write(write(value), writing),
            Schema
        );
}
