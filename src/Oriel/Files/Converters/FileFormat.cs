using System.Text.Json.Nodes;

namespace Oriel.Files;

/// <summary>One of Oriel's own JSON formats: the keys of its top level, its version and its JSON Schema.</summary>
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

        // These two rows only make the keys known to the reader and the schema. Read and Write handle their values.
        keys.Add(
            "$schema",
            Converters.Text,
            _ => null,
            (_, _) => { },
            "The schema that an editor checks this file against."
        );
        keys.Add("version", Converters.Integer(1, version).Optional(), _ => null, "The version of the format.");
    }

    /// <summary>The file name of the schema, where it is stored beside a file of this format.</summary>
    public string SchemaName { get; }

    public T Read(JsonValue root, ReadContext context)
    {
        // The version is checked before any other key, since a newer format has keys that this one does not know.
        if (root["version"] is { } json)
        {
            int version = json.Integer(1, int.MaxValue);
            if (version > _version)
            {
                throw json.Error(
                    $"the file is of format version {version}, and this Oriel reads up to version {_version}; "
                        + "update Oriel"
                );
            }
        }

        return _keys.Read(root, context);
    }

    /// <summary>Writes a file's JSON. With <paramref name="namesSchema"/>, it refers to the schema beside it.</summary>
    public JsonObject Write(T contents, WriteContext context, bool namesSchema)
    {
        var root = _keys.Write(contents, context);
        root.Insert(0, "version", _version);
        if (namesSchema)
            root.Insert(0, "$schema", $"./{SchemaName}");
        return root;
    }

    /// <summary>
    /// Returns the text of the schema. It is in draft 7, which editors support best, and has Visual Studio Code's two
    /// keywords for comments and trailing commas.
    /// </summary>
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
