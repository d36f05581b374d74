using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The stencil state that is set for each draw, and is not part of its pipeline.</summary>
internal readonly record struct StencilValues(int Reference, int CompareMask);

/// <summary>
/// The depth and stencil state of each <see cref="Step"/>. A sample's stencil value is how many portals deep it is, so
/// the stencil's range limits the depth of recursion and not the number of portals. Depth is reversed: greater is
/// nearer.
/// </summary>
internal static class PortalStencil
{
    private const int AllBits = 0xFF;

    /// <summary>Set once a portal's view is finished, so that an overlapping portal cannot open over it.</summary>
    private const int FinishedBit = 0x80;

    /// <summary>
    /// Set by <see cref="Step.NearestDepth"/> and cleared by <see cref="Step.NearestColor"/>, so a sample is blended
    /// once even where two surfaces of the object tie in depth.
    /// </summary>
    private const int AwaitsColorBit = 0x40;

    private const int IgnoreFinished = AllBits & ~FinishedBit;

    /// <summary>
    /// A depth bias that covers the snapping of vertices, so that a portal wins against its wall at any angle.
    /// </summary>
    private const float PortalSlopeBias = 1f / 128;

    /// <summary>
    /// The stencil reference and compare mask of a draw in a view that is <paramref name="level"/> portals deep.
    /// </summary>
    public static StencilValues ValuesOf(in PlannedDraw draw, int level)
    {
        switch (draw.Step)
        {
            case Step.ClosePortal:
                // Whatever is deeper than this view returns to its level, and is marked as finished.
                return new StencilValues(level | FinishedBit, IgnoreFinished);
            case Step.Blended:
                return ValuesOfBlended(draw, level);
            case Step.NearestDepth or Step.NearestColor:
                var (reference, mask) = ValuesOfBlended(draw, level);
                return new StencilValues(
                    reference | AwaitsColorBit,
                    draw.Step == Step.NearestDepth ? mask & ~AwaitsColorBit : mask
                );
            default:
                return new StencilValues(level, AllBits);
        }
    }

    /// <summary>Gives a pipeline the depth, stencil and blend state of a step.</summary>
    public static PipelineDescription Apply(in PipelineDescription pipeline, Step step, bool isBehindPortal)
    {
        var inThisView = new StencilTest(VkCompareOp.Equal);

        // An eye's own space is drawn before any stencil is set. The test is left off there although it could not fail,
        // because a stencil test would stop Adreno from writing its LRZ (low-resolution Z) buffer.
        var inThisViewIfNeeded = isBehindPortal ? inThisView : StencilTest.Off;
        var nearest = pipeline with { DepthTest = VkCompareOp.Greater, DepthWrite = true };
        var portal = pipeline with { WriteMask = 0, DepthSlopeBias = PortalSlopeBias };
        var opening = inThisView with { OnPass = VkStencilOp.IncrementAndClamp };
        return step switch
        {
            Step.HiddenArea => nearest with { WriteMask = 0 },
            Step.ClearToBackground => pipeline with { DepthWrite = true, Stencil = inThisView },
            Step.PortalDepth => portal with
            {
                DepthTest = VkCompareOp.Greater,
                DepthWrite = true,
                Stencil = inThisViewIfNeeded,
            },
            Step.Opaque => nearest with { Stencil = inThisViewIfNeeded },
            Step.FillBackground => pipeline with { DepthTest = VkCompareOp.GreaterOrEqual },
            Step.OpenPortal => portal with { DepthTest = VkCompareOp.Equal, Stencil = opening },
            Step.OpenPortalWithoutDepth => portal with { DepthTest = VkCompareOp.Greater, Stencil = opening },
            Step.ClosePortal => portal with { Stencil = new StencilTest(VkCompareOp.Less, VkStencilOp.Replace) },
            Step.Blended => pipeline with
            {
                DepthTest = VkCompareOp.Greater,
                Stencil = inThisView,
                Blending = Blending.Over,
            },
            Step.NearestDepth => nearest with
            {
                Stencil = new StencilTest(VkCompareOp.Equal, VkStencilOp.Replace, AwaitsColorBit),
            },
            Step.NearestColor => pipeline with
            {
                DepthTest = VkCompareOp.Equal,
                Stencil = new StencilTest(VkCompareOp.Equal, VkStencilOp.Zero, AwaitsColorBit),
                Blending = Blending.Over,
            },
            _ => throw new ArgumentOutOfRangeException(nameof(step)),
        };
    }

    private static StencilValues ValuesOfBlended(in PlannedDraw draw, int level)
    {
        bool isOverOnePortal = draw.Child >= 0;
        if (isOverOnePortal)
            return new StencilValues(level + 1, IgnoreFinished);
        return new StencilValues(level, draw.CoversPortals ? IgnoreFinished : AllBits);
    }
}
