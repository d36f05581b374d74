using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Screen-space shadows: looks up the shadow maps once for each pixel of the depth prepass. A texel holds the depth
/// that it was made for, and a byte for each of a space's first four shadowing lights.
/// </summary>
internal sealed class ShadowMaskPass(ScenePipelines pipelines) : ViewPass
{
    private readonly ShaderProgram _program = pipelines.Layout.Program("background.vert", "shadow_mask.frag");

    public override bool IsNeeded(in ViewContext view, in ViewImages images) => images.PrepassDepth is not null;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images)
    {
        images.ShadowMask = view.Scratch("shadow mask", VkFormat.R32G32Uint, VkImageUsageFlags.Sampled);
        return view.RenderPass(color: Attachment.ForSampling(images.ShadowMask));
    }

    /// <summary>
    /// The plan has one full-screen background draw for each space that an eye is in, and those make the mask.
    /// </summary>
    public override PipelineDescription? PipelineFor(in ViewContext view, in ViewImages images, in DrawVariant draw)
    {
        if (draw.Step != Step.FillBackground)
            return null;
        var features = new ShaderFeatures { Pass = ShaderFeatures.OfSamples(view.Samples) };
        return new PipelineDescription(_program) { Features = features.Bits };
    }

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        recorder.BeginPass("shadow mask", target);
        recorder.BindInputs(depth: images.PrepassDepth);
        recorder.DrawScene(this, images);
        recorder.EndPass();
    }
}
