using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Pipeline pre-warming: asks each pass for every pipeline that the scene could need from any point of view, and has
/// the thread pool build them, so that no frame stalls on one. It asks again only when the scene gains a kind of draw,
/// or something changes that pipelines depend on.
/// </summary>
internal sealed class PipelineWarmer(
    GpuDevice device,
    AttachmentPool attachments,
    FramePass[] framePasses,
    ViewPass[] viewPasses
)
{
    private readonly HashSet<DrawKind> _knownKinds = [];
    private readonly PossibleDraws _possibleDraws = new();
    private readonly List<ViewJob> _jobs = [];
    private Conditions _conditions;

    public void Update(FramePlan plan)
    {
        var conditions = ConditionsOf(plan);
        if (conditions == _conditions && KnowsAll(plan.Scene.Contents.Kinds))
            return;
        _conditions = conditions;

        // Starting afresh lets go of the shaders that have left the scene.
        _knownKinds.Clear();
        var inScene = BlendedContent.None;
        foreach (var kind in plan.Scene.Contents.Kinds)
        {
            _knownKinds.Add(kind);
            inScene |= kind.State.BlendedContent;
        }

        // The blending that is in view decides a frame's passes and attachments, so each combination is prepared.
        for (var inView = inScene; inView >= 0; inView--)
        {
            bool isSubset = (inView & ~inScene) == 0;
            bool canOccur = inView == BlendedContent.None || (inView & BlendedContent.Any) != 0;
            if (isSubset && canOccur)
                PrewarmViews(plan, inView);
        }

        foreach (var pass in framePasses)
        {
            if (pass.IsNeeded(plan))
                pass.Prewarm(plan);
        }
    }

    private void PrewarmViews(FramePlan plan, BlendedContent inView)
    {
        _jobs.Clear();
        for (int i = 0; i < plan.Description.RenderPasses.Count; i++)
        {
            ViewRouter.AddJobs(_jobs, plan, i, inView, device.Adapter);
        }

        var draws = _possibleDraws.List(plan, inView);
        foreach (var job in _jobs)
        {
            var view = new ViewContext(plan, job, attachments);
            var images = ViewImages.For(view);
            foreach (var pass in viewPasses)
            {
                if (!pass.IsNeeded(view, images))
                    continue;
                var target = pass.Attach(view, ref images);
                Prewarm(pass, view, images, target, draws);
            }
        }
    }

    private void Prewarm(
        ViewPass pass,
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ReadOnlySpan<DrawVariant> draws
    )
    {
        // A pass that only copies has no render pass.
        if (target.Views == 0)
            return;

        var format = device.Passes.Get(target).Format;
        foreach (ref readonly var draw in draws)
        {
            if (pass.PipelineFor(view, images, draw) is { } pipeline)
                device.Pipelines.Prewarm(pipeline, format);
        }

        bool hasSecondSubpass = target.Attachments[AttachmentSlot.Graded].Image is not null;
        if (pass.FullScreenPipeline(view, images) is { } fullScreen)
            device.Pipelines.Prewarm(fullScreen, hasSecondSubpass ? format.SecondSubpass : format);
    }

    private bool KnowsAll(ReadOnlySpan<DrawKind> kinds)
    {
        foreach (ref readonly var kind in kinds)
        {
            if (!_knownKinds.Contains(kind))
                return false;
        }

        return true;
    }

    private Conditions ConditionsOf(FramePlan plan)
    {
        // One job with nothing blended in view stands for the display, so that looking around changes nothing here.
        _jobs.Clear();
        ViewRouter.AddJobs(_jobs, plan, passIndex: 0, BlendedContent.None, device.Adapter);
        var view = new ViewContext(plan, _jobs[0], attachments);

        ulong neededPasses = 0;
        foreach (var pass in framePasses)
        {
            neededPasses = (neededPasses << 1) | (pass.IsNeeded(plan) ? 1u : 0);
        }
        foreach (var pass in viewPasses)
        {
            neededPasses = (neededPasses << 1) | (pass.IsNeeded(view, default) ? 1u : 0);
        }

        var settings = plan.Settings;
        var scene = plan.Scene;
        return new Conditions
        {
            NeededPasses = neededPasses,
            Routing = (settings.Samples, settings.Grading, settings.DebugView, settings.ReadBack, scene.Settings.Edges),
            Display = (plan.Description.RenderPasses.Count, view.Job.ViewCount, view.Job.WritesDepth),
            Portals = (scene.Spaces.Length, scene.HasPortalsThatLead, scene.HasMirrors, settings.DepthBetweenPortals),
            Grades = (ShaderFeatures.OfGrades(plan), plan.Grades.Grades.Length > 1),
            Lighting = plan.Lighting.Features,
            Occlusion = plan.Occlusion.Mode,
        };
    }

    /// <summary>What pipelines depend on, besides the kinds of draw. It is only ever compared as a whole.</summary>
    private readonly record struct Conditions(
        ulong NeededPasses,
        (int Samples, GradingPlace Grading, DebugView DebugView, bool ReadBack, bool Edges) Routing,
        (int RenderPasses, int Views, bool WritesDepth) Display,
        (int Spaces, bool Lead, bool Mirror, bool WriteDepth) Portals,
        (PassFeatures Features, bool AreSeveral) Grades,
        LightingFeatures Lighting,
        OcclusionMode Occlusion
    );
}
