using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>A vertex as it is stored on the GPU: 36 bytes, with the normal and the colour in 16 bits a channel.</summary>
internal readonly record struct GpuVertex(Vector3 Position, GpuVertex.Shorts Normal, Vector2 Uv, GpuVertex.Shorts Color)
{
    private const int SizeBytes = 36;

    public static VertexLayout Whole { get; } = new(
        SizeBytes, (VkFormat.R32G32B32Sfloat, 0), (VkFormat.R16G16B16A16Snorm, 12), (VkFormat.R32G32Sfloat, 20), (VkFormat.R16G16B16A16Snorm, 28));

    public static VertexLayout PositionOnly { get; } = new(SizeBytes, (VkFormat.R32G32B32Sfloat, 0));

    public static GpuVertex Of(Vertex vertex)
    {
        var normal = Vector3.Normalize(vertex.Normal);
        return new(vertex.Position, Shorts.Of(Require.IsFinite(normal) ? normal.AsVector4() : default), vertex.Uv, Shorts.Of(Vector4.Max(vertex.Color, default)));
    }

    public readonly record struct Shorts(short X, short Y, short Z, short W)
    {
        public static Shorts Of(Vector4 value)
        {
            var scaled = Vector4.Round(Vector4.Clamp(value, -Vector4.One, Vector4.One) * short.MaxValue);
            return new((short)scaled.X, (short)scaled.Y, (short)scaled.Z, (short)scaled.W);
        }
    }
}
