using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The depth and stencil state of each step. A sample's stencil is how many portals deep it is, plus a bit once the
/// view that it belongs to is finished. So the stencil's range limits the depth of portals, and not their number.
/// </summary>
internal static class PortalStencil
{
    private const int Finished = 0x80;
    private const int LevelBits = 0x7F;
    private const int AllBits = 0xFF;

    // A translucent object's depth sets this bit and its colour clears it, so a sample where two of its surfaces tie is
    // blended once.
    private const int Unblended = 0x40;

    // Covers the snapping of vertices to the rasteriser's grid, so that a portal wins against its wall at any angle.
    private const float PortalSlopeBias = 1f / 128;

    public static (int Reference, int Mask) Values(in PlannedDraw draw, int level) =>
        draw.Step switch
        {
            // Whatever is deeper than this view returns to its level, finished.
            Step.ClosePortal => (level | Finished, LevelBits),
            Step.Blended when draw.Child >= 0 => (level + 1, LevelBits),
            Step.Blended when draw.OverPortals => (level, LevelBits),
            Step.NearestDepth
            or Step.NearestColor when Values(draw with { Step = Step.Blended }, level) is var (reference, mask) => (
                reference | Unblended,
                draw.Step == Step.NearestDepth ? mask & ~Unblended : mask
            ),
            _ => (level, AllBits),
        };

    public static PipelineDescription Apply(in PipelineDescription pipeline, Step step, int level)
    {
        // An eye's own space is drawn before any stencil is set, and a test that cannot fail would still cost Adreno
        // its coarse depth.
        var inside = new StencilTest(VkCompareOp.Equal);
        var insideUnlessRoot = level > 0 ? inside : StencilTest.Off;
        var surface = pipeline with { WriteMask = 0, DepthSlopeBias = PortalSlopeBias };
        return step switch
        {
            Step.ClearToBackground => pipeline with { DepthWrite = true, Stencil = inside },
            Step.PortalDepth => surface with
            {
                DepthTest = VkCompareOp.Greater,
                DepthWrite = true,
                Stencil = insideUnlessRoot,
            },
            Step.Opaque => pipeline with
            {
                DepthTest = VkCompareOp.Greater,
                DepthWrite = true,
                Stencil = insideUnlessRoot,
            },
            Step.FillBackground => pipeline with { DepthTest = VkCompareOp.GreaterOrEqual },
            Step.OpenPortal => surface with
            {
                DepthTest = VkCompareOp.Equal,
                Stencil = inside with { OnPass = VkStencilOp.IncrementAndClamp },
            },
            Step.OpenPortalWithoutDepth => Apply(pipeline, Step.OpenPortal, level) with
            {
                DepthTest = VkCompareOp.Greater,
            },
            Step.ClosePortal => surface with { Stencil = new StencilTest(VkCompareOp.Less, VkStencilOp.Replace) },
            Step.NearestDepth => pipeline with
            {
                DepthTest = VkCompareOp.Greater,
                DepthWrite = true,
                Stencil = new StencilTest(VkCompareOp.Equal, VkStencilOp.Replace, Unblended),
            },
            Step.NearestColor => pipeline with
            {
                DepthTest = VkCompareOp.Equal,
                Stencil = new StencilTest(VkCompareOp.Equal, VkStencilOp.Zero, Unblended),
                Blending = Blending.Over,
            },
            _ => pipeline with { DepthTest = VkCompareOp.Greater, Stencil = inside, Blending = Blending.Over },
        };
    }
}
