using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Oriel.Sensing;

/// <summary>
/// Up to 32 axis-aligned boxes, which are tested eight at a time with SIMD. Each query returns a mask with one bit for
/// each box.
/// </summary>
internal sealed class BoxBundle
{
    private const int Lanes = 8;
    private const int MaxBoxes = 32;

    private readonly Packet[] _packets;
    private readonly uint _usedMask;

    public BoxBundle(Bounds[] boxes)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(boxes.Length, MaxBoxes);
        _packets = new Packet[(boxes.Length + Lanes - 1) / Lanes];
        _usedMask = (uint)((1L << boxes.Length) - 1);
        for (int i = 0; i < boxes.Length; i++)
        {
            Set(i, boxes[i]);
        }
    }

    public void Set(int index, in Bounds box)
    {
        ref var packet = ref _packets[index / Lanes];
        int lane = index % Lanes;
        packet.MinX = packet.MinX.WithElement(lane, box.Min.X);
        packet.MinY = packet.MinY.WithElement(lane, box.Min.Y);
        packet.MinZ = packet.MinZ.WithElement(lane, box.Min.Z);
        packet.MaxX = packet.MaxX.WithElement(lane, box.Max.X);
        packet.MaxY = packet.MaxY.WithElement(lane, box.Max.Y);
        packet.MaxZ = packet.MaxZ.WithElement(lane, box.Max.Z);
    }

    /// <summary>The boxes that a ray hits within a distance, by the slab test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint HitBy(Vector3 origin, Vector3 inverseDirection, float maxMetres)
    {
        uint mask = 0;
        for (int i = 0; i < _packets.Length; i++)
        {
            ref readonly var packet = ref _packets[i];
            Vector256<float> enter = default;
            Vector256<float> leave = Vector256.Create(maxMetres);
            ClipToSlab(packet.MinX, packet.MaxX, origin.X, inverseDirection.X, ref enter, ref leave);
            ClipToSlab(packet.MinY, packet.MaxY, origin.Y, inverseDirection.Y, ref enter, ref leave);
            ClipToSlab(packet.MinZ, packet.MaxZ, origin.Z, inverseDirection.Z, ref enter, ref leave);
            mask |= Vector256.LessThanOrEqual(enter, leave).ExtractMostSignificantBits() << (i * Lanes);
        }

        return mask & _usedMask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Containing(Vector3 point)
    {
        uint mask = 0;
        for (int i = 0; i < _packets.Length; i++)
        {
            ref readonly var packet = ref _packets[i];
            var inside =
                Between(packet.MinX, packet.MaxX, point.X)
                & Between(packet.MinY, packet.MaxY, point.Y)
                & Between(packet.MinZ, packet.MaxZ, point.Z);
            mask |= inside.ExtractMostSignificantBits() << (i * Lanes);
        }

        return mask & _usedMask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClipToSlab(
        Vector256<float> min,
        Vector256<float> max,
        float origin,
        float inverseDirection,
        ref Vector256<float> enter,
        ref Vector256<float> leave
    )
    {
        Vector256<float> first = (min - Vector256.Create(origin)) * inverseDirection;
        Vector256<float> second = (max - Vector256.Create(origin)) * inverseDirection;
        enter = Vector256.MaxNative(enter, Vector256.MinNative(first, second));
        leave = Vector256.MinNative(leave, Vector256.MaxNative(first, second));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Between(Vector256<float> min, Vector256<float> max, float value) =>
        Vector256.LessThanOrEqual(min, Vector256.Create(value))
        & Vector256.LessThanOrEqual(Vector256.Create(value), max);

    /// <summary>Eight boxes, as a structure of arrays.</summary>
    private struct Packet
    {
        public Vector256<float> MinX;
        public Vector256<float> MinY;
        public Vector256<float> MinZ;
        public Vector256<float> MaxX;
        public Vector256<float> MaxY;
        public Vector256<float> MaxZ;
    }
}
