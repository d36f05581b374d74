using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Asks for every pipeline that the scene could need from any point of view, so that no frame waits for one. It looks
/// again only when the scene gains a kind of draw, or something changes that all pipelines depend on.
/// </summary>
internal sealed class PipelineForecast(
    GpuDevice device,
    EyePrograms programs,
    EyeTargets targets,
    ScreenPass screenPass,
    ShadowMaps shadowMaps
)
{
    // What is in view of these decides how a frame is routed.
    private const SurfaceFeatures Routing =
        SurfaceFeatures.Glass | SurfaceFeatures.Additive | SurfaceFeatures.CustomDepth | SurfaceFeatures.Blended;

    private readonly HashSet<DrawKind> _kinds = [];
    private readonly List<EyeJob> _jobs = [];
    private readonly List<DrawSite> _sites = [];
    private Circumstances _circumstances;

    /// <summary>Returns whether there was anything new to look at.</summary>
    public bool Update(FramePlan plan, in EyeJob firstJob, OcclusionMode occlusion)
    {
        var settings = plan.Settings;
        var scene = plan.Scene;
        bool leads = false;
        bool mirrors = false;
        foreach (ref readonly var portal in scene.Portals)
        {
            leads = leads || portal.Leads;
            mirrors = mirrors || portal.Mirror;
        }
        var now = new Circumstances(
            (settings.Samples, settings.Grading, settings.Shadows, settings.DepthBetweenPortals, settings.ReadBack),
            (plan.Description.RenderPasses.Count, firstJob.Views, firstJob.WritesDepth),
            (scene.Spaces.Length, leads, mirrors, scene.Settings.Edges, plan.Grades.Grades.Length > 1),
            ShaderFeatures.OfGrading(plan, GradingPlace.Forward) | ShaderFeatures.OfLighting(plan.Lighting.Features),
            occlusion
        );
        bool isNew = now != _circumstances;
        if (isNew)
            _kinds.Clear();
        foreach (var kind in scene.Contents.Kinds)
        {
            isNew |= _kinds.Add(kind);
        }
        if (!isNew)
            return false;

        // Shaders that have left the scene are not to be kept alive from here.
        _kinds.Clear();
        foreach (var kind in scene.Contents.Kinds)
        {
            _kinds.Add(kind);
        }
        _circumstances = now;
        _sites.Clear();
        for (
            int site = 0;
            site
                < (
                    mirrors ? 4
                    : leads ? 2
                    : 1
                );
            site++
        )
        {
            _sites.Add(new DrawSite(site % 2, site >= 2));
        }
        PrepareRoutes(plan, occlusion);
        return true;
    }

    private void PrepareRoutes(FramePlan plan, OcclusionMode occlusion)
    {
        var present = SurfaceFeatures.None;
        foreach (var kind in _kinds)
        {
            if (kind.Has(SurfaceFeatures.Blended))
                present |= kind.Features & Routing;
            if (kind.Has(SurfaceFeatures.CastsShadows) && (plan.Lighting.Features & LightingFeatures.Shadows) != 0)
                shadowMaps.PreparePipeline(programs, kind);
        }

        // Each subset of the bits in turn. The others come only with Blended.
        for (var inView = present; ; inView = (inView - 1) & present)
        {
            _jobs.Clear();
            bool occurs = inView == 0 || (inView & SurfaceFeatures.Blended) != 0;
            for (int pass = 0; occurs && pass < plan.Description.RenderPasses.Count; pass++)
            {
                EyeJob.Route(plan, pass, inView, device.Adapter, _jobs);
            }
            for (int i = 0; i < _jobs.Count; i++)
            {
                PrepareJob(plan, _jobs[i], i, new EyePipelines(programs, plan, _jobs[i], occlusion));
            }
            if (inView == 0)
                return;
        }
    }

    private void PrepareJob(FramePlan plan, in EyeJob job, int index, in EyePipelines pipelines)
    {
        var cache = device.Pipelines;
        var texture = job.Pass.Texture;
        var eye = device.Passes.Get(targets.Describe(job, index, plan.Settings.Samples).Pass).Shape;
        var depthOnly = device.Passes.FormatOf(
            depth: GpuAdapter.DepthStencilFormat,
            views: job.Views,
            samples: plan.Settings.Samples
        );
        if (job[0].HiddenArea is not null)
            cache.Prewarm(pipelines.HiddenArea, eye);
        if (job.Grading != GradingPlace.Forward)
        {
            cache.Prewarm(
                pipelines.LateGrading,
                job.Grading == GradingPlace.Subpass
                    ? eye.SecondSubpass
                    : device.Passes.FormatOf(texture.Color.Gpu.Format, views: job.Views)
            );
        }
        if (!job.IsDirect)
            screenPass.PreparePipelines(plan, job, texture.WriteOnly && plan.Settings.ReadBack && job.Effects);
        if (job.HasCustomDepth && _sites.Count > 1)
            cache.Prewarm(pipelines.FarDepth, depthOnly);
        if (job.HasCustomDepth && job.WritesDepth)
        {
            cache.Prewarm(
                pipelines.DepthMerge,
                device.Passes.FormatOf(depth: GpuAdapter.DepthStencilFormat, views: job.Views)
            );
        }
        for (int space = 0; space < plan.Scene.Spaces.Length; space++)
        {
            if (pipelines.Background(Step.FillBackground, space) is { } fill)
                cache.Prewarm(fill, eye);
            if (_sites.Count > 1 && pipelines.Background(Step.ClearToBackground, space) is { } clear)
                cache.Prewarm(clear, eye);
        }

        foreach (var site in _sites)
        {
            foreach (var kind in _kinds)
            {
                PrepareObject(job, pipelines, kind, site, eye, depthOnly);
            }
            foreach (ref readonly var portal in plan.Scene.Portals)
            {
                if (portal.Leads)
                {
                    PreparePortal(
                        plan,
                        job,
                        pipelines,
                        plan.Scene.Contents.KindOf(plan.Scene.Items[portal.Item].Batch),
                        site,
                        eye,
                        depthOnly
                    );
                }
            }
        }
    }

    private void PrepareObject(
        in EyeJob job,
        in EyePipelines pipelines,
        in DrawKind kind,
        DrawSite site,
        in PassFormat eye,
        in PassFormat depthOnly
    )
    {
        var step =
            kind.Has(SurfaceFeatures.Translucent) ? Step.NearestColor
            : kind.Has(SurfaceFeatures.Blended) ? Step.Blended
            : Step.Opaque;
        if (kind.Has(SurfaceFeatures.PortalSurface) || (kind.Features & Routing & ~job.Blended) != 0)
            return;
        device.Pipelines.Prewarm(pipelines.Color(step, kind, site), eye);
        if (step == Step.NearestColor)
            device.Pipelines.Prewarm(pipelines.Depth(Step.NearestDepth, kind, site), eye);
        if (kind.Has(SurfaceFeatures.CustomDepth))
            device.Pipelines.Prewarm(pipelines.Depth(Step.NearestDepth, kind, site), depthOnly);
        if (job.HasPrepass && EyePipelines.IsInPrepass(step, site))
            device.Pipelines.Prewarm(pipelines.Depth(step, kind, site), depthOnly);
    }

    private void PreparePortal(
        FramePlan plan,
        in EyeJob job,
        in EyePipelines pipelines,
        in DrawKind kind,
        DrawSite site,
        in PassFormat eye,
        in PassFormat depthOnly
    )
    {
        foreach (
            var step in (ReadOnlySpan<Step>)
                [
                    Step.PortalDepth,
                    plan.Settings.DepthBetweenPortals ? Step.OpenPortal : Step.OpenPortalWithoutDepth,
                    Step.ClosePortal,
                ]
        )
        {
            device.Pipelines.Prewarm(pipelines.Depth(step, kind, site), eye);
            if (job.HasCustomDepth || (job.HasPrepass && EyePipelines.IsInPrepass(step, site)))
                device.Pipelines.Prewarm(pipelines.Depth(step, kind, site), depthOnly);
        }
    }

    private readonly record struct Circumstances(
        (int Samples, GradingPlace Grading, ShadowMode Shadows, bool DepthBetweenPortals, bool ReadBack) Settings,
        (int Passes, int Views, bool WritesDepth) Display,
        (int Spaces, bool HasPortals, bool HasMirrors, bool Edges, bool HasSeveralGrades) Scene,
        ulong Features,
        OcclusionMode Occlusion
    );
}
