using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>One of our own formats: the keys of its top level, with a version and a JSON Schema.</summary>
internal sealed class FileFormat<T>
{
    private readonly string _title;
    private readonly int _version;
    private readonly KeyTable<T> _keys;

    public FileFormat(string name, int version, KeyTable<T> keys)
    {
        _title = $"Oriel {name}";
        SchemaName = $"oriel-{name}.schema.json";
        _version = version;
        _keys = keys;
        keys.Add(
            "$schema",
            Converters.Text,
            _ => null,
            (_, _) => { },
            "The schema that an editor checks this file against."
        );
        keys.Add("version", Converters.Whole(1, version).OrUnset(), _ => null, "The version of the format.");
    }

    /// <summary>The name that the schema has when it lies beside a file.</summary>
    public string SchemaName { get; }

    /// <summary>
    /// The version is checked before any other key, since a newer format has keys that this one does not know.
    /// </summary>
    public T Read(JsonValue root, ReadContext context) =>
        root["version"] is { } version && version.Whole(1, int.MaxValue) is var number && number > _version
            ? throw version.Error(
                $"the file is of format version {number}, and this Oriel reads up to version {_version}; update Oriel"
            )
            : _keys.Read(root, context);

    public JsonObject Write(T thing, WriteContext context, bool namesSchema)
    {
        var root = _keys.Write(thing, context);
        root.Insert(0, "version", _version);
        if (namesSchema)
            root.Insert(0, "$schema", $"./{SchemaName}");
        return root;
    }

    /// <summary>In draft 7, which editors know best, with Visual Studio Code's two words for lenient JSON.</summary>
    public string Schema()
    {
        JsonObject definitions = [];
        JsonObject schema = _keys.Schema(definitions);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", _title);
        schema.Insert(2, "allowComments", true);
        schema.Insert(3, "allowTrailingCommas", true);
        schema["definitions"] = definitions;
        return JsonText.Of(schema);
    }
}
