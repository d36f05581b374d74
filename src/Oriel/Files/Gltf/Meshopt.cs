using System.Buffers.Binary;

namespace Oriel.Files;

internal enum MeshoptMode
{
    Attributes,
    Triangles,
    Indices,
}

/// <summary>Decodes the three bitstreams of EXT_meshopt_compression.</summary>
internal static class Meshopt
{
    /// <exception cref="InvalidDataException">The stream breaks the specification.</exception>
    public static byte[] Decode(
        ReadOnlySpan<byte> stream,
        int count,
        int strideBytes,
        MeshoptMode mode,
        MeshoptFilter filter
    )
    {
        if (
            mode == MeshoptMode.Attributes
                ? strideBytes % 4 != 0
                : strideBytes is not (2 or 4) || filter != MeshoptFilter.None
        )
        {
            throw new InvalidDataException("its stride or its filter does not suit its mode");
        }
        var (header, tailBytes) = mode switch
        {
            MeshoptMode.Attributes => (0xA0, Math.Max(32, strideBytes)),
            MeshoptMode.Triangles => (0xE1, 16),
            _ => (0xD1, 4),
        };

        // No stream packs more than 64 bytes into one.
        if (stream.Length <= tailBytes || (long)count * strideBytes > 64L * stream.Length)
            throw Reader.EndsEarly;
        if (stream[0] != header)
            throw new InvalidDataException($"it starts with 0x{stream[0]:x2}, and must start with 0x{header:x2}");

        byte[] decoded = new byte[count * strideBytes];
        var data = new Reader(stream[1..^tailBytes]);
        if (mode == MeshoptMode.Attributes)
        {
            Attributes(ref data, stream[^strideBytes..], decoded);
        }
        else if (mode == MeshoptMode.Triangles)
        {
            Triangles(ref data, stream[^tailBytes..], count, new IndexWriter(decoded, strideBytes));
        }
        else
        {
            Indices(ref data, count, new IndexWriter(decoded, strideBytes));
        }
        if (!data.IsAtEnd)
            throw new InvalidDataException("it goes on after its last element");
        MeshoptFilters.Apply(filter, decoded, strideBytes);
        return decoded;
    }

    /// <summary>
    /// Blocks of elements; in each, every byte of the element has a run of differences, in groups of 16.
    /// </summary>
    private static void Attributes(ref Reader data, ReadOnlySpan<byte> baseline, Span<byte> decoded)
    {
        const int Group = 16;
        int stride = baseline.Length;
        int count = decoded.Length / stride;
        int blockElements = Math.Min(8192 / stride / Group * Group, 256);
        for (int block = 0; block < count; block += blockElements)
        {
            int end = Math.Min(count, block + blockElements);
            int groups = (end - block + Group - 1) / Group;
            for (int lane = 0; lane < stride; lane++)
            {
                int value = block == 0 ? baseline[lane] : decoded[(block - 1) * stride + lane];
                var widths = data.Take((groups + 3) / 4);
                for (int group = 0; group < groups; group++)
                {
                    int code = widths[group / 4] >> (2 * (group % 4)) & 3;
                    int bits = code == 0 ? 0 : 1 << code;
                    int all = (1 << bits) - 1;
                    var packed = data.Take(bits * Group / 8);
                    for (int i = 0, element = block + group * Group; i < Group; i++, element++)
                    {
                        int difference = bits == 0 ? 0 : packed[i * bits / 8] >> (8 - bits - i * bits % 8) & all;
                        value += Signed((uint)(bits is 2 or 4 && difference == all ? data.Byte() : difference));
                        if (element < end)
                            decoded[element * stride + lane] = (byte)value;
                    }
                }
            }
        }
    }

    private static void Triangles(ref Reader data, ReadOnlySpan<byte> table, int count, IndexWriter output)
    {
        if (count % 3 != 0)
            throw new InvalidDataException("its indices do not make whole triangles");
        var edges = new Recent<(int, int)>();
        var vertices = new Recent<int>();
        int next = 0;
        int last = 0;
        foreach (byte code in data.Take(count / 3))
        {
            int a;
            int b;
            int c;
            int low = code & 15;
            if (code < 0xF0)
            {
                (a, b) = edges[code >> 4];
                c = low switch
                {
                    0 => next++,
                    13 => --last,
                    14 => ++last,
                    15 => last += Signed(data.Varint()),
                    _ => vertices[low],
                };
                if (low is 0 or >= 13)
                    vertices.Push(c);
            }
            else
            {
                int pair = low < 14 ? table[low] : data.Byte();
                int second = pair >> 4;
                int third = pair & 15;
                if (low >= 14 && pair == 0)
                    next = 0;
                a = low == 15 ? last += Signed(data.Varint()) : next++;
                b =
                    second == 0 ? next++
                    : second == 15 ? last += Signed(data.Varint())
                    : vertices[second - 1];
                c =
                    third == 0 ? next++
                    : third == 15 ? last += Signed(data.Varint())
                    : vertices[third - 1];
                vertices.Push(a);
                if (second is 0 or 15)
                    vertices.Push(b);
                if (third is 0 or 15)
                    vertices.Push(c);
                edges.Push((b, a));
            }

            edges.Push((c, b));
            edges.Push((a, c));
            foreach (int index in (ReadOnlySpan<int>)[a, b, c])
            {
                output.Write(index);
            }
        }
    }

    private static void Indices(ref Reader data, int count, IndexWriter output)
    {
        Span<int> baselines = [0, 0];
        for (int i = 0; i < count; i++)
        {
            uint code = data.Varint();
            output.Write(baselines[(int)(code & 1)] += Signed(code >> 1));
        }
    }

    /// <summary>Undoes the zigzag 0, -1, 1, -2, ...</summary>
    private static int Signed(uint code) => (int)(code >> 1) ^ -(int)(code & 1);

    private ref struct Reader(ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;

        public static InvalidDataException EndsEarly => new("it ends before its last element");

        public readonly bool IsAtEnd => _rest.IsEmpty;

        public ReadOnlySpan<byte> Take(int count)
        {
            var taken = count <= _rest.Length ? _rest[..count] : throw EndsEarly;
            _rest = _rest[count..];
            return taken;
        }

        public byte Byte() => Take(1)[0];

        public uint Varint()
        {
            uint value = 0;
            uint part = 0x80;
            for (int shift = 0; shift < 32 && part >= 0x80; shift += 7)
            {
                value |= ((part = Byte()) & 0x7F) << shift;
            }
            return value;
        }
    }

    private struct IndexWriter(byte[] bytes, int strideBytes)
    {
        private int _at;

        public void Write(int index)
        {
            if (strideBytes == 2)
            {
                BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(_at), (ushort)index);
            }
            else
            {
                BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(_at), index);
            }
            _at += strideBytes;
        }
    }

    /// <summary>The last 16 values, the newest at 0.</summary>
    private sealed class Recent<T>
    {
        private readonly T[] _values = new T[16];
        private int _newest;

        public T this[int age] => _values[(_newest - age) & 15];

        public void Push(T value) => _values[++_newest & 15] = value;
    }
}
