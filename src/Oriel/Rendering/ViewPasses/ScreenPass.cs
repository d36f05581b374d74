using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>
/// Takes the picture of a job that is not direct into the display's texture, with refraction and edge lines on the way.
/// It draws and does not blit, because a display's texture need not allow transfers.
/// </summary>
internal sealed class ScreenPass(GpuDevice device) : ViewPass
{
    private readonly ScreenShader _shader = new(device);

    public override bool IsNeeded(in ViewContext view, in ViewImages images) => !view.Job.IsDirect;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images) =>
        TargetOf(view.Job, firstView: 0);

    public override PipelineDescription? FullScreenPipeline(in ViewContext view, in ViewImages images) =>
        _shader.PipelineFor(SourceOf(view, images).Effects, view.Job.WritesDepth);

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        var source = SourceOf(view, images);
        _shader.Record(view, images, source, target, recorder);

        bool leftSecondView = target.Views < view.Job.ViewCount;
        if (leftSecondView)
            _shader.Record(view, images, source with { FirstView = 1 }, TargetOf(view.Job, firstView: 1), recorder);
    }

    private static ScreenSource SourceOf(in ViewContext view, in ViewImages images) =>
        images.ReadableCopy is { } finished
            ? new ScreenSource(finished, ScreenEffects.None, FirstView: 0)
            : new ScreenSource(images.Color.Image!, ScreenShader.EffectsOf(view.Plan, view.Job.Blended), FirstView: 0);

    /// <summary>
    /// Both views go in one pass if the display lays them out as multiview needs, and otherwise in one each.
    /// </summary>
    private static PassDescription TargetOf(in ViewJob job, int firstView)
    {
        bool fitsMultiview =
            job.ViewCount == 2 && job[1].Layer == job[0].Layer + 1 && job[1].Viewport == job[0].Viewport;
        var view = job[firstView];
        var texture = job.Pass.Texture;

        var pass = new PassDescription(view.Viewport.ToVulkan(), views: fitsMultiview ? 2 : 1);
        pass.Attachments[AttachmentSlot.Color] = Attachment.Borrowed(texture.Color.Gpu, view.Layer);
        if (job.WritesDepth)
            pass.Attachments[AttachmentSlot.Depth] = Attachment.Borrowed(texture.Depth!.Gpu, view.Layer);
        return pass;
    }
}
