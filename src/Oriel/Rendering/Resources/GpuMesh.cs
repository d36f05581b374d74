using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A mesh in one buffer. Its vertices are two streams: their shape (position, normal and tangent), which skinning
/// replaces, and their paint (UVs and colour), which it leaves alone. The indices follow, and then the lists that
/// skinning reads.
/// </summary>
internal sealed class GpuMesh : IDisposable
{
    public const int ShapeBytes = 24;

    private const int PaintBytes = 24;
    private const int ShapeStream = 0;
    private const int PaintStream = 1;

    private DescriptorSet? _storageSet;

    public GpuMesh(GpuDevice device, Mesh mesh)
    {
        const VkBufferUsageFlags Usage =
            VkBufferUsageFlags.VertexBuffer
            | VkBufferUsageFlags.IndexBuffer
            | VkBufferUsageFlags.StorageBuffer
            | VkBufferUsageFlags.TransferDst;
        Layout = MeshLayout.Of(mesh);
        Buffer = new GpuBuffer(device, "mesh", Layout.End, Usage, MemoryUse.Buffer);
    }

    public static VertexLayout AllAttributes { get; } =
        AttributesUpTo(VertexLocation.Tangent, [ShapeBytes, PaintBytes]);

    public static VertexLayout WithoutTangent { get; } = AttributesUpTo(VertexLocation.Color, [ShapeBytes, PaintBytes]);

    public static VertexLayout PositionOnly { get; } = AttributesUpTo(VertexLocation.Position, [ShapeBytes]);

    public GpuBuffer Buffer { get; }

    public MeshLayout Layout { get; }

    /// <summary>Makes the contents of a mesh's buffer. It touches no GPU, so any thread may call it.</summary>
    public static byte[] Pack(Mesh mesh)
    {
        var layout = MeshLayout.Of(mesh);
        byte[] bytes = new byte[layout.End];
        var shapes = MemoryMarshal.Cast<byte, Shape>(bytes.AsSpan());
        var paints = MemoryMarshal.Cast<byte, Paint>(bytes.AsSpan(layout.Paint));
        for (int i = 0; i < mesh.Vertices.Length; i++)
        {
            ref readonly var vertex = ref mesh.Vertices[i];
            var normal = NormalizeOrZero(vertex.Normal).AsVector4();
            var tangent = new Vector4(NormalizeOrZero(vertex.Tangent.AsVector3()), vertex.Tangent.W < 0 ? -1 : 1);
            shapes[i] = new Shape(vertex.Position, Snorm4<short>.Of(normal), Snorm4<sbyte>.Of(tangent));
            paints[i] = new Paint(
                vertex.Uv,
                vertex.SecondUv,
                Snorm4<short>.Of(Vector4.Max(vertex.Color, Vector4.Zero))
            );
        }

        if (layout.HasShortIndices)
        {
            Write(Array.ConvertAll(mesh.Indices, index => (ushort)index), layout.Indices);
        }
        else
        {
            Write(mesh.Indices, layout.Indices);
        }

        if (mesh.Deformer is { } deformer)
        {
            Write(deformer.Starts, layout.Starts);
            Write(deformer.Influences, layout.Influences);
            Write(deformer.Offsets, layout.Offsets);
        }

        return bytes;

        void Write<T>(T[] values, int offsetBytes)
            where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).CopyTo(bytes.AsSpan(offsetBytes));
    }

    /// <summary>
    /// Binds the vertices and indices. With <paramref name="skinned"/>, the shape stream comes from there.
    /// </summary>
    public void Bind(CommandList commands, GpuBuffer? skinned = null, long skinnedOffsetBytes = 0)
    {
        commands.BindVertices(skinned ?? Buffer, skinnedOffsetBytes, Buffer, Layout.Paint);
        commands.BindIndices(Buffer, Layout.Indices, Layout.HasShortIndices);
    }

    /// <summary>A descriptor set whose one binding is the whole buffer. It is made on first use.</summary>
    public DescriptorSet AsStorageSet(PipelineLayout layout, int setIndex)
    {
        if (_storageSet is null)
        {
            _storageSet = new DescriptorSet(layout, setIndex);
            _storageSet.Set(0, Buffer);
        }

        return _storageSet;
    }

    public void Dispose()
    {
        _storageSet?.Dispose();
        Buffer.Dispose();
    }

    private static VertexLayout AttributesUpTo(VertexLocation last, int[] stridesBytes)
    {
        var attributes = new (int Stream, VkFormat Format, int OffsetBytes)[(int)last + 1];
        for (int location = 0; location < attributes.Length; location++)
        {
            attributes[location] = AttributeAt((VertexLocation)location);
        }
        return new VertexLayout(stridesBytes, attributes);
    }

    /// <summary>The offsets are those of the fields of <see cref="Shape"/> and <see cref="Paint"/>.</summary>
    private static (int Stream, VkFormat Format, int OffsetBytes) AttributeAt(VertexLocation location) =>
        location switch
        {
            VertexLocation.Position => (ShapeStream, VkFormat.R32G32B32Sfloat, 0),
            VertexLocation.Normal => (ShapeStream, VkFormat.R16G16B16A16Snorm, 12),
            VertexLocation.Tangent => (ShapeStream, VkFormat.R8G8B8A8Snorm, 20),
            VertexLocation.Uv => (PaintStream, VkFormat.R32G32Sfloat, 0),
            VertexLocation.SecondUv => (PaintStream, VkFormat.R32G32Sfloat, 8),
            VertexLocation.Color => (PaintStream, VkFormat.R16G16B16A16Snorm, 16),
            _ => throw new ArgumentOutOfRangeException(nameof(location)),
        };

    private static Vector3 NormalizeOrZero(Vector3 vector)
    {
        var unit = Vector3.Normalize(vector);
        return Require.IsFinite(unit) ? unit : Vector3.Zero;
    }

    /// <summary>The offset in bytes at which each part of the buffer starts. The shape stream starts at 0.</summary>
    public readonly record struct MeshLayout(
        int Paint,
        int Indices,
        int Starts,
        int Influences,
        int Offsets,
        int End,
        bool HasShortIndices
    )
    {
        public static MeshLayout Of(Mesh mesh)
        {
            // Short indices are padded to a whole word, because skinning reads the buffer in words.
            bool hasShortIndices = mesh.Vertices.Length < ushort.MaxValue;
            int indexWords = hasShortIndices ? (mesh.Indices.Length + 1) / 2 : mesh.Indices.Length;
            checked
            {
                int paint = mesh.Vertices.Length * ShapeBytes;
                int indices = paint + mesh.Vertices.Length * PaintBytes;
                int starts = indices + indexWords * sizeof(uint);
                int influences = starts + BytesOf(mesh.Deformer?.Starts);
                int offsets = influences + BytesOf(mesh.Deformer?.Influences);
                int end = offsets + BytesOf(mesh.Deformer?.Offsets);
                return new MeshLayout(paint, indices, starts, influences, offsets, end, hasShortIndices);
            }
        }

        private static int BytesOf<T>(T[]? values)
            where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).Length;
    }

    private readonly record struct Shape(Vector3 Position, Snorm4<short> Normal, Snorm4<sbyte> Tangent);

    private readonly record struct Paint(Vector2 Uv, Vector2 SecondUv, Snorm4<short> Color);

    /// <summary>Four signed, normalised integers.</summary>
    private readonly record struct Snorm4<T>(T X, T Y, T Z, T W)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        public static Snorm4<T> Of(Vector4 value)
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
