using System.Buffers.Binary;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// Reads and writes the container of a .glb file: a header, a chunk of JSON, and an optional chunk of binary data. Each
/// chunk starts with its length and its type.
/// </summary>
internal static class GlbContainer
{
    private const int Version = 2;
    private const int VersionOffset = 4;
    private const int FileLengthOffset = 8;
    private const int HeaderBytes = 12;
    private const int ChunkTypeOffset = 4;
    private const int ChunkHeaderBytes = 8;
    private const int ChunkAlignmentBytes = 4;

    private static ReadOnlySpan<byte> Signature => "glTF"u8;

    private static ReadOnlySpan<byte> JsonChunkType => "JSON"u8;

    private static ReadOnlySpan<byte> BinaryChunkType => "BIN\0"u8;

    public static bool HasSignature(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Signature);

    public static (Memory<byte> Json, ReadOnlyMemory<byte>? Binary) Read(byte[] glb, string path)
    {
        if (glb.Length < HeaderBytes + ChunkHeaderBytes || ReadUInt32(glb, FileLengthOffset) > glb.Length)
            throw new InputException(path, null, "the file is cut off");

        uint version = ReadUInt32(glb, VersionOffset);
        if (version != Version)
            throw new InputException(path, null, $"this is binary glTF {version}, and Oriel reads glTF 2");

        var json = ReadChunk(glb, HeaderBytes, "JSON", path);
        int next = HeaderBytes + ChunkHeaderBytes + json.Length;
        bool hasBinary =
            next + ChunkHeaderBytes <= glb.Length && glb.AsSpan(next + ChunkTypeOffset).StartsWith(BinaryChunkType);
        if (!hasBinary)
            return (json, null);

        return (json, ReadChunk(glb, next, "binary", path));
    }

    /// <summary>Writes a file. The JSON must be ASCII, and the binary chunk is left out if it is empty.</summary>
    public static void Write(Stream stream, string json, ReadOnlySpan<byte> binary)
    {
        int paddedLength = (json.Length + ChunkAlignmentBytes - 1) / ChunkAlignmentBytes * ChunkAlignmentBytes;
        byte[] jsonBytes = Encoding.ASCII.GetBytes(json.PadRight(paddedLength));
        int fileBytes = HeaderBytes + ChunkHeaderBytes + jsonBytes.Length;
        if (!binary.IsEmpty)
            fileBytes += ChunkHeaderBytes + binary.Length;

        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(fileBytes);
        WriteChunk(writer, JsonChunkType, jsonBytes);
        if (!binary.IsEmpty)
            WriteChunk(writer, BinaryChunkType, binary);
    }

    private static uint ReadUInt32(byte[] glb, int offset) =>
        BinaryPrimitives.ReadUInt32LittleEndian(glb.AsSpan(offset));

    private static Memory<byte> ReadChunk(byte[] glb, int offset, string name, string path)
    {
        uint length = ReadUInt32(glb, offset);
        int start = offset + ChunkHeaderBytes;
        if (length > glb.Length - start)
            throw new InputException(path, $"byte {offset}", $"its {name} chunk is longer than the file");

        return glb.AsMemory(start, (int)length);
    }

    private static void WriteChunk(BinaryWriter writer, ReadOnlySpan<byte> type, ReadOnlySpan<byte> bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(type);
        writer.Write(bytes);
    }
}
