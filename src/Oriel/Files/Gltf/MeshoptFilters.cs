using System.Runtime.InteropServices;

namespace Oriel.Files;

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
                Directions(MemoryMarshal.Cast<byte, sbyte>(bytes));
                break;
            case (MeshoptFilter.Octahedral, 8):
                Directions(MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case (MeshoptFilter.Quaternion, 8):
                Rotations(MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case (MeshoptFilter.Exponential, _):
                Floats(MemoryMarshal.Cast<byte, int>(bytes));
                break;
            default:
                throw new InvalidDataException($"its filter takes no stride of {strideBytes}");
        }
    }

    private static void Directions<T>(Span<T> numbers)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (int at = 0; at < numbers.Length; at += 4)
        {
            var flat =
                new Vector2(float.CreateTruncating(numbers[at]), float.CreateTruncating(numbers[at + 1]))
                / float.CreateTruncating(numbers[at + 2]);
            float z = 1 - Vector2.Sum(Vector2.Abs(flat));

            // The lower half of the octahedron is folded outwards.
            var direction =
                Vector3.Normalize(new Vector3(flat - Vector2.CopySign(new Vector2(MathF.Min(z, 0)), flat), z))
                * float.CreateTruncating(T.MaxValue);
            for (int axis = 0; axis < 3; axis++)
            {
                numbers[at + axis] = T.CreateSaturating(MathF.Round(direction[axis]));
            }
        }
    }

    private static void Rotations(Span<short> numbers)
    {
        for (int at = 0; at < numbers.Length; at += 4)
        {
            int largest = numbers[at + 3] & 3;
            var others =
                new Vector3(numbers[at], numbers[at + 1], numbers[at + 2]) / ((numbers[at + 3] | 3) * MathF.Sqrt(2));
            var rotation = new Vector4(others, MathF.Sqrt(MathF.Max(0, 1 - others.LengthSquared()))) * short.MaxValue;
            for (int i = 0; i < 4; i++)
            {
                numbers[at + (largest + 1 + i) % 4] = short.CreateSaturating(MathF.Round(rotation[i]));
            }
        }
    }

    private static void Floats(Span<int> numbers)
    {
        foreach (ref int number in numbers)
        {
            number = BitConverter.SingleToInt32Bits(MathF.ScaleB(number << 8 >> 8, number >> 24));
        }
    }
}
