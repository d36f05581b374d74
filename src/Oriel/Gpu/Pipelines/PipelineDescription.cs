using Vortice.Vulkan;

namespace Oriel.Gpu;

internal enum Blending : byte
{
    Replace,

    /// <summary>Premultiplied "over", for colour and alpha alike.</summary>
    Over,
    Max,
}

/// <summary>
/// A stencil test, and what a sample that passes it and the depth test does. The reference and the mask are draw state.
/// </summary>
internal readonly record struct StencilTest(
    VkCompareOp Compare,
    VkStencilOp OnPass = VkStencilOp.Keep,
    byte WriteMask = 0xFF
)
{
    public static StencilTest Off => new(VkCompareOp.Always);
}

/// <summary>The size of a vertex in each stream, and its attributes in the order of their locations.</summary>
internal sealed record VertexLayout(
    int[] StridesBytes,
    params (int Stream, VkFormat Format, int OffsetBytes)[] Attributes
);

/// <summary>A compute shader, or a vertex shader and its fragment shader, and what they take.</summary>
internal sealed class ShaderProgram(
    string firstShader,
    string? fragmentShader,
    PipelineLayout layout,
    VertexLayout? vertices = null
)
{
    public string FirstShader => firstShader;

    public string? FragmentShader => fragmentShader;

    public PipelineLayout Layout => layout;

    public VertexLayout? Vertices => vertices;

    /// <summary>Takes the place of the embedded fragment shader.</summary>
    public LinkedShader? Linked { get; init; }
}

/// <summary>All that makes one pipeline differ from another, the render pass aside.</summary>
internal readonly record struct PipelineDescription(ShaderProgram Program)
{
    /// <summary>Specialisation constants 0 and 1 of both shaders: the low half and the high.</summary>
    public ulong Features { get; init; }

    public VkPrimitiveTopology Topology { get; init; } = VkPrimitiveTopology.TriangleList;

    public VkCullModeFlags Cull { get; init; }

    public bool Clockwise { get; init; }

    public VkCompareOp DepthTest { get; init; } = VkCompareOp.Always;

    public bool DepthWrite { get; init; }

    public float DepthSlopeBias { get; init; }

    public StencilTest Stencil { get; init; } = StencilTest.Off;

    public Blending Blending { get; init; }

    /// <summary>
    /// The colour write masks, four bits for each colour attachment: bits 0 to 3 are attachment 0, bits 4 to 7 are
    /// attachment 1, and so on. Each group is a <c>VkColorComponentFlags</c>: red is 1, green 2, blue 4 and alpha 8.
    /// The default writes every channel of all four attachments.
    /// </summary>
    public int WriteMask { get; init; } = 0xFFFF;
}
