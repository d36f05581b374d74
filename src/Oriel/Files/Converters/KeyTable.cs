using System.Collections;
using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>
/// A key of an object. <c>Read</c> returns the thing with that value set, and <c>Write</c> returns null to leave the
/// key out.
/// </summary>
internal sealed record Key<T>(
    string Name,
    string Meaning,
    Func<T, JsonValue, ReadContext, T> Read,
    Func<T, WriteContext, JsonNode?> Write,
    Func<JsonObject, JsonObject> Schema
)
{
    /// <summary>Whether a blank thing's value stands for the key when it is left out.</summary>
    public bool HasDefault { get; init; } = true;
}

/// <summary>
/// The keys of one kind of object in our formats. The reader, the writer and the JSON Schema all come from this one
/// table, so a new key is one new row. Keys are read in the table's order, and their defaults are the values of a
/// <paramref name="blank"/> thing.
/// </summary>
internal sealed class KeyTable<T>(string name, Func<T> blank) : IEnumerable<Key<T>>
{
    private readonly List<Key<T>> _keys = [];

    public string[] Names => field ??= [.. _keys.Select(key => key.Name)];

    public Converter<T> Converter =>
        new(Read, Write, definitions => Converters.Define(definitions, name, () => Schema(definitions)));

    /// <summary>Makes the thing, where that takes some of its keys.</summary>
    private Func<JsonValue, ReadContext, T>? Create { get; set; }

    private string[] Required { get; set; } = [];

    private (string First, string Second, bool NeedsOne)? Rivals { get; set; }

    private JsonNode?[] Defaults =>
        field ??= [
            .. _keys.Select(key =>
                key.HasDefault && !Required.Contains(key.Name) ? key.Write(blank(), new WriteContext("", null)) : null
            ),
        ];

    /// <summary>A property of a record.</summary>
    public void Add<TValue>(
        string key,
        Converter<TValue> converter,
        Func<T, TValue?> get,
        Func<T, TValue, T> with,
        string meaning
    ) =>
        _keys.Add(
            new(
                key,
                meaning,
                (thing, json, context) => with(thing, converter.Read(json, context)),
                Writer(converter, get),
                converter.Schema
            )
        );

    /// <summary>A property that can be set.</summary>
    public void Add<TValue>(
        string key,
        Converter<TValue> converter,
        Func<T, TValue?> get,
        Action<T, TValue> set,
        string meaning
    ) =>
        Add(
            key,
            converter.Schema,
            Writer(converter, get),
            (thing, json, context) => set(thing, converter.Read(json, context)),
            meaning
        );

    /// <summary>A key that something else reads, such as the function given to <see cref="CreatedBy"/>.</summary>
    public void Add<TValue>(string key, Converter<TValue> converter, Func<T, TValue?> get, string meaning) =>
        _keys.Add(
            new(key, meaning, (thing, _, _) => thing, Writer(converter, get), converter.Schema) { HasDefault = false }
        );

    /// <summary>A key whose value depends on the rest of the thing.</summary>
    public void Add(
        string key,
        Func<JsonObject, JsonObject> schema,
        Func<T, WriteContext, JsonNode?> write,
        Action<T, JsonValue, ReadContext> read,
        string meaning
    ) =>
        _keys.Add(
            new(
                key,
                meaning,
                (thing, json, context) =>
                {
                    read(thing, json, context);
                    return thing;
                },
                write,
                schema
            )
        );

    /// <summary>An object that fills a part which the thing always has.</summary>
    public void Add<TPart>(string key, KeyTable<TPart> keys, Func<T, TPart> part, string meaning) =>
        Add(
            key,
            keys.Converter.Schema,
            (thing, context) => keys.Write(part(thing), context),
            (thing, json, context) => keys.Fill(part(thing), json, context),
            meaning
        );

