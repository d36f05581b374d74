using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>How a fragment's colour and alpha are combined with those in the attachment.</summary>
internal enum Blending : byte
{
    /// <summary>Blending is disabled.</summary>
    Replace,

    /// <summary>The "over" operator with premultiplied alpha: source + destination * (1 - source alpha).</summary>
    Over,

    /// <summary>Each channel keeps the greater of the source and the destination.</summary>
    Max,
}

/// <summary>
/// The stencil state of both faces. The reference and the compare mask are dynamic state: see
/// <see cref="CommandList.SetStencil"/>.
/// </summary>
/// <param name="Compare">The comparison of the reference with the stored value.</param>
/// <param name="OnPass">The operation for a sample that passes both the stencil test and the depth test.</param>
/// <param name="WriteMask">The stencil bits that the operation may change.</param>
internal readonly record struct StencilTest(
    VkCompareOp Compare,
    VkStencilOp OnPass = VkStencilOp.Keep,
    byte WriteMask = 0xFF
)
{
    public static StencilTest Off => new(VkCompareOp.Always);
}

/// <summary>
/// The shaders and the fixed-function state of a pipeline. With a <see cref="PassFormat"/>, it is the key of the
/// <see cref="PipelineCache"/>. The defaults have no culling, depth test, stencil test or blending.
/// </summary>
internal readonly record struct PipelineDescription(ShaderProgram Program)
{
    /// <summary>
    /// The shaders' feature flags. The low 32 bits are specialisation constant 0 of both stages, and the high 32 bits
    /// are constant 1.
    /// </summary>
    public ulong Features { get; init; }

    public VkPrimitiveTopology Topology { get; init; } = VkPrimitiveTopology.TriangleList;

    public VkCullModeFlags CullMode { get; init; }

    /// <summary>Whether front faces wind clockwise, as they do in a mirrored view.</summary>
    public bool Clockwise { get; init; }

    /// <summary>The depth comparison. Depth is reversed-Z, so greater is nearer.</summary>
    public VkCompareOp DepthTest { get; init; } = VkCompareOp.Always;

    public bool DepthWrite { get; init; }

    /// <summary>The slope-scaled depth bias: Vulkan's <c>depthBiasSlopeFactor</c>.</summary>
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
