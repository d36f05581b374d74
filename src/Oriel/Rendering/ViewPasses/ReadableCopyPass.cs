using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>
/// Applies the screen effects into an image of the renderer's own, so that the app can read back what a display with
/// write-only textures was given. <see cref="ScreenPass"/> then only copies that image.
/// </summary>
internal sealed class ReadableCopyPass(GpuDevice device) : ViewPass
{
    private readonly ScreenShader _shader = new(device);

    public override bool IsNeeded(in ViewContext view, in ViewImages images) =>
        view.Job.HasScreenEffects && view.Job.Pass.Texture.WriteOnly && view.Plan.Settings.ReadBack;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images)
    {
        images.ReadableCopy = view.Intermediate("readable copy", images.Color.Image!.Format);
        return view.RenderPass(color: Attachment.ForSampling(images.ReadableCopy));
    }

    public override PipelineDescription? FullScreenPipeline(in ViewContext view, in ViewImages images) =>
        _shader.PipelineFor(ScreenShader.EffectsOf(view.Plan, view.Job.Blended), writesDepth: false);

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        var source = new ScreenSource(
            images.Color.Image!,
            ScreenShader.EffectsOf(view.Plan, view.Job.Blended),
            FirstView: 0
        );
        _shader.Record(view, images, source, target, recorder);
    }
}
