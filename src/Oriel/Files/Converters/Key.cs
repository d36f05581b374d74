using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>
/// One row of a <see cref="KeyTable{T}"/>: a key of the JSON object that stands for a <typeparamref name="T"/>.
/// </summary>
/// <param name="Name">The key, as it is written.</param>
/// <param name="Description">The key's description in the schema, which editors show.</param>
/// <param name="Read">Applies the key's value to its owner, and returns the owner or a changed copy of it.</param>
/// <param name="Write">Returns the key's value for an owner, or null to leave the key out.</param>
/// <param name="Schema">Returns the value's JSON Schema, as <see cref="Converter{T}.Schema"/> does.</param>
internal sealed record Key<T>(
    string Name,
    string Description,
    Func<T, JsonValue, ReadContext, T> Read,
    Func<T, WriteContext, JsonNode?> Write,
    Func<JsonObject, JsonObject> Schema
)
{
    /// <summary>Whether the key has a default, which is then its value in the table's blank owner.</summary>
    public bool HasDefault { get; init; } = true;
}
