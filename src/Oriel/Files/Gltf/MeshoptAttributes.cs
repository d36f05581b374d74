namespace Oriel.Files;

/// <summary>
/// Decodes the attribute bitstream of EXT_meshopt_compression. Elements come in blocks. Within a block, each byte of
/// the element (a lane) has its own sequence of deltas from the element before, which are bit-packed in groups of 16.
/// </summary>
internal static class MeshoptAttributes
{
    private const int GroupSize = 16;
    private const int MaxBlockBytes = 8192;
    private const int MaxBlockElements = 256;

    // A lane starts with a two-bit code for each of its groups, which gives the bits of each delta there.
    private const int CodeBits = 2;
    private const int CodeMask = (1 << CodeBits) - 1;
    private const int CodesPerByte = 8 / CodeBits;

    private static ReadOnlySpan<byte> DeltaBitsOfCode => [0, 2, 4, 8];

    /// <summary>
    /// Fills <paramref name="decoded"/>. The first element's deltas are from <paramref name="baseline"/>.
    /// </summary>
    public static void Decode(ref MeshoptReader data, ReadOnlySpan<byte> baseline, Span<byte> decoded)
    {
        int stride = baseline.Length;
        int count = decoded.Length / stride;
        int groupsPerBlock = MaxBlockBytes / stride / GroupSize;
        int blockElements = Math.Min(groupsPerBlock * GroupSize, MaxBlockElements);

        Span<byte> deltas = stackalloc byte[MaxBlockElements];
        for (int first = 0; first < count; first += blockElements)
        {
            int elements = Math.Min(blockElements, count - first);
            for (int lane = 0; lane < stride; lane++)
            {
                ReadLane(ref data, elements, deltas);

                int value = first == 0 ? baseline[lane] : decoded[(first - 1) * stride + lane];
                for (int i = 0; i < elements; i++)
                {
                    value += MeshoptReader.FromZigzag(deltas[i]);
                    decoded[(first + i) * stride + lane] = (byte)value;
                }
            }
        }
    }

    /// <summary>Reads the zigzag-coded deltas of one lane of a block. Its last group is padded to full size.</summary>
    private static void ReadLane(ref MeshoptReader data, int elements, scoped Span<byte> deltas)
    {
        int groups = (elements + GroupSize - 1) / GroupSize;
        var codes = data.ReadBytes((groups + CodesPerByte - 1) / CodesPerByte);
        for (int group = 0; group < groups; group++)
        {
            var (codeByte, position) = Math.DivRem(group, CodesPerByte);
            int code = (codes[codeByte] >> (CodeBits * position)) & CodeMask;
            ReadGroup(ref data, DeltaBitsOfCode[code], deltas.Slice(group * GroupSize, GroupSize));
        }
    }

    private static void ReadGroup(ref MeshoptReader data, int deltaBits, scoped Span<byte> deltas)
    {
        var packed = data.ReadBytes(deltaBits * GroupSize / 8);
        if (deltaBits == 0)
        {
            deltas.Clear();
            return;
        }

        if (deltaBits == 8)
        {
            packed.CopyTo(deltas);
            return;
        }

        // Deltas are packed from the top bit down. A delta of all ones is an escape: its byte follows the group.
        int allOnes = (1 << deltaBits) - 1;
        for (int i = 0; i < GroupSize; i++)
        {
            var (byteIndex, bitsBefore) = Math.DivRem(i * deltaBits, 8);
            int delta = (packed[byteIndex] >> (8 - bitsBefore - deltaBits)) & allOnes;
            deltas[i] = delta == allOnes ? data.ReadByte() : (byte)delta;
        }
    }
}
