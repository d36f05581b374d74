using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Oriel.Sensing;

/// <summary>Up to 32 boxes, tested eight at a time. An answer has a bit for each box.</summary>
internal sealed class BoxBundle
{
    private const int Lanes = 8;

    private readonly Eight[] _eights;
    private readonly uint _all;

    public BoxBundle(Bounds[] boxes)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(boxes.Length, 32);
        _eights = new Eight[(boxes.Length + Lanes - 1) / Lanes];
        _all = (uint)((1L << boxes.Length) - 1);
        for (int i = 0; i < boxes.Length; i++)
        {
            Set(i, boxes[i]);
        }
    }

    public void Set(int index, in Bounds box)
    {
        ref var eight = ref _eights[index / Lanes];
        int lane = index % Lanes;
        eight.MinX = eight.MinX.WithElement(lane, box.Min.X);
        eight.MinY = eight.MinY.WithElement(lane, box.Min.Y);
        eight.MinZ = eight.MinZ.WithElement(lane, box.Min.Z);
        eight.MaxX = eight.MaxX.WithElement(lane, box.Max.X);
        eight.MaxY = eight.MaxY.WithElement(lane, box.Max.Y);
        eight.MaxZ = eight.MaxZ.WithElement(lane, box.Max.Z);
    }

    /// <summary>Those that a ray meets before it has gone that far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint MetBy(Vector3 origin, Vector3 inverseDirection, float withinMetres)
    {
        uint met = 0;
        for (int i = 0; i < _eights.Length; i++)
        {
            ref readonly var eight = ref _eights[i];
            Vector256<float> enter = default;
            Vector256<float> leave = Vector256.Create(withinMetres);
            Narrow(eight.MinX, eight.MaxX, origin.X, inverseDirection.X, ref enter, ref leave);
            Narrow(eight.MinY, eight.MaxY, origin.Y, inverseDirection.Y, ref enter, ref leave);
            Narrow(eight.MinZ, eight.MaxZ, origin.Z, inverseDirection.Z, ref enter, ref leave);
            met |= Vector256.LessThanOrEqual(enter, leave).ExtractMostSignificantBits() << (i * Lanes);
        }

        return met & _all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Holding(Vector3 point)
    {
        uint holding = 0;
        for (int i = 0; i < _eights.Length; i++)
        {
            ref readonly var eight = ref _eights[i];
            var inside =
                Between(eight.MinX, eight.MaxX, point.X)
                & Between(eight.MinY, eight.MaxY, point.Y)
                & Between(eight.MinZ, eight.MaxZ, point.Z);
            holding |= inside.ExtractMostSignificantBits() << (i * Lanes);
        }

        return holding & _all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Narrow(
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

    private struct Eight
    {
        public Vector256<float> MinX;
        public Vector256<float> MinY;
        public Vector256<float> MinZ;
        public Vector256<float> MaxX;
        public Vector256<float> MaxY;
        public Vector256<float> MaxZ;
    }
}