    /// <summary>The keys of such a part, beside the thing's own.</summary>
    public void Add<TPart>(IEnumerable<Key<TPart>> keys, Func<T, TPart> part)
    {
        foreach (var key in keys)
        {
            Add(
                key.Name,
                key.Schema,
                (thing, context) => key.Write(part(thing), context),
                (thing, json, context) => key.Read(part(thing), json, context),
                key.Meaning
            );
        }
    }

    public void Add(IEnumerable<Key<T>> keys) => _keys.AddRange(keys);

    /// <summary>For a thing that cannot be made without some of its keys.</summary>
    public KeyTable<T> CreatedBy(Func<JsonValue, ReadContext, T> create)
    {
        Create = create;
        return this;
    }

    public KeyTable<T> Requiring(params string[] keys)
    {
        Required = keys;
        return this;
    }

    /// <summary>Two keys that cannot both be given.</summary>
    public KeyTable<T> WithEither(string first, string second, bool needsOne = false)
    {
        Rivals = (first, second, needsOne);
        return this;
    }

    public T Read(JsonValue json, ReadContext context)
    {
        var values = Check(json);
        return Apply(Create is null ? blank() : Create(json, context), values, context);
    }

    public T Fill(T thing, JsonValue json, ReadContext context) => Apply(thing, Check(json), context);

    /// <summary>For an object that may have other keys too.</summary>
    public T FillFromPart(T thing, JsonValue json, ReadContext context) =>
        Apply(thing, Array.ConvertAll(Names, key => json[key]), context);

    public JsonObject Write(T thing, WriteContext context)
    {
        JsonObject json = [];
        foreach (var (key, usual) in _keys.Zip(Defaults))
        {
            if (key.Write(thing, context) is { } value && !JsonNode.DeepEquals(value, usual))
                json[key.Name] = value;
        }

        return json;
    }

    /// <summary>It adds the objects within it to <paramref name="definitions"/>.</summary>
    public JsonObject Schema(JsonObject definitions)
    {
        JsonObject properties = [];
        JsonObject schema = new() { ["type"] = "object", ["additionalProperties"] = false };
        foreach (var (key, usual) in _keys.Zip(Defaults))
        {
            // Draft 7 ignores whatever stands beside a reference.
            var property =
                key.Schema(definitions) is var converter && converter.ContainsKey("$ref")
                    ? new() { ["allOf"] = new JsonArray(converter) }
                    : converter;
            property.Insert(0, "description", key.Meaning);
            if (usual is not (null or JsonObject or JsonArray { Count: 0 }))
                property["default"] = usual.DeepClone();
            properties[key.Name] = property;
        }

        if (Required.Length > 0)
            schema["required"] = List(Required);
        if (Rivals is (var one, var other, true))
            schema["oneOf"] = new JsonArray(Having(one), Having(other));
        if (Rivals is (var first, var second, false))
            schema["not"] = Having(first, second);
        schema["properties"] = properties;
        return schema;

        static JsonArray List(string[] keys) => new([.. keys.Select(key => (JsonNode)key)]);

        static JsonObject Having(params string[] keys) => new() { ["required"] = List(keys) };
    }

    public IEnumerator<Key<T>> GetEnumerator() => _keys.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Func<T, WriteContext, JsonNode?> Writer<TValue>(Converter<TValue> converter, Func<T, TValue?> get) =>
        (thing, context) => get(thing) is { } value ? converter.Write(value, context) : null;

    private JsonValue?[] Check(JsonValue json)
    {
        var values = json.MembersOf(Names);
        foreach (string key in Required)
        {
            json.Required(key);
        }
        if (Rivals is not var (first, second, needsOne))
            return values;
        if (json[first] is not null && json[second] is { } rival)
            throw rival.Error($"give \"{first}\" or \"{second}\", not both");
        return needsOne && (json[first] ?? json[second]) is null
            ? throw json.Error($"this needs \"{first}\" or \"{second}\"")
            : values;
    }

    private T Apply(T thing, JsonValue?[] values, ReadContext context)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is { } value)
                thing = _keys[i].Read(thing, value, context);
        }

        return thing;
    }
}
