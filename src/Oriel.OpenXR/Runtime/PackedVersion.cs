namespace Oriel.OpenXR;

/// <summary>OpenXR's <c>XrVersion</c>: 16 bits of major version, 16 of minor version and 32 of patch.</summary>
internal readonly record struct PackedVersion(ulong Bits)
{
    private const int MajorShift = 48;
    private const int MinorShift = 32;

    public PackedVersion(ushort major, ushort minor)
        : this(((ulong)major << MajorShift) | ((ulong)minor << MinorShift)) { }

    public ushort Major => (ushort)(Bits >> MajorShift);

    public ushort Minor => (ushort)(Bits >> MinorShift);

    public uint Patch => (uint)Bits;

    public override string ToString() => $"{Major}.{Minor}.{Patch}";
}
