using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Draws the nearest surfaces of <see cref="BlendMode.CustomDepth"/> objects into a second depth buffer, which the main
/// pass compares their fragments with. It draws the portals too, to bound each view, and nothing else.
/// </summary>
internal sealed class CustomDepthPass(ScenePipelines pipelines) : ViewPass
{
    private readonly ShaderProgram _farPlane = pipelines.Layout.Program("background.vert", null);

    public override bool IsNeeded(in ViewContext view, in ViewImages images) =>
        (view.Job.Blended & BlendedContent.CustomDepth) != 0 || view.Plan.Settings.DebugView == DebugView.CustomDepth;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images)
    {
        images.CustomDepth = view.Scratch(
            "custom depth",
            GpuAdapter.DepthStencilFormat,
            VkImageUsageFlags.Sampled,
            view.Samples
        );
        return view.RenderPass(depth: Attachment.ForSampling(images.CustomDepth).Cleared());
    }

    public override PipelineDescription? PipelineFor(in ViewContext view, in ViewImages images, in DrawVariant draw) =>
        draw.Step switch
        {
            Step.PortalDepth or Step.OpenPortal or Step.OpenPortalWithoutDepth or Step.ClosePortal =>
                pipelines.ForPortal(draw),
            Step.ClearToBackground => PortalStencil.Apply(
                new PipelineDescription(_farPlane),
                draw.Step,
                draw.IsBehindPortal
            ),
            Step.Blended when draw.Kind.State.Blend == BlendMode.CustomDepth => pipelines.ForDepth(
                draw with
                {
                    Step = Step.NearestDepth,
                },
                view.Samples
            ),
            _ => null,
        };

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        recorder.BeginPass("custom depth", target);
        recorder.BindInputs();
        recorder.DrawScene(this, images);
        recorder.EndPass();
    }
}
