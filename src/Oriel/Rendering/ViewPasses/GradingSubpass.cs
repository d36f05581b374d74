using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>
/// The second subpass of <see cref="MainPass"/>. It reads HDR colour through input attachments, so that stays on the
/// tile. It grades each sample and then averages them, which is also the MSAA resolve, so bright edges stay smooth.
/// </summary>
internal sealed class GradingSubpass(PipelineLayout sceneLayout)
{
    public PipelineDescription PipelineFor(in ViewContext view)
    {
        string shader = (view.Samples > 1, view.Job.HasAuxiliary) switch
        {
            (false, false) => "grading_subpass.frag",
            (false, true) => "grading_subpass_aux.frag",
            (true, false) => "grading_subpass_samples.frag",
            (true, true) => "grading_subpass_samples_aux.frag",
        };
        var features = new ShaderFeatures
        {
            Pass = ShaderFeatures.OfGrades(view.Plan) | ShaderFeatures.OfSamples(view.Samples),
        };
        return new PipelineDescription(sceneLayout.Program("screen.vert", shader)) { Features = features.Bits };
    }

    /// <summary>Moves on to the subpass, and binds its inputs.</summary>
    public void Begin(in ViewContext view, in ViewImages images, ViewRecorder recorder)
    {
        var hdr = images.Hdr!;
        var auxiliary = images.Auxiliary ?? hdr;
        var set = recorder.Resources.TakeSet(sceneLayout, (int)SceneSet.SubpassInput);
        set.Set(GradingBinding.Hdr, hdr.AttachmentView(0, view.Job.ViewCount), sampler: default);
        set.Set(GradingBinding.Auxiliary, auxiliary.AttachmentView(0, view.Job.ViewCount), sampler: default);

        recorder.Commands.NextSubpass(view.Job.Area.ToVulkan());
        recorder.Commands.Bind(set);
    }
}
