using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>
/// A kind of value in our formats: how it is read, how it is written, and its JSON Schema, which may add to the
/// definitions that it is given.
/// </summary>
internal sealed record Converter<T>(
    Func<JsonValue, ReadContext, T> Read,
    Func<T, WriteContext, JsonNode?> Write,
    Func<JsonObject, JsonObject> Schema
)
{
    /// <summary>The same text for another type.</summary>
    public Converter<TOther> As<TOther>(Func<T, JsonValue, TOther> read, Func<TOther, T> write) =>
        new(
            (json, context) => read(Read(json, context), json),
            (value, context) => Write(write(value), context),
            Schema
        );
}
