using System.Collections;
using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>
/// The keys of one kind of JSON object in Oriel's own formats. The reader, the writer and the JSON Schema all come from
/// this one table, so a new key is one new row. Keys are read in the table's order, whatever their order in the file.
/// </summary>
/// <remarks>
/// A table is written as a collection initializer, so each row calls one of the <c>Add</c> overloads:
/// <code>
/// { "key", converter, getter, setter, "Description." }  // a property: the usual row
/// { "key", converter, getter, "Description." }          // a constructor argument, which CreatedBy reads
/// { "key", schema, write, read, "Description." }        // a value that depends on other keys
/// { "key", table, getPart, "Description." }             // a nested object that fills a part of the owner
/// { table, getPart }                                    // the keys of such a part, without nesting
/// table, or key                                         // rows that are defined elsewhere
/// </code>
/// </remarks>
/// <param name="name">The name of the object's definition in the schema.</param>
/// <param name="blank">Makes an owner with every default. Values that equal its values are not written.</param>
internal sealed class KeyTable<T>(string name, Func<T> blank) : IEnumerable<Key<T>>
{
    private readonly List<Key<T>> _keys = [];

    private Func<JsonValue, ReadContext, T>? _create;
    private string[] _required = [];
    private ExclusiveKeys? _exclusive;

    public string[] Names => field ??= [.. _keys.Select(key => key.Name)];

    /// <summary>The converter for a whole object of this kind.</summary>
    public Converter<T> Converter =>
        new(Read, Write, definitions => SchemaParts.Define(definitions, name, () => Schema(definitions)));

    /// <summary>Each key's default as JSON, or null where it has none.</summary>
    private JsonNode?[] Defaults => field ??= [.. _keys.Select(DefaultOf)];

    /// <summary>
    /// Adds a key for a property of an immutable record. <paramref name="with"/> returns a changed copy.
    /// </summary>
    public void Add<TValue>(
        string key,
        Converter<TValue> converter,
        Func<T, TValue?> get,
        Func<T, TValue, T> with,
        string description
    )
    {
        _keys.Add(new Key<T>(key, description, ReadKey, Writer(converter, get), converter.Schema));

        T ReadKey(T owner, JsonValue json, ReadContext context) => with(owner, converter.Read(json, context));
    }

    /// <summary>Adds a key for a property with a setter.</summary>
    public void Add<TValue>(
        string key,
        Converter<TValue> converter,
        Func<T, TValue?> get,
        Action<T, TValue> set,
        string description
    )
    {
        Add(key, converter.Schema, Writer(converter, get), ReadKey, description);

        void ReadKey(T owner, JsonValue json, ReadContext context) => set(owner, converter.Read(json, context));
    }

    /// <summary>
    /// Adds a key that the table only writes and describes. Other code reads it, usually the function that is given to
    /// <see cref="CreatedBy"/>.
    /// </summary>
    public void Add<TValue>(string key, Converter<TValue> converter, Func<T, TValue?> get, string description)
    {
        var row = new Key<T>(key, description, (owner, _, _) => owner, Writer(converter, get), converter.Schema);
        _keys.Add(row with { HasDefault = false });
    }

    /// <summary>Adds a key with its own reader and writer, for a value that depends on the rest of its owner.</summary>
    public void Add(
        string key,
        Func<JsonObject, JsonObject> schema,
        Func<T, WriteContext, JsonNode?> write,
        Action<T, JsonValue, ReadContext> read,
        string description
    )
    {
        _keys.Add(new Key<T>(key, description, ReadKey, write, schema));

        T ReadKey(T owner, JsonValue json, ReadContext context)
        {
            read(owner, json, context);
            return owner;
        }
    }

    /// <summary>Adds a key for a nested object, which fills in a part that the owner always has.</summary>
    public void Add<TPart>(string key, KeyTable<TPart> keys, Func<T, TPart> getPart, string description) =>
        Add(
            key,
            keys.Converter.Schema,
            write: (owner, context) => keys.Write(getPart(owner), context),
            read: (owner, json, context) => keys.Fill(getPart(owner), json, context),
            description
        );

    /// <summary>Adds the keys of one of the owner's parts beside the owner's own, with no nested object.</summary>
    public void Add<TPart>(IEnumerable<Key<TPart>> keys, Func<T, TPart> getPart)
    {
        foreach (var key in keys)
        {
            Add(
                key.Name,
                key.Schema,
                write: (owner, context) => key.Write(getPart(owner), context),
                read: (owner, json, context) => key.Read(getPart(owner), json, context),
                key.Description
            );
        }
    }

    /// <summary>Adds a row that was built elsewhere.</summary>
    public void Add(Key<T> key) => _keys.Add(key);

    /// <summary>Adds the rows of another table for the same owner.</summary>
    public void Add(IEnumerable<Key<T>> keys) => _keys.AddRange(keys);

