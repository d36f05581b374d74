using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Adds the second depth buffer to the depth that goes to the display. Custom-depth objects write no depth in the main
/// pass, so a compositor would otherwise reproject them as if they were what is behind them.
/// </summary>
internal sealed class DepthMergePass(ScenePipelines pipelines) : ViewPass
{
    private readonly ShaderProgram _program = pipelines.Layout.Program("screen.vert", "depth_merge.frag");

    public override bool IsNeeded(in ViewContext view, in ViewImages images) =>
        images.CustomDepth is not null && view.Job.WritesDepth;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images) =>
        view.RenderPass(depth: images.Depth.Reloaded());

    public override PipelineDescription? FullScreenPipeline(in ViewContext view, in ViewImages images)
    {
        var features = new ShaderFeatures { Pass = ShaderFeatures.OfSamples(view.Samples) };
        return new PipelineDescription(_program)
        {
            Features = features.Bits,
            DepthTest = VkCompareOp.Greater,
            DepthWrite = true,
        };
    }

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        recorder.BeginPass("depth merge", target);
        recorder.BindInputs(depth: images.CustomDepth);
        recorder.DrawFullScreen(this, images);
        recorder.EndPass();
    }
}
