using System.Buffers.Binary;

namespace Oriel.Files;

/// <summary>
/// Decodes the two index bitstreams of EXT_meshopt_compression into a buffer of 16-bit or 32-bit indices.
/// </summary>
/// <remarks>
/// The triangle stream has one code byte for each triangle, and then the extra data that some codes need. A triangle
/// usually shares an edge with a recent one, and a vertex is usually either a recent one or the next unused one.
/// </remarks>
internal sealed class MeshoptIndices(byte[] output, int strideBytes)
{
    /// <summary>
    /// The high half of a triangle's code if it shares no edge. Any other value is the age of the edge.
    /// </summary>
    private const int NoSharedEdge = 15;

    // Codes for one vertex. The others refer to a recent vertex by its age.
    private const int NextUnused = 0;
    private const int LastMinusOne = 13; // Only beside a shared edge.
    private const int LastPlusOne = 14; // Only beside a shared edge.
    private const int DeltaFromLast = 15;

    /// <summary>
    /// With no shared edge, a low half below this is an index into the table of codes at the stream's end.
    /// </summary>
    private const int CodeTableEntries = 14;

    private readonly Fifo<(int From, int To)> _edges = new();
    private readonly Fifo<int> _vertices = new();

    private int _nextUnused;

    /// <summary>The last index that was coded as a difference.</summary>
    private int _last;

    private int _outputOffset;

    public void DecodeTriangles(ref MeshoptReader data, ReadOnlySpan<byte> codeTable, int indexCount)
    {
        if (indexCount % 3 != 0)
            throw new InvalidDataException("its indices do not make whole triangles");

        foreach (byte code in data.ReadBytes(indexCount / 3))
        {
            var (high, low) = Nibbles(code);
            var (a, b, c) =
                high == NoSharedEdge
                    ? ReadSeparateTriangle(ref data, low, codeTable)
                    : ReadAdjacentTriangle(ref data, edgeAge: high, vertexCode: low);

            // Edges are stored reversed, as a neighbour with the same winding will use them.
            _edges.Push((c, b));
            _edges.Push((a, c));

            Write(a);
            Write(b);
            Write(c);
        }
    }

    /// <summary>
    /// Decodes indices of any topology. Each is a delta from one of two baselines, which its lowest bit picks.
    /// </summary>
    public void DecodeSequence(ref MeshoptReader data, int indexCount)
    {
        Span<int> baselines = [0, 0];
        for (int i = 0; i < indexCount; i++)
        {
            uint code = data.ReadVarint();
            int baseline = (int)(code & 1);
            baselines[baseline] += MeshoptReader.FromZigzag(code >> 1);
            Write(baselines[baseline]);
        }
    }

    private static (int High, int Low) Nibbles(byte value) => (value >> 4, value & 0xF);

    private (int A, int B, int C) ReadAdjacentTriangle(ref MeshoptReader data, int edgeAge, int vertexCode)
    {
        var (a, b) = _edges[edgeAge];
        int c = vertexCode switch
        {
            NextUnused => TakeNextUnused(),
            LastMinusOne => MoveLast(-1),
            LastPlusOne => MoveLast(1),
            DeltaFromLast => ReadDeltaFromLast(ref data),
            _ => _vertices[vertexCode],
        };
        if (vertexCode is NextUnused or LastMinusOne or LastPlusOne or DeltaFromLast)
            _vertices.Push(c);

        return (a, b, c);
    }

    private (int A, int B, int C) ReadSeparateTriangle(ref MeshoptReader data, int code, ReadOnlySpan<byte> codeTable)
    {
        // The codes of the second and third vertices share a byte. A zero there, outside the table, restarts the count.
        bool isInTable = code < CodeTableEntries;
        byte pair = isInTable ? codeTable[code] : data.ReadByte();
        if (!isInTable && pair == 0)
            _nextUnused = 0;

        var (codeB, codeC) = Nibbles(pair);
        int a = code == DeltaFromLast ? ReadDeltaFromLast(ref data) : TakeNextUnused();
        int b = ReadVertex(ref data, codeB);
        int c = ReadVertex(ref data, codeC);

        _vertices.Push(a);
        if (codeB is NextUnused or DeltaFromLast)
            _vertices.Push(b);
        if (codeC is NextUnused or DeltaFromLast)
            _vertices.Push(c);
        _edges.Push((b, a));

        return (a, b, c);
    }

    private int ReadVertex(ref MeshoptReader data, int code) =>
        code switch
        {
            NextUnused => TakeNextUnused(),
            DeltaFromLast => ReadDeltaFromLast(ref data),
            _ => _vertices[code - 1],
        };

    private int TakeNextUnused() => _nextUnused++;

    private int ReadDeltaFromLast(ref MeshoptReader data) => MoveLast(MeshoptReader.FromZigzag(data.ReadVarint()));

    private int MoveLast(int delta)
    {
        _last += delta;
        return _last;
    }

    private void Write(int index)
    {
        var destination = output.AsSpan(_outputOffset);
        if (strideBytes == sizeof(ushort))
        {
            BinaryPrimitives.WriteUInt16LittleEndian(destination, (ushort)index);
        }
        else
        {
            BinaryPrimitives.WriteInt32LittleEndian(destination, index);
        }

        _outputOffset += strideBytes;
    }

    /// <summary>A ring buffer of the last 16 values, indexed by age: the newest is at 0.</summary>
    private sealed class Fifo<T>
    {
        private const int Size = 16;
        private const int WrapMask = Size - 1;

        private readonly T[] _values = new T[Size];
        private int _newest;

        public T this[int age] => _values[(_newest - age) & WrapMask];

        public void Push(T value)
        {
            _newest = (_newest + 1) & WrapMask;
            _values[_newest] = value;
        }
    }
}
