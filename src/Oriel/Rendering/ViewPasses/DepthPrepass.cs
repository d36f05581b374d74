using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Draws the depth of the opaque surfaces and portals that the eyes see directly, for the shadow mask to read. It
/// leaves the stencil alone, so portals open in the main pass as they would without it.
/// </summary>
internal sealed class DepthPrepass(ScenePipelines pipelines) : ViewPass
{
    public static bool IsNeededFor(FramePlan plan) =>
        plan.Settings.DebugView == DebugView.ShadowMask
        || (plan.Settings.Shadows == ShadowMode.Mask && plan.Lighting.HasShadows);

    public static bool Draws(in DrawVariant draw) =>
        draw.Step is Step.PortalDepth or Step.Opaque && !draw.IsBehindPortal;

    public override bool IsNeeded(in ViewContext view, in ViewImages images) => IsNeededFor(view.Plan);

    public override PassDescription Attach(in ViewContext view, ref ViewImages images)
    {
        // Without MSAA there is nothing to resolve, so the view's own depth image can serve.
        var resolved = view.Samples == 1 ? images.Depth.Image : null;
        images.PrepassDepth = resolved
            ?? view.Scratch("prepass depth", GpuAdapter.DepthStencilFormat, VkImageUsageFlags.Sampled, view.Samples);
        return view.RenderPass(depth: Attachment.ForSampling(images.PrepassDepth).Cleared());
    }

    public override PipelineDescription? PipelineFor(in ViewContext view, in ViewImages images, in DrawVariant draw)
    {
        if (!Draws(draw))
            return null;
        return draw.Step == Step.Opaque ? pipelines.ForDepth(draw, view.Samples) : pipelines.ForPortal(draw);
    }

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        recorder.BeginPass("depth prepass", target);
        recorder.BindInputs();
        recorder.DrawScene(this, images);
        recorder.EndPass();
    }
}
