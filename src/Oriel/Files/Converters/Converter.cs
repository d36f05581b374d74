using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>Converts one kind of value to and from the JSON of Oriel's own file formats.</summary>
/// <param name="Read">
/// Checks a JSON value and converts it. It throws an <see cref="InputException"/> for a bad one.
/// </param>
/// <param name="Write">Returns the value's JSON, or null to leave its key out.</param>
/// <param name="Schema">
/// Returns the value's JSON Schema. Its argument is the schema's shared "definitions", to which it may add.
/// </param>
internal sealed record Converter<T>(
    Func<JsonValue, ReadContext, T> Read,
    Func<T, WriteContext, JsonNode?> Write,
    Func<JsonObject, JsonObject> Schema
)
{
    /// <summary>Returns a converter with the same JSON and schema for another C# type.</summary>
    /// <param name="read">Converts a value that was read. It also gets the JSON, to report an error at.</param>
    /// <param name="write">Converts a value back, for writing.</param>
    public Converter<TOther> As<TOther>(Func<T, JsonValue, TOther> read, Func<TOther, T> write) =>
        new(
            Read: (json, context) => read(Read(json, context), json),
            Write: (value, context) => Write(write(value), context),
            Schema: Schema
        );
}
