namespace Oriel.Files;

/// <summary>
/// Gives the bytes of a glTF file's buffer views. Each buffer is read, and each compressed view decoded, once.
/// </summary>
internal sealed class GltfBuffers(GltfFile file)
{
    // The limits of glTF and of EXT_meshopt_compression.
    private const int MaxStrideBytes = 252;
    private const int MaxCompressedStrideBytes = 256;

    /// <summary>The contents of the buffers and views that have been read, by their JSON objects.</summary>
    private readonly Dictionary<JsonValue, ReadOnlyMemory<byte>> _contents = [];

    /// <summary>
    /// Returns the buffer view that an index refers to. Its stride is 0 if elements are tightly packed.
    /// </summary>
    public (ReadOnlyMemory<byte> Bytes, int StrideBytes) View(JsonValue reference)
    {
        var view = file.Find("bufferViews", reference);
        if (!_contents.TryGetValue(view, out var bytes))
        {
            var compression = GltfFile.Extension(view, "EXT_meshopt_compression");
            bytes = compression is null ? Slice(view) : Decompress(compression);
            _contents[view] = bytes;
        }

        return (bytes, view["byteStride"]?.Integer(0, MaxStrideBytes) ?? 0);
    }

    private ReadOnlyMemory<byte> Slice(JsonValue view)
    {
        var buffer = Buffer(view.Required("buffer"));
        long start = view["byteOffset"]?.Integer(0, int.MaxValue) ?? 0;
        long length = view.Required("byteLength").Integer(0, int.MaxValue);
        if (start + length > buffer.Length)
            throw view.Error($"it ends at byte {start + length}, and its buffer has {buffer.Length}");

        return buffer.Slice((int)start, (int)length);
    }

    private ReadOnlyMemory<byte> Buffer(JsonValue reference)
    {
        var buffer = file.Find("buffers", reference);
        if (!_contents.TryGetValue(buffer, out var bytes))
        {
            bytes = ReadBuffer(buffer);
            _contents[buffer] = bytes;
        }

        return bytes;
    }

    private ReadOnlyMemory<byte> ReadBuffer(JsonValue buffer)
    {
        int length = buffer.Required("byteLength").Integer(0, int.MaxValue);
        ReadOnlyMemory<byte> bytes;
        if (buffer["uri"] is { } uri)
        {
            bytes = GltfUri.Read(uri);
            file.Reserve(bytes.Length, buffer);
        }
        else
        {
            bytes = file.BinaryChunk ?? throw buffer.Error("it has no \"uri\", and the file has no binary chunk");
        }

        if (bytes.Length < length)
            throw buffer.Error($"it should have {length} bytes, and has {bytes.Length}; its data is cut off");

        return bytes[..length];
    }

    private byte[] Decompress(JsonValue json)
    {
        int count = json.Required("count").Integer(1, int.MaxValue);
        int strideBytes = json.Required("byteStride").Integer(2, MaxCompressedStrideBytes);
        var mode = (MeshoptMode)json.Required("mode").Choice("ATTRIBUTES", "TRIANGLES", "INDICES");
        var filter = (MeshoptFilter)(json["filter"]?.Choice("NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL") ?? 0);
        file.Reserve((long)count * strideBytes, json);

        try
        {
            return Meshopt.Decode(Slice(json).Span, count, strideBytes, mode, filter);
        }
        catch (InvalidDataException error)
        {
            throw json.Error($"the compressed data is damaged: {error.Message}", error);
        }
    }
}
