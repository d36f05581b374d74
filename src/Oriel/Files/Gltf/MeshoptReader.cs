namespace Oriel.Files;

/// <summary>Reads the bytes and integers of a meshopt stream in order, and throws if the stream runs out.</summary>
internal ref struct MeshoptReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public static InvalidDataException EndsEarly => new("it ends before its last element");

    public readonly bool IsAtEnd => _rest.IsEmpty;

    /// <summary>Decodes a zigzag code, in which 0, 1, 2, 3, ... stand for 0, -1, 1, -2, ...</summary>
    public static int FromZigzag(uint code) => (int)(code >> 1) ^ -(int)(code & 1);

    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        if (count > _rest.Length)
            throw EndsEarly;

        var taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }

    public byte ReadByte() => ReadBytes(1)[0];

    /// <summary>
    /// Reads an unsigned LEB128 integer: seven bits in each byte, lowest first, with the top bit set if more follow.
    /// </summary>
    public uint ReadVarint()
    {
        uint value = 0;
        for (int shift = 0; shift < 32; shift += 7)
        {
            uint part = ReadByte();
            value |= (part & 0x7F) << shift;

            bool isLast = (part & 0x80) == 0;
            if (isLast)
                break;
        }

        return value;
    }
}
