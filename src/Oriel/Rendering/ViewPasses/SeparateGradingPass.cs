using Oriel.Displays;
using Oriel.Gpu;

namespace Oriel.Rendering;

/// <summary>
/// Grades resolved HDR colour in a post-processing pass, as a desktop renderer would. It costs a tile GPU a store and a
/// load of that colour, so it runs only when the app asks for it.
/// </summary>
internal sealed class SeparateGradingPass(ScenePipelines pipelines, Assets assets) : ViewPass
{
    private readonly ShaderProgram _plain = pipelines.Layout.Program("screen.vert", "grading.frag");
    private readonly ShaderProgram _withAuxiliary = pipelines.Layout.Program("screen.vert", "grading_aux.frag");

    public override bool IsNeeded(in ViewContext view, in ViewImages images) =>
        view.Job.Grading == GradingPlace.Separate;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images) =>
        view.RenderPass(color: images.Color);

    public override PipelineDescription? FullScreenPipeline(in ViewContext view, in ViewImages images)
    {
        var features = new ShaderFeatures { Pass = ShaderFeatures.OfGrades(view.Plan) };
        return new PipelineDescription(images.Auxiliary is null ? _plain : _withAuxiliary) { Features = features.Bits };
    }

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        recorder.BeginPass("grading", target);
        recorder.CountRead(images.Hdr);
        recorder.CountRead(images.Auxiliary);
        recorder.Commands.Bind(InputsOf(images, recorder.Resources));
        recorder.DrawFullScreen(this, images);
        recorder.EndPass();
    }

    /// <summary>
    /// The inputs take the place of a material's maps. Every binding is filled, since some drivers need that.
    /// </summary>
    private DescriptorSet InputsOf(in ViewImages images, FrameResources frame)
    {
        var set = frame.TakeSet(pipelines.Layout, (int)SceneSet.Material);
        var nearest = pipelines.Layout.Device.Samplers.Nearest;
        for (int slot = 0; slot < MaterialBindings.Slots; slot++)
        {
            var image = slot == (int)GradingBinding.Auxiliary ? images.Auxiliary ?? images.Hdr : images.Hdr;
            set.Set(MaterialBindings.BindingOf(slot), image!.SampledArrayView, nearest);
        }

        set.Set(MaterialBinding.Mappings, assets.DefaultMappings);
        return set;
    }
}
