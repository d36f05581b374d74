using System.Buffers.Binary;

namespace Oriel.Files;

/// <summary>
/// Decodes a glTF file's accessors to floats, each once. They may be interleaved, sparse or quantised.
/// </summary>
internal sealed class GltfAccessors(GltfFile file, GltfBuffers buffers)
{
    private static readonly string[] Types = ["SCALAR", "VEC2", "VEC3", "VEC4", "MAT4"];
    private static readonly int[] ComponentsOfTypes = [1, 2, 3, 4, 16];

    private readonly Dictionary<JsonValue, AccessorData> _decoded = [];

    /// <summary>Returns the data of the accessor that an index refers to.</summary>
    /// <param name="reference">The accessor's index.</param>
    /// <param name="count">How many elements it must have, or null for any number.</param>
    /// <param name="components">How many numbers each element may have. An error names the first choice.</param>
    public AccessorData Read(JsonValue reference, int? count, params ReadOnlySpan<int> components)
    {
        var accessor = file.Find("accessors", reference);
        var shape = ShapeOf(accessor);
        if (!components.Contains(shape.Components))
        {
            string expected = Types[Array.IndexOf(ComponentsOfTypes, components[0])];
            throw reference.Error($"its accessor holds {accessor.Required("type").Text()}, and must hold {expected}");
        }
        if (count is not null && shape.Count != count)
            throw reference.Error($"its accessor has {shape.Count} elements, and must have {count}");

        if (!_decoded.TryGetValue(accessor, out var data))
        {
            data = Decode(accessor);
            _decoded[accessor] = data;
        }

        return data;
    }

    /// <summary>
    /// Reserves memory for every accessor, so that a model past the limit is refused before any is decoded.
    /// </summary>
    public void ReserveAll()
    {
        foreach (var accessor in file.List("accessors"))
        {
            // Nothing that Oriel reads has these types.
            if (accessor["type"]?.RawText is "MAT2" or "MAT3")
                continue;

            var (count, components) = ShapeOf(accessor);
            file.Reserve((long)count * components * sizeof(float), accessor);
        }
    }

    /// <summary>
    /// Reads vertex indices. Decoding them as floats loses nothing, since a float holds every integer up to twice the
    /// limit on vertices.
    /// </summary>
    public int[] ReadIndices(JsonValue reference, int vertexCount)
    {
        float[] numbers = Read(reference, count: null, components: 1).Numbers;
        file.Reserve((long)numbers.Length * sizeof(int), reference);

        int[] indices = new int[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            float index = numbers[i];
            if (index < 0 || index >= vertexCount || !float.IsInteger(index))
                throw reference.Error($"the index {index} is outside the {vertexCount} vertices");
            indices[i] = (int)index;
        }

        return indices;
    }

    private static (int Count, int Components) ShapeOf(JsonValue accessor)
    {
        int count = accessor.Required("count").Integer(0, int.MaxValue);
        int type = accessor.Required("type").Choice(Types);
        return (count, ComponentsOfTypes[type]);
    }

    private AccessorData Decode(JsonValue accessor)
    {
        var (count, components) = ShapeOf(accessor);
        var format = new ElementFormat(
            accessor.Required("componentType"),
            accessor["normalized"]?.Bool() ?? false,
            components
        );

        // An accessor without a buffer view holds zeros, but for its sparse values.
        float[] numbers = accessor["bufferView"] is null
            ? new float[count * components]
            : ReadNumbers(accessor, format, count);
        var data = new AccessorData(numbers, components);
        if (accessor["sparse"] is { } sparse)
            ApplySparse(sparse, format, data);

        // The comparison is negated so that it catches NaN too.
        int invalid = Array.FindIndex(numbers, number => !(MathF.Abs(number) <= (float)GltfFile.MaxMagnitude));
        if (invalid >= 0)
        {
            throw accessor.Error(
                $"element {invalid / components} holds {numbers[invalid]}, which is not a usable number"
            );
        }

        return data;
    }

    /// <summary>Overwrites the elements that a sparse accessor lists.</summary>
    private void ApplySparse(JsonValue sparse, ElementFormat format, AccessorData data)
    {
        int components = data.Components;
        int count = sparse.Required("count").Integer(0, data.Count);
        file.Reserve((long)count * (components + 1) * sizeof(float), sparse);

        var indexJson = sparse.Required("indices");
        float[] values = ReadNumbers(sparse.Required("values"), format, count);
        var indexFormat = new ElementFormat(indexJson.Required("componentType"), IsNormalised: false, Components: 1);
        float[] indices = ReadNumbers(indexJson, indexFormat, count);

        foreach (var (i, index) in indices.Index())
        {
            bool isInRange = index >= 0 && index < data.Count;
            if (!isInRange)
                throw indexJson.Error($"the index {index} is outside the {data.Count} elements");

            values.AsSpan(i * components, components).CopyTo(data.Numbers.AsSpan((int)index * components));
        }
    }

    /// <summary>
    /// Reads elements from where the "bufferView" and "byteOffset" of <paramref name="source"/> point.
    /// </summary>
    private float[] ReadNumbers(JsonValue source, ElementFormat format, int count)
    {
        var (typeJson, isNormalised, components) = format;
        var type = (GltfComponentType)typeJson.Integer(0, int.MaxValue);
        int componentBytes = type switch
        {
            GltfComponentType.SignedByte or GltfComponentType.UnsignedByte => 1,
            GltfComponentType.SignedShort or GltfComponentType.UnsignedShort => 2,
            GltfComponentType.UnsignedInt or GltfComponentType.Float => 4,
            _ => throw typeJson.Error($"{(int)type} is not a component type"),
        };
        int elementBytes = componentBytes * components;

        var (view, strideBytes) = buffers.View(source.Required("bufferView"));
        if (strideBytes == 0)
            strideBytes = elementBytes;

        long start = source["byteOffset"]?.Integer(0, int.MaxValue) ?? 0;
        long end = count == 0 ? start : start + (count - 1L) * strideBytes + elementBytes;
        if (end > view.Length)
            throw source.Error($"its {count} elements end at byte {end}, and its buffer view has {view.Length}");

        float[] numbers = new float[count * components];
        var bytes = view.Span[(int)start..];
        for (int element = 0; element < count; element++)
        {
            for (int component = 0; component < components; component++)
            {
                int offset = element * strideBytes + component * componentBytes;
                numbers[element * components + component] = ReadNumber(bytes[offset..], type, isNormalised);
            }
        }

        return numbers;
    }

    private static float ReadNumber(ReadOnlySpan<byte> bytes, GltfComponentType type, bool isNormalised)
    {
        return type switch
        {
            GltfComponentType.SignedByte => Scale((sbyte)bytes[0], sbyte.MaxValue),
            GltfComponentType.UnsignedByte => Scale(bytes[0], byte.MaxValue),
            GltfComponentType.SignedShort => Scale(BinaryPrimitives.ReadInt16LittleEndian(bytes), short.MaxValue),
            GltfComponentType.UnsignedShort => Scale(BinaryPrimitives.ReadUInt16LittleEndian(bytes), ushort.MaxValue),
            GltfComponentType.UnsignedInt => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            _ => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        };

        // Normalised integers are UNORM or SNORM, where the two lowest signed values both stand for -1.
        float Scale(float value, float max) => isNormalised ? MathF.Max(value / max, -1) : value;
    }

    /// <summary>How elements are stored. The component type stays JSON, so that an error can point at it.</summary>
    private readonly record struct ElementFormat(JsonValue ComponentType, bool IsNormalised, int Components);
}
