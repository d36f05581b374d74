namespace Oriel.Files;

/// <summary>
/// Gives the bytes of a glTF file's buffer views. Each buffer is read, and each compressed view decoded, once.
/// </summary>
internal sealed class GltfBuffers(GltfFile file)
{
    private readonly Dictionary<JsonValue, ReadOnlyMemory<byte>> _read = [];

    /// <summary>The stride is 0 where elements are packed.</summary>
    public (ReadOnlyMemory<byte> Bytes, int StrideBytes) View(JsonValue reference)
    {
        var view = file.Find("bufferViews", reference);
        if (!_read.TryGetValue(view, out var bytes))
        {
            _read[view] = bytes = GltfFile.Extension(view, "EXT_meshopt_compression") is { } packed
                ? Decompress(packed)
                : Slice(view);
        }
        return (bytes, view["byteStride"]?.Whole(0, 252) ?? 0);
    }

    private ReadOnlyMemory<byte> Slice(JsonValue view)
    {
        var buffer = Buffer(view.Required("buffer"));
        long start = view["byteOffset"]?.Whole(0, int.MaxValue) ?? 0;
        long length = view.Required("byteLength").Whole(0, int.MaxValue);
        return start + length <= buffer.Length
            ? buffer.Slice((int)start, (int)length)
            : throw view.Error($"it ends at byte {start + length}, and its buffer has {buffer.Length}");
    }

    private ReadOnlyMemory<byte> Buffer(JsonValue reference)
    {
        var buffer = file.Find("buffers", reference);
        if (_read.TryGetValue(buffer, out var bytes))
            return bytes;
        int length = buffer.Required("byteLength").Whole(0, int.MaxValue);
        bytes = buffer["uri"] is { } uri
            ? file.Fetch(uri)
            : file.BinaryChunk ?? throw buffer.Error("it has no \"uri\", and the file has no binary chunk");
        if (buffer["uri"] is not null)
            file.Spend(bytes.Length, buffer);
        return _read[buffer] =
            bytes.Length >= length
                ? bytes[..length]
                : throw buffer.Error($"it should have {length} bytes, and has {bytes.Length}; its data is cut off");
    }

    private byte[] Decompress(JsonValue packed)
    {
        int count = packed.Required("count").Whole(1, int.MaxValue);
        int stride = packed.Required("byteStride").Whole(2, 256);
        var mode = (MeshoptMode)packed.Required("mode").Choice("ATTRIBUTES", "TRIANGLES", "INDICES");
        var filter = (MeshoptFilter)(packed["filter"]?.Choice("NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL") ?? 0);
        file.Spend((long)count * stride, packed);
        try
        {
            return Meshopt.Decode(Slice(packed).Span, count, stride, mode, filter);
        }
        catch (InvalidDataException error)
        {
            throw packed.Error($"the compressed data is damaged: {error.Message}", error);
        }
    }
}
