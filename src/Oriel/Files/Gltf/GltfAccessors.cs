using System.Buffers.Binary;

namespace Oriel.Files;

/// <summary>An accessor's elements, each of <paramref name="Width"/> finite numbers.</summary>
internal sealed record Elements(float[] Numbers, int Width)
{
    public int Count => Numbers.Length / Width;

    public ReadOnlySpan<float> this[int index] => Numbers.AsSpan(index * Width, Width);

    /// <summary>With <paramref name="w"/> and zeros for the numbers that it lacks.</summary>
    public Vector4 Vector(int index, float w = 0)
    {
        var at = this[index];
        return new(at[0], Width > 1 ? at[1] : 0, Width > 2 ? at[2] : 0, Width > 3 ? at[3] : w);
    }
}

/// <summary>Decodes a glTF file's accessors, each once: interleaved, sparse and quantised ones alike.</summary>
internal sealed class GltfAccessors(GltfFile file, GltfBuffers buffers)
{
    private const int SignedByte = 5120;
    private const int UnsignedByte = 5121;
    private const int SignedShort = 5122;
    private const int UnsignedShort = 5123;
    private const int UnsignedInt = 5125;
    private const int Float = 5126;

    private static readonly string[] Types = ["SCALAR", "VEC2", "VEC3", "VEC4", "MAT4"];
    private static readonly int[] Widths = [1, 2, 3, 4, 16];

    private readonly Dictionary<JsonValue, Elements> _read = [];

    /// <summary>
    /// Checks that its elements have one of those widths, and if a count is given, that there are so many.
    /// </summary>
    public Elements Read(JsonValue reference, int? count, params ReadOnlySpan<int> widths)
    {
        var accessor = file.Find("accessors", reference);
        var (given, width) = ShapeOf(accessor);
        if (!widths.Contains(width))
        {
            throw reference.Error(
                $"its accessor holds {accessor.Required("type").Text()}, and must hold {Types[Array.IndexOf(Widths, widths[0])]}"
            );
        }
        if (count is not null && given != count)
            throw reference.Error($"its accessor has {given} elements, and must have {count}");
        return _read.TryGetValue(accessor, out var elements) ? elements : _read[accessor] = Decode(accessor);
    }

    /// <summary>
    /// Spends for all of them at once, so that a model past the limit is refused before any is decoded.
    /// </summary>
    public void Budget()
    {
        foreach (var accessor in file.List("accessors"))
        {
            if (accessor["type"]?.RawText is not ("MAT2" or "MAT3") && ShapeOf(accessor) is var (count, width))
                file.Spend(4L * count * width, accessor);
        }
    }

    /// <summary>Floats hold whole numbers exactly up to twice the limit on vertices.</summary>
    public int[] ReadIndices(JsonValue reference, int vertices)
    {
        float[] numbers = Read(reference, null, 1).Numbers;
        file.Spend(4L * numbers.Length, reference);
        return Array.ConvertAll(numbers, index =>
            index >= 0 && index < vertices && float.IsInteger(index)
                ? (int)index
                : throw reference.Error($"the index {index} is outside the {vertices} vertices")
        );
    }

    private static (int Count, int Width) ShapeOf(JsonValue accessor) =>
        (accessor.Required("count").Whole(0, int.MaxValue), Widths[accessor.Required("type").Choice(Types)]);

    private Elements Decode(JsonValue accessor)
    {
        var (count, width) = ShapeOf(accessor);
        var type = accessor.Required("componentType");
        bool normalised = accessor["normalized"]?.Flag() ?? false;
        float[] numbers = accessor["bufferView"] is null
            ? new float[count * width]
            : Numbers(accessor, type, normalised, count, width);
        if (accessor["sparse"] is { } sparse)
        {
            int replaced = sparse.Required("count").Whole(0, count);
            file.Spend(4L * replaced * (width + 1), sparse);
            var places = sparse.Required("indices");
            float[] values = Numbers(sparse.Required("values"), type, normalised, replaced, width);
            foreach (var (i, place) in Numbers(places, places.Required("componentType"), false, replaced, 1).Index())
            {
                if (!(place >= 0 && place < count))
                    throw places.Error($"the index {place} is outside the {count} elements");
                values.AsSpan(i * width, width).CopyTo(numbers.AsSpan((int)place * width));
            }
        }

        int bad = Array.FindIndex(numbers, number => !(MathF.Abs(number) <= 1e15f));
        return bad < 0
            ? new Elements(numbers, width)
            : throw accessor.Error($"element {bad / width} holds {numbers[bad]}, which is not a usable number");
    }

    private float[] Numbers(JsonValue holder, JsonValue componentType, bool normalised, int count, int width)
    {
        int type = componentType.Whole(0, int.MaxValue);
        int size = type switch
        {
            SignedByte or UnsignedByte => 1,
            SignedShort or UnsignedShort => 2,
            UnsignedInt or Float => 4,
            _ => throw componentType.Error($"{type} is not a component type"),
        };
        var (view, stride) = buffers.View(holder.Required("bufferView"));
        stride = stride == 0 ? size * width : stride;
        long start = holder["byteOffset"]?.Whole(0, int.MaxValue) ?? 0;
        long end = count == 0 ? start : start + (count - 1L) * stride + size * width;
        if (end > view.Length)
            throw holder.Error($"its {count} elements end at byte {end}, and its buffer view has {view.Length}");

        float[] numbers = new float[count * width];
        var bytes = view.Span[(int)start..];
        for (int element = 0, next = 0; element < count; element++)
        {
            for (int i = 0; i < width; i++)
            {
                numbers[next++] = Number(bytes[(element * stride + i * size)..], type, normalised);
            }
        }

        return numbers;
    }

    private static float Number(ReadOnlySpan<byte> bytes, int type, bool normalised)
    {
        var (value, one) = type switch
        {
            Float => (BinaryPrimitives.ReadSingleLittleEndian(bytes), 0f),
            SignedByte => ((sbyte)bytes[0], sbyte.MaxValue),
            UnsignedByte => (bytes[0], byte.MaxValue),
            SignedShort => (BinaryPrimitives.ReadInt16LittleEndian(bytes), short.MaxValue),
            UnsignedShort => (BinaryPrimitives.ReadUInt16LittleEndian(bytes), ushort.MaxValue),
            _ => (BinaryPrimitives.ReadUInt32LittleEndian(bytes), 0f),
        };
        return normalised && one > 0 ? MathF.Max(value / one, -1) : value;
    }
}
