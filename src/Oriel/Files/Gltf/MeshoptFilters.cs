using System.Runtime.InteropServices;

namespace Oriel.Files;

/// <summary>The filters of EXT_meshopt_compression, in the order of the specification.</summary>
internal enum MeshoptFilter
{
    None,
    Octahedral,
    Quaternion,
    Exponential,
}

/// <summary>Undoes the filters of EXT_meshopt_compression, in place.</summary>
internal static class MeshoptFilters
{
    public static void Apply(MeshoptFilter filter, Span<byte> bytes, int strideBytes)
    {
        switch (filter, strideBytes)
        {
            case (MeshoptFilter.None, _):
                break;
            case (MeshoptFilter.Octahedral, 4):
                DecodeOctahedral(MemoryMarshal.Cast<byte, sbyte>(bytes));
                break;
            case (MeshoptFilter.Octahedral, 8):
                DecodeOctahedral(MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case (MeshoptFilter.Quaternion, 8):
                DecodeQuaternions(MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case (MeshoptFilter.Exponential, _):
                DecodeExponential(MemoryMarshal.Cast<byte, int>(bytes));
                break;
            default:
                throw new InvalidDataException($"its filter takes no stride of {strideBytes}");
        }
    }

    /// <summary>
    /// Decodes octahedral unit vectors. Each element holds x, y, the number that stands for 1, and a fourth number that
    /// is left as it is.
    /// </summary>
    private static void DecodeOctahedral<T>(Span<T> numbers)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (int start = 0; start < numbers.Length; start += 4)
        {
            var element = numbers.Slice(start, 4);
            float one = float.CreateTruncating(element[2]);
            var xy = new Vector2(float.CreateTruncating(element[0]), float.CreateTruncating(element[1])) / one;
            float z = 1 - Vector2.Sum(Vector2.Abs(xy));

            // The lower half of the octahedron is stored folded outwards.
            xy -= Vector2.CopySign(new Vector2(MathF.Min(z, 0)), xy);

            var direction = Vector3.Normalize(new Vector3(xy, z)) * float.CreateTruncating(T.MaxValue);
            for (int axis = 0; axis < 3; axis++)
            {
                element[axis] = T.CreateSaturating(MathF.Round(direction[axis]));
            }
        }
    }

    /// <summary>
    /// Decodes quaternions that are stored as their three smallest components, which lie within 1 / sqrt(2). The low
    /// two bits of the fourth number say which component was left out. With both set, it is the number that stands for
    /// 1.
    /// </summary>
    private static void DecodeQuaternions(Span<short> numbers)
    {
        const int IndexMask = 0b11;
        for (int start = 0; start < numbers.Length; start += 4)
        {
            var element = numbers.Slice(start, 4);
            int largestIndex = element[3] & IndexMask;
            int one = element[3] | IndexMask;

            var smallest = new Vector3(element[0], element[1], element[2]) / (one * MathF.Sqrt(2));
            float largest = MathF.Sqrt(MathF.Max(0, 1 - smallest.LengthSquared()));
            var components = new Vector4(smallest, largest) * short.MaxValue;

            // The three that were stored follow the largest, cyclically.
            for (int i = 0; i < 4; i++)
            {
                element[(largestIndex + 1 + i) % 4] = short.CreateSaturating(MathF.Round(components[i]));
            }
        }
    }

    /// <summary>Decodes floats that are stored as a signed 8-bit exponent above a signed 24-bit mantissa.</summary>
    private static void DecodeExponential(Span<int> numbers)
    {
        foreach (ref int number in numbers)
        {
            int exponent = number >> 24;
            int mantissa = (number << 8) >> 8; // The shifts extend its sign.
            number = BitConverter.SingleToInt32Bits(MathF.ScaleB(mantissa, exponent));
        }
    }
}
