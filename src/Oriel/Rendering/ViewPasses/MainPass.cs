using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The forward pass that makes the picture, which statistics call the eye pass. Both eyes, MSAA, portals, occlusion and
/// grading all happen in it, so a tile GPU stores nothing but the resolved colour.
/// </summary>
internal sealed class MainPass : ViewPass
{
    // A fragment shader must have exactly the outputs that its pass has, so there is a module for each combination.
    private static readonly string[] OutputSuffixes = ["", "_aux", "_effects", "_effects_aux"];

    private readonly ScenePipelines _pipelines;
    private readonly GradingSubpass _gradingSubpass;
    private readonly ShaderProgram _hiddenArea;
    private readonly Programs[] _programsByOutputs;

    public MainPass(ScenePipelines pipelines)
    {
        var layout = pipelines.Layout;
        _pipelines = pipelines;
        _gradingSubpass = new GradingSubpass(layout);
        _hiddenArea = layout.Program("hidden_area.vert", null, GpuMesh.PositionOnly);
        _programsByOutputs = Array.ConvertAll(OutputSuffixes, outputs => new Programs(layout, outputs));
    }

    public override bool IsNeeded(in ViewContext view, in ViewImages images) => true;

    public override PassDescription Attach(in ViewContext view, ref ViewImages images) =>
        MainPassAttachments.Choose(view, ref images);

    public override PipelineDescription? PipelineFor(in ViewContext view, in ViewImages images, in DrawVariant draw)
    {
        if (IsHiddenByDebugView(view.Plan.Settings.DebugView, draw.Step))
            return null;

        bool wasInPrepass = images.PrepassDepth is not null && DepthPrepass.Draws(draw);
        return draw.Step switch
        {
            Step.HiddenArea => ForHiddenArea(view.Job),
            Step.ClearToBackground or Step.FillBackground => ForBackground(view, draw),
            Step.Opaque or Step.Blended or Step.NearestColor => ForSurface(view, draw, wasInPrepass),
            Step.NearestDepth => _pipelines.ForDepth(draw, view.Samples),
            _ => wasInPrepass ? null : _pipelines.ForPortal(draw),
        };
    }

    public override PipelineDescription? FullScreenPipeline(in ViewContext view, in ViewImages images) =>
        view.Job.Grading == GradingPlace.Subpass ? _gradingSubpass.PipelineFor(view) : null;

    public override void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    )
    {
        recorder.BeginPass("eye", target);
        recorder.BindInputs(images.ShadowMask, images.CustomDepth);
        recorder.DrawScene(this, images);
        if (view.Job.Grading == GradingPlace.Subpass)
        {
            _gradingSubpass.Begin(view, images, recorder);
            recorder.DrawFullScreen(this, images);
        }

        recorder.EndPass();
    }

    /// <summary>
    /// Whether a debug view has the background shader show one of the frame's images in place of the scene.
    /// </summary>
    private static bool ShowsAnImage(DebugView debugView) =>
        debugView
            is DebugView.EnvironmentDepth
                or DebugView.PortalMask
                or DebugView.ShadowMask
                or DebugView.CustomDepth;

    private static bool IsHiddenByDebugView(DebugView debugView, Step step)
    {
        if (ShowsAnImage(debugView))
            return step is not (Step.HiddenArea or Step.FillBackground);
        return debugView is DebugView.Depth or DebugView.Stencil && step == Step.Blended;
    }

    private static PassFeatures FeaturesOf(in ViewContext view)
    {
        var grading =
            view.Job.Grading == GradingPlace.Forward ? ShaderFeatures.OfGrades(view.Plan) : PassFeatures.GradedLater;
        return grading | ShaderFeatures.OfSamples(view.Samples);
    }

    private Programs ProgramsFor(in ViewJob job) =>
        _programsByOutputs[(job.HasScreenEffects ? 2 : 0) + (job.HasAuxiliary ? 1 : 0)];

    private PipelineDescription? ForHiddenArea(in ViewJob job)
    {
        if (job[0].HiddenArea is null && job[job.ViewCount - 1].HiddenArea is null)
            return null;
        return PortalStencil.Apply(new PipelineDescription(_hiddenArea), Step.HiddenArea, isBehindPortal: false);
    }

    private PipelineDescription? ForBackground(in ViewContext view, in DrawVariant draw)
    {
        // Passthrough is transparent black, which the pass's own clear has already written.
        var debugView = view.Plan.Settings.DebugView;
        bool isPassthrough = !draw.Kind.State.Has(DrawOptions.Occluded);
        bool writesOnlyColor = !view.Job.HasAuxiliary && debugView is DebugView.None or DebugView.Edges;
        if (isPassthrough && writesOnlyColor && draw.Step == Step.FillBackground)
            return null;

        var features = new ShaderFeatures
        {
            Maps = draw.Kind.Maps,
            Draw = ShaderFeatures.OfOcclusion(view.Plan, draw.Kind.State),
            Pass = FeaturesOf(view),
            Lighting = view.Plan.Lighting.Features & LightingFeatures.Fog,
        };
        var pipeline = new PipelineDescription(ProgramsFor(view.Job).Background) { Features = features.Bits };
        return ShowsAnImage(debugView) ? pipeline : PortalStencil.Apply(pipeline, draw.Step, draw.IsBehindPortal);
    }

    private PipelineDescription ForSurface(in ViewContext view, in DrawVariant draw, bool wasInPrepass)
    {
        bool hasDepthAlready = wasInPrepass || draw.Step == Step.NearestColor;
        var state = hasDepthAlready ? draw.Kind.State.WithoutCoverage() : draw.Kind.State;
        var lighting = view.Plan.Lighting.Features;
        var features = new ShaderFeatures
        {
            Surface = state.Features,
            Maps = draw.Kind.Maps,
            Draw =
                ShaderFeatures.OfBlendMode(state.Blend)
                | ShaderFeatures.OfOcclusion(view.Plan, state)
                | (wasInPrepass ? DrawFeatures.ReadsShadowMask : 0),
            Pass = FeaturesOf(view),
            Lighting = state.Has(SurfaceFeatures.Unlit) ? lighting & LightingFeatures.Fog : lighting,
        };

        var programs = ProgramsFor(view.Job);
        var builtIn = state.WritesCoverage ? programs.SurfaceWithCoverage : programs.Surface;
        var program = _pipelines.WithMaterial(builtIn, draw.Kind.Shader);
        var pipeline = ScenePipelines.ForMesh(program, draw.Kind, draw.IsInMirror) with { Features = features.Bits };
        if (state.IsBlended)
            pipeline = pipeline with { WriteMask = MainPassAttachments.BlendedWriteMask(view.Job) };

        pipeline = PortalStencil.Apply(pipeline, draw.Step, draw.IsBehindPortal);
        return wasInPrepass ? pipeline with { DepthTest = VkCompareOp.Equal, DepthWrite = false } : pipeline;
    }

    /// <summary>The shaders for one combination of outputs.</summary>
    private sealed class Programs(PipelineLayout layout, string outputs)
    {
        public ShaderProgram Surface { get; } =
            layout.Program("surface.vert", $"surface{outputs}.frag", GpuMesh.AllAttributes);

        /// <summary>
        /// Writing the sample mask costs a GPU its early depth writes, so that is a module of its own.
        /// </summary>
        public ShaderProgram SurfaceWithCoverage { get; } =
            layout.Program("surface_coverage.vert", $"surface_coverage{outputs}.frag", GpuMesh.AllAttributes);

        public ShaderProgram Background { get; } = layout.Program("background.vert", $"background{outputs}.frag");
    }
}
