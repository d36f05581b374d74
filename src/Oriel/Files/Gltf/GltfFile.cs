using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// An open glTF file, and the entry point for loading one. It resolves the references within the JSON, and holds the
/// model to its memory limit. <see cref="GltfNodes"/> builds the model from it.
/// </summary>
/// <remarks>
/// In this folder, a <c>reference</c> is a JSON number that is an index into one of the file's lists.
/// </remarks>
internal sealed class GltfFile
{
    /// <summary>The largest number that a model may hold. Its square still fits a float.</summary>
    public const double MaxMagnitude = 1e15;

    private const int MaxExtensionWarnings = 20;

    private static readonly string[] SupportedExtensions =
    [
        "KHR_materials_unlit",
        "KHR_materials_emissive_strength",
        "KHR_mesh_quantization",
        "KHR_texture_transform",
        "KHR_lights_punctual",
        "EXT_texture_webp",
        "EXT_mesh_gpu_instancing",
        "EXT_meshopt_compression",
        "MOZ_lightmap",
    ];

    private readonly Dictionary<string, IReadOnlyList<JsonValue>> _lists = [];
    private long _reservedBytes;

    private GltfFile(byte[] bytes, string path)
    {
        Memory<byte> json = bytes;
        if (GlbContainer.HasSignature(bytes))
            (json, BinaryChunk) = GlbContainer.Read(bytes, path);

        if (json.Length > Limits.TextFileBytes)
        {
            string cause = $"its JSON has {json.Length >> 20} MB, and the limit is {Limits.TextFileBytes >> 20} MB";
            throw new InputException(path, null, cause);
        }

        Root = JsonFile.Parse(path, TextFile.Normalise(json));
        if (Root["asset"]?["version"] is not { } version)
            throw Root.Error("this is not a glTF file: it has no \"asset\" with a \"version\"");
        if (!version.Text().StartsWith("2.", StringComparison.Ordinal))
            throw version.Error($"this is glTF {TextFile.Quote(version.Text())}, and Oriel reads glTF 2");
    }

    public JsonValue Root { get; }

    /// <summary>The binary chunk of a .glb file, or null if there is none.</summary>
    public ReadOnlyMemory<byte>? BinaryChunk { get; }

    public static Model Read(string path, ILogger logger)
    {
        var model = Decode(InputFile.ReadBytes(path), path, logger);
        model.LoadedFrom = Path.GetFullPath(path);
        return model;
    }

    public static Model Decode(byte[] bytes, string path, ILogger logger)
    {
        var file = new GltfFile(bytes, path);
        file.CheckExtensions(logger);
        return new GltfNodes(file).ToModel();
    }

    public static JsonValue? Extension(JsonValue? owner, string name) => owner?["extensions"]?[name];

    /// <summary>
    /// Returns an object's custom properties, or null if it has none. glTF lets "extras" be of any type.
    /// </summary>
    public static JsonValue? Extras(JsonValue owner) => owner["extras"] is { IsObject: true } extras ? extras : null;

    /// <summary>
    /// Reads a custom property that is a switch. Blender writes a Boolean, a number or a string for one, depending on
    /// its version and on the user.
    /// </summary>
    public static bool IsOn(JsonValue? property) =>
        property switch
        {
            null => false,
            { IsNumber: true } => property.RawNumber != 0,
            { IsText: true } => property.Choice("false", "true") == 1,
            _ => property.Bool(),
        };

    /// <summary>Reads an index into a list of <paramref name="count"/> entries.</summary>
    public static int IndexIn(int count, string listName, JsonValue reference)
    {
        int index = reference.Integer(0, int.MaxValue);
        if (index >= count)
            throw reference.Error($"there is no {listName}[{reference.RawNumber}]; the file has {count}");

        return index;
    }

    /// <summary>Returns one of the file's top-level lists, such as "nodes". One that is absent is empty.</summary>
    public IReadOnlyList<JsonValue> List(string name)
    {
        if (!_lists.TryGetValue(name, out var list))
        {
            list = Root[name]?.Items(Limits.ModelNodes) ?? [];
            _lists[name] = list;
        }

        return list;
    }

    public int IndexIn(string listName, JsonValue reference) => IndexIn(List(listName).Count, listName, reference);

    public JsonValue Find(string listName, JsonValue reference) => List(listName)[IndexIn(listName, reference)];

    /// <summary>
    /// Counts memory against the model's limit, and throws at <paramref name="requester"/> if that is passed. Call it
    /// before allocating, since a few bytes of JSON can ask for any amount.
    /// </summary>
    public void Reserve(long bytes, JsonValue requester)
    {
        _reservedBytes += bytes;
        if (_reservedBytes > Limits.ModelDecodedBytes)
        {
            throw requester.Error(
                $"with this, the model's data passes the limit of {Limits.ModelDecodedBytes >> 20} MB"
            );
        }
    }

    private static string HowToRemove(string extension) =>
        extension switch
        {
            "KHR_draco_mesh_compression" or "KHR_meshopt_compression" =>
                "decompress it with glTF Transform (gltf-transform copy IN OUT), "
                    + "or export it from Blender without compression",
            "KHR_texture_basisu" =>
                "turn its KTX2 textures into PNG with glTF Transform (gltf-transform ktxdecompress IN OUT)",
            "KHR_materials_pbrSpecularGlossiness" =>
                "convert its materials with glTF Transform (gltf-transform metalrough IN OUT)",
            _ => "import it into Blender, and export it again without that feature",
        };

    private void CheckExtensions(ILogger logger)
    {
        foreach (var required in List("extensionsRequired"))
        {
            string name = required.Text();
            if (!SupportedExtensions.Contains(name))
                throw required.Error($"the model needs {TextFile.Quote(name)}, which Oriel lacks; {HowToRemove(name)}");
        }

        var ignored = List("extensionsUsed").Select(name => name.Text()).Except(SupportedExtensions);
        foreach (string name in ignored.Take(MaxExtensionWarnings))
        {
            logger.Warn($"{Root.File}: the optional extension {TextFile.Quote(name)} is ignored");
        }
    }
}
