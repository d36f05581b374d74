using System.Buffers.Binary;
using System.Text;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// An open glTF file: its JSON, the references within it, and its other files, which are only ever read from the disk.
/// </summary>
internal sealed class GltfFile
{
    private static readonly string[] Supported =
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

    private readonly string _path;
    private readonly Dictionary<string, IReadOnlyList<JsonValue>> _lists = [];
    private long _decodedBytes;

    private GltfFile(byte[] bytes, string path)
    {
        _path = path;
        (var json, BinaryChunk) = bytes.AsSpan().StartsWith("glTF"u8) ? Chunks(bytes) : (bytes, null);
        if (json.Length > Limits.TextFileBytes)
        {
            throw new InputException(
                path,
                null,
                $"its JSON has {json.Length >> 20} MB, and the limit is {Limits.TextFileBytes >> 20} MB"
            );
        }
        Root = JsonFile.Parse(path, TextFile.Normalise(json));
        var version = Root["asset"]?["version"]
            ?? throw Root.Error("this is not a glTF file: it has no \"asset\" with a \"version\"");
        if (!version.Text().StartsWith("2.", StringComparison.Ordinal))
            throw version.Error($"this is glTF {TextFile.Quote(version.Text())}, and Oriel reads glTF 2");
    }

    public JsonValue Root { get; }

    /// <summary>Of a .glb file.</summary>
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

    public static JsonValue? Extension(JsonValue? holder, string name) => holder?["extensions"]?[name];

    public static int IndexIn(int count, string list, JsonValue reference) =>
        reference.Whole(0, int.MaxValue) is var index && index < count
            ? index
            : throw reference.Error($"there is no {list}[{reference.RawNumber}]; the file has {count}");

    public IReadOnlyList<JsonValue> List(string name) =>
        _lists.TryGetValue(name, out var list) ? list : _lists[name] = Root[name]?.Items(Limits.ModelNodes) ?? [];

    public int IndexIn(string list, JsonValue reference) => IndexIn(List(list).Count, list, reference);

    public JsonValue Find(string list, JsonValue reference) => List(list)[IndexIn(list, reference)];

    /// <summary>Call before allocating: a few bytes of JSON can ask for any amount.</summary>
    public void Spend(long bytes, JsonValue asker)
    {
        if ((_decodedBytes += bytes) > Limits.ModelDecodedBytes)
            throw asker.Error($"with this, the model's data passes the limit of {Limits.ModelDecodedBytes >> 20} MB");
    }

    public ReadOnlyMemory<byte> Fetch(JsonValue uri)
    {
        string start = Encoding.Latin1.GetString(uri.Utf8()[..Math.Min(uri.Utf8().Length, 256)]);
        if (start.TrimStart().StartsWith("data:", StringComparison.OrdinalIgnoreCase))
        {
            return start.IndexOf(";base64,", StringComparison.OrdinalIgnoreCase) is >= 0 and var at
                ? uri.Base64Bytes(at + ";base64,".Length)
                : throw uri.Error("the embedded data is not base64");
        }

        string text = uri.Text().Trim();

        // Windows opens a path that starts with two slashes of either kind over the network.
        string name = Uri.UnescapeDataString(text).Trim().Replace('\\', '/');
        if (
            name.Contains("://", StringComparison.Ordinal)
            || name.StartsWith("//", StringComparison.Ordinal)
            || name.StartsWith("/?", StringComparison.Ordinal)
        )
        {
            throw uri.Error(
                $"it names {TextFile.Quote(text)}, and nothing is fetched from a network; put the file beside the model"
            );
        }
        string file = InputFile.Beside(_path, name);
        if (!File.Exists(file) && InputFile.Beside(_path, text) is var verbatim && File.Exists(verbatim))
            file = verbatim;
        return File.Exists(file)
            ? InputFile.ReadBytes(file)
            : throw uri.Error($"it needs {TextFile.Quote(file)}, and there is no such file");
    }

    private (Memory<byte> Json, ReadOnlyMemory<byte>? Binary) Chunks(byte[] glb)
    {
        const int VersionAt = 4;
        const int FileLengthAt = 8;
        const int FirstChunkAt = 12;
        const int ChunkHeaderBytes = 8;
        if (glb.Length < FirstChunkAt + ChunkHeaderBytes || Word(FileLengthAt) > glb.Length)
            throw new InputException(_path, null, "the file is cut off");
        if (Word(VersionAt) != 2)
            throw new InputException(_path, null, $"this is binary glTF {Word(VersionAt)}, and Oriel reads glTF 2");
        var json = Chunk(FirstChunkAt, "JSON");
        int next = FirstChunkAt + ChunkHeaderBytes + json.Length;
        if (next + ChunkHeaderBytes > glb.Length || !glb.AsSpan(next + 4).StartsWith("BIN\0"u8))
            return (json, null);
        return (json, Chunk(next, "binary"));

        uint Word(int at) => BinaryPrimitives.ReadUInt32LittleEndian(glb.AsSpan(at));

        Memory<byte> Chunk(int at, string name) =>
            Word(at) <= glb.Length - at - ChunkHeaderBytes
                ? glb.AsMemory(at + ChunkHeaderBytes, (int)Word(at))
                : throw new InputException(_path, $"byte {at}", $"its {name} chunk is longer than the file");
    }

    private void CheckExtensions(ILogger logger)
    {
        if (List("extensionsRequired").FirstOrDefault(name => !Supported.Contains(name.Text())) is { } required)
        {
            throw required.Error(
                $"the model needs {TextFile.Quote(required.Text())}, which Oriel lacks; "
                    + required.Text() switch
                    {
                        "KHR_draco_mesh_compression" or "KHR_meshopt_compression" =>
                            "decompress it with glTF Transform (gltf-transform copy IN OUT), or export it from Blender without compression",
                        "KHR_texture_basisu" =>
                            "turn its KTX2 textures into PNG with glTF Transform (gltf-transform ktxdecompress IN OUT)",
                        "KHR_materials_pbrSpecularGlossiness" =>
                            "convert its materials with glTF Transform (gltf-transform metalrough IN OUT)",
                        _ => "import it into Blender, and export it again without that feature",
                    }
            );
        }

        foreach (string optional in List("extensionsUsed").Select(name => name.Text()).Except(Supported).Take(20))
        {
            logger.Warn($"{_path}: the optional extension {TextFile.Quote(optional)} is ignored");
        }
    }
}