    /// <summary>Sets the factory for an owner whose constructor needs some of the keys.</summary>
    public KeyTable<T> CreatedBy(Func<JsonValue, ReadContext, T> create)
    {
        _create = create;
        return this;
    }

    public KeyTable<T> Requiring(params string[] keys)
    {
        _required = keys;
        return this;
    }

    /// <summary>Forbids two keys together. With <paramref name="needsOne"/>, exactly one must be given.</summary>
    public KeyTable<T> WithExclusiveKeys(string first, string second, bool needsOne = false)
    {
        _exclusive = new ExclusiveKeys(first, second, needsOne);
        return this;
    }

    /// <summary>Makes a new owner from a JSON object.</summary>
    public T Read(JsonValue json, ReadContext context)
    {
        var values = CheckedValues(json);
        var owner = _create is null ? blank() : _create(json, context);
        return Apply(owner, values, context);
    }

    /// <summary>Applies a JSON object to an owner that exists already.</summary>
    public T Fill(T owner, JsonValue json, ReadContext context) => Apply(owner, CheckedValues(json), context);

    /// <summary>
    /// Does what <see cref="Fill"/> does, for an object that may hold keys which are not this table's.
    /// </summary>
    public T FillIgnoringOtherKeys(T owner, JsonValue json, ReadContext context) =>
        Apply(owner, Array.ConvertAll(Names, key => json[key]), context);

    /// <summary>Writes the keys whose values differ from their defaults.</summary>
    public JsonObject Write(T owner, WriteContext context)
    {
        JsonObject json = [];
        foreach (var (key, defaultValue) in _keys.Zip(Defaults))
        {
            if (key.Write(owner, context) is { } value && !JsonNode.DeepEquals(value, defaultValue))
                json[key.Name] = value;
        }

        return json;
    }

    /// <summary>
    /// Returns the object's schema, and adds those of nested objects to <paramref name="definitions"/>.
    /// </summary>
    public JsonObject Schema(JsonObject definitions)
    {
        JsonObject properties = [];
        foreach (var (key, defaultValue) in _keys.Zip(Defaults))
        {
            properties[key.Name] = PropertySchema(key, defaultValue, definitions);
        }

        JsonObject schema = new() { ["type"] = "object", ["additionalProperties"] = false };
        if (_required.Length > 0)
            schema["required"] = SchemaParts.Strings(_required);
        _exclusive?.AddTo(schema);
        schema["properties"] = properties;
        return schema;
    }

    public IEnumerator<Key<T>> GetEnumerator() => _keys.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Func<T, WriteContext, JsonNode?> Writer<TValue>(Converter<TValue> converter, Func<T, TValue?> get) =>
        (owner, context) => get(owner) is { } value ? converter.Write(value, context) : null;

    private static JsonObject PropertySchema(Key<T> key, JsonNode? defaultValue, JsonObject definitions)
    {
        var schema = key.Schema(definitions);

        // Draft 7 ignores whatever stands beside a "$ref", so a reference is wrapped to keep its description.
        if (schema.ContainsKey("$ref"))
            schema = new JsonObject { ["allOf"] = new JsonArray(schema) };

        schema.Insert(0, "description", key.Description);
        if (defaultValue is not (null or JsonObject or JsonArray { Count: 0 }))
            schema["default"] = defaultValue.DeepClone();
        return schema;
    }

    private JsonNode? DefaultOf(Key<T> key)
    {
        if (!key.HasDefault || _required.Contains(key.Name))
            return null;

        return key.Write(blank(), new WriteContext(path: "", scene: null));
    }

    /// <summary>
    /// Checks which keys an object has, and returns the value for each row, or null where it is absent.
    /// </summary>
    private JsonValue?[] CheckedValues(JsonValue json)
    {
        var values = json.MembersOf(Names);
        foreach (string key in _required)
        {
            json.Required(key);
        }

        _exclusive?.Check(json);
        return values;
    }

    private T Apply(T owner, JsonValue?[] values, ReadContext context)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is { } value)
                owner = _keys[i].Read(owner, value, context);
        }

        return owner;
    }

    private sealed record ExclusiveKeys(string First, string Second, bool NeedsOne)
    {
        public void Check(JsonValue json)
        {
            var first = json[First];
            var second = json[Second];
            if (first is not null && second is not null)
                throw second.Error($"give \"{First}\" or \"{Second}\", not both");
            if (NeedsOne && first is null && second is null)
                throw json.Error($"this needs \"{First}\" or \"{Second}\"");
        }

        public void AddTo(JsonObject schema)
        {
            if (NeedsOne)
            {
                schema["oneOf"] = new JsonArray(Having(First), Having(Second));
            }
            else
            {
                schema["not"] = Having(First, Second);
            }
        }

        private static JsonObject Having(params string[] keys) => new() { ["required"] = SchemaParts.Strings(keys) };
    }
}
