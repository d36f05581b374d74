using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A mesh in one buffer: the shapes of its vertices, which skinning replaces; their paint, which it leaves alone; its
/// indices; and its deformer's lists, which deform.comp reads.
/// </summary>
internal sealed class GpuMesh : IDisposable
{
    public const int ShapeBytes = 24;
    private const int PaintBytes = 24;

    private DescriptorSet? _deformerSet;

    public GpuMesh(GpuDevice device, Mesh mesh)
    {
        const VkBufferUsageFlags Usage =
            VkBufferUsageFlags.VertexBuffer
            | VkBufferUsageFlags.IndexBuffer
            | VkBufferUsageFlags.StorageBuffer
            | VkBufferUsageFlags.TransferDst;
        Parts = Layout.Of(mesh);
        Buffer = new GpuBuffer(device, "mesh", Parts.End, Usage, MemoryUse.Buffer);
    }

    public static VertexLayout Whole { get; } =
        new(
            [ShapeBytes, PaintBytes],
            (0, VkFormat.R32G32B32Sfloat, 0),
            (0, VkFormat.R16G16B16A16Snorm, 12),
            (1, VkFormat.R32G32Sfloat, 0),
            (1, VkFormat.R32G32Sfloat, 8),
            (1, VkFormat.R16G16B16A16Snorm, 16),
            (0, VkFormat.R8G8B8A8Snorm, 20)
        );

    public static VertexLayout WithoutTangent { get; } = Whole with { Attributes = Whole.Attributes[..^1] };

    public static VertexLayout PositionOnly { get; } = new([ShapeBytes], (0, VkFormat.R32G32B32Sfloat, 0));

    public GpuBuffer Buffer { get; }

    public Layout Parts { get; }

    /// <summary>It touches no GPU, so any thread may call it.</summary>
    public static byte[] Pack(Mesh mesh)
    {
        var parts = Layout.Of(mesh);
        byte[] bytes = new byte[parts.End];
        Span<Shape> shapes = MemoryMarshal.Cast<byte, Shape>(bytes.AsSpan());
        Span<Paint> paints = MemoryMarshal.Cast<byte, Paint>(bytes.AsSpan(parts.Paint));
        for (int i = 0; i < mesh.Vertices.Length; i++)
        {
            ref readonly var vertex = ref mesh.Vertices[i];
            var tangent = new Vector4(Unit(vertex.Tangent.AsVector3()), vertex.Tangent.W < 0 ? -1 : 1);
            shapes[i] = new Shape(
                vertex.Position,
                Four<short>.Of(Unit(vertex.Normal).AsVector4()),
                Four<sbyte>.Of(tangent)
            );
            paints[i] = new Paint(vertex.Uv, vertex.SecondUv, Four<short>.Of(Vector4.Max(vertex.Color, default)));
        }

        if (parts.HasShortIndices)
        {
            Write(Array.ConvertAll(mesh.Indices, index => (ushort)index), parts.Indices);
        }
        else
        {
            Write(mesh.Indices, parts.Indices);
        }
        if (mesh.Deformer is not { } deformer)
            return bytes;
        Write(deformer.Starts, parts.Starts);
        Write(deformer.Influences, parts.Influences);
        Write(deformer.Offsets, parts.Offsets);
        return bytes;

        void Write<T>(T[] values, int at)
            where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).CopyTo(bytes.AsSpan(at));

        static Vector3 Unit(Vector3 vector) =>
            Vector3.Normalize(vector) is var unit && Require.IsFinite(unit) ? unit : default;
    }

    /// <summary>With <paramref name="deformed"/>, its shapes come from there.</summary>
    public void Bind(CommandList commands, GpuBuffer? deformed = null, long deformedOffsetBytes = 0)
    {
        commands.BindVertices(deformed ?? Buffer, deformedOffsetBytes, Buffer, Parts.Paint);
        commands.BindIndices(Buffer, Parts.Indices, Parts.HasShortIndices);
    }

    public DescriptorSet DeformerSet(PipelineLayout layout, int number)
    {
        if (_deformerSet is null)
            (_deformerSet = new DescriptorSet(layout, number)).Set(0, Buffer);
        return _deformerSet;
    }

    public void Dispose()
    {
        _deformerSet?.Dispose();
        Buffer.Dispose();
    }

    /// <summary>Where each part starts, in bytes.</summary>
    public readonly record struct Layout(
        int Paint,
        int Indices,
        int Starts,
        int Influences,
        int Offsets,
        int End,
        bool HasShortIndices
    )
    {
        public static Layout Of(Mesh mesh)
        {
            bool isShort = mesh.Vertices.Length < ushort.MaxValue;
            int paint = mesh.Vertices.Length * ShapeBytes;
            int indices = checked(paint + mesh.Vertices.Length * PaintBytes);
            int starts = checked(indices + 4 * (isShort ? (mesh.Indices.Length + 1) / 2 : mesh.Indices.Length));
            int influences = checked(starts + SizeOf(mesh.Deformer?.Starts));
            int offsets = checked(influences + SizeOf(mesh.Deformer?.Influences));
            return new Layout(
                paint,
                indices,
                starts,
                influences,
                offsets,
                checked(offsets + SizeOf(mesh.Deformer?.Offsets)),
                isShort
            );
        }

        private static int SizeOf<T>(T[]? values)
            where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).Length;
    }

    private readonly record struct Shape(Vector3 Position, Four<short> Normal, Four<sbyte> Tangent);

    private readonly record struct Paint(Vector2 Uv, Vector2 SecondUv, Four<short> Color);

    /// <summary>Signed and normalised.</summary>
    private readonly record struct Four<T>(T X, T Y, T Z, T W)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        public static Four<T> Of(Vector4 value)
        {
            var scaled = Vector4.Round(value * float.CreateTruncating(T.MaxValue));
            return new(
                T.CreateSaturating(scaled.X),
                T.CreateSaturating(scaled.Y),
                T.CreateSaturating(scaled.Z),
                T.CreateSaturating(scaled.W)
            );
        }
    }
}
