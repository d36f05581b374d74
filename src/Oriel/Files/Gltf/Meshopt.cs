namespace Oriel.Files;

/// <summary>The three bitstreams of EXT_meshopt_compression, in the order of the specification.</summary>
internal enum MeshoptMode
{
    Attributes,
    Triangles,
    Indices,
}

/// <summary>
/// Decodes a buffer view that is compressed with the glTF extension EXT_meshopt_compression, whose specification
/// defines every number here. A stream is a header byte, the data, and a tail.
/// </summary>
internal static class Meshopt
{
    private const byte AttributesHeader = 0xA0;
    private const byte TrianglesHeader = 0xE1;
    private const byte IndicesHeader = 0xD1;

    private const int MinAttributesTailBytes = 32;
    private const int TrianglesTailBytes = 16;
    private const int IndicesTailBytes = 4;

    /// <summary>No valid stream decodes to more than this many times its own size.</summary>
    private const long MaxCompressionRatio = 64;

    /// <exception cref="InvalidDataException">The stream breaks the specification.</exception>
    public static byte[] Decode(
        ReadOnlySpan<byte> stream,
        int count,
        int strideBytes,
        MeshoptMode mode,
        MeshoptFilter filter
    )
    {
        if (!Suits(mode, strideBytes, filter))
            throw new InvalidDataException("its stride or its filter does not suit its mode");

        var (header, tailBytes) = mode switch
        {
            MeshoptMode.Attributes => (AttributesHeader, Math.Max(MinAttributesTailBytes, strideBytes)),
            MeshoptMode.Triangles => (TrianglesHeader, TrianglesTailBytes),
            _ => (IndicesHeader, IndicesTailBytes),
        };
        if (stream.Length <= tailBytes || (long)count * strideBytes > MaxCompressionRatio * stream.Length)
            throw MeshoptReader.EndsEarly;
        if (stream[0] != header)
            throw new InvalidDataException($"it starts with 0x{stream[0]:x2}, and must start with 0x{header:x2}");

        byte[] decoded = new byte[count * strideBytes];
        var data = new MeshoptReader(stream[1..^tailBytes]);
        switch (mode)
        {
            case MeshoptMode.Attributes:
                MeshoptAttributes.Decode(ref data, baseline: stream[^strideBytes..], decoded);
                break;
            case MeshoptMode.Triangles:
                new MeshoptIndices(decoded, strideBytes).DecodeTriangles(
                    ref data,
                    codeTable: stream[^tailBytes..],
                    count
                );
                break;
            default:
                new MeshoptIndices(decoded, strideBytes).DecodeSequence(ref data, count);
                break;
        }

        if (!data.IsAtEnd)
            throw new InvalidDataException("it goes on after its last element");

        MeshoptFilters.Apply(filter, decoded, strideBytes);
        return decoded;
    }

    private static bool Suits(MeshoptMode mode, int strideBytes, MeshoptFilter filter)
    {
        if (mode == MeshoptMode.Attributes)
            return strideBytes % 4 == 0;

        return (strideBytes is sizeof(ushort) or sizeof(uint)) && filter == MeshoptFilter.None;
    }
}
