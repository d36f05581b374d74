namespace Oriel.Planning;

/// <summary>
/// The 64-bit keys that order draws: the high half decides, and the low half breaks ties. Distances go in as the bits
/// of their squares, since the bits of a float that is not negative sort as its value does.
/// </summary>
internal static class SortKey
{
    /// <summary>The group of a blended item that is sorted by itself.</summary>
    public const int NoGroup = 0;

    /// <summary>For portals: by the distance to the centre.</summary>
    public static ulong FrontToBack(in Bounds bounds, Vector3 eye) => DistanceToCentre(bounds, eye);

    /// <summary>For blended items. Items with the same bounds and group stay together.</summary>
    public static ulong BackToFront(in Bounds bounds, Vector3 eye, int group) =>
        Pack(~DistanceToCentre(bounds, eye), (uint)group);

    /// <summary>For portal surfaces: one instanced draw for each batch, with its nearest instance first.</summary>
    public static ulong BatchThenCentre(int batch, in Bounds bounds, Vector3 eye) =>
        Pack((uint)batch, DistanceToCentre(bounds, eye));

    /// <summary>
    /// The same for opaque items, but by the farthest corner. A floor or a wall is then drawn after what stands in
    /// front of it, wherever its centre is, so early-Z rejects more of it.
    /// </summary>
    public static ulong BatchThenFarthestCorner(int batch, in Bounds bounds, Vector3 eye)
    {
        var toCorner = Vector3.Max(bounds.Max - eye, eye - bounds.Min);
        return Pack((uint)batch, BitConverter.SingleToUInt32Bits(toCorner.LengthSquared()));
    }

    /// <summary>
    /// For whole opaque draws: front to back by the first instance. Draws that write their own coverage come last,
    /// because they cost the GPU its early depth writes.
    /// </summary>
    public static ulong OfOpaqueDraw(bool writesCoverage, ulong firstInstanceKey) =>
        Pack(writesCoverage ? 1u : 0, (uint)firstInstanceKey);

    /// <summary>Whether two <see cref="BackToFront"/> keys belong to parts of one object.</summary>
    public static bool AreInOneGroup(ulong first, ulong second) => first == second && (uint)first != NoGroup;

    private static uint DistanceToCentre(in Bounds bounds, Vector3 eye) =>
        BitConverter.SingleToUInt32Bits(Vector3.DistanceSquared(bounds.Centre, eye));

    private static ulong Pack(uint high, uint low) => ((ulong)high << 32) | low;
}
