using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// Decides how each of the display's render passes is drawn. It goes straight into the display's texture unless
/// something stands in the way, because an intermediate costs a tile GPU a store, a load and another pass.
/// </summary>
internal static class ViewRouter
{
    /// <summary>Adds the jobs of one render pass, and returns the path that the statistics report for it.</summary>
    public static RenderPath AddJobs(
        List<ViewJob> jobs,
        FramePlan plan,
        int passIndex,
        BlendedContent blended,
        GpuAdapter adapter
    )
    {
        var pass = plan.Description.RenderPasses[passIndex];
        var grading = GradingPlaceOf(plan.Settings, blended);
        bool hasSeveralGrades = plan.Grades.Grades.Length > 1;
        bool canWriteDepth = plan.Settings.Samples == 1 || adapter.HasDepthResolve;
        int viewsAtOnce = adapter.HasMultiview ? pass.ViewCount : 1;

        var reportedPath = grading == GradingPlace.Separate ? RenderPath.ScreenEffect : RenderPath.Direct;
        for (int first = 0; first < pass.ViewCount; first += viewsAtOnce)
        {
            var job = new ViewJob
            {
                Index = jobs.Count,
                Pass = pass,
                FirstView = first,
                ViewCount = viewsAtOnce,
                FirstEye = plan.FirstEyeOf(passIndex) + first,
                Path = RenderPath.Direct,
                Area = pass[first].Viewport,
                Grading = grading,
                Blended = blended,
                HasScreenEffects = ScreenShader.EffectsOf(plan, blended) != ScreenEffects.None,
                HasAuxiliary =
                    grading != GradingPlace.Forward && (hasSeveralGrades || (blended & BlendedContent.Additive) != 0),
                WritesDepth = pass.Texture.Depth is not null && canWriteDepth,
            };

            var path = PathOf(job, plan, adapter);
            if (path != RenderPath.Direct)
                job = job with { Path = path, Area = IntermediateAreaOf(job, plan.Settings) };
            jobs.Add(job);
            if (reportedPath == RenderPath.Direct)
                reportedPath = path;
        }

        return reportedPath;
    }

    private static GradingPlace GradingPlaceOf(RenderSettings settings, BlendedContent blended)
    {
        if (settings.DebugView != DebugView.None)
            return GradingPlace.Forward;
        if (settings.Grading != GradingPlace.Auto)
            return settings.Grading;

        // Blending after the tonemap is wrong, so blended draws need HDR colour on the tile.
        return blended == BlendedContent.None ? GradingPlace.Forward : GradingPlace.Subpass;
    }

    /// <summary>The first reason that a job cannot be direct.</summary>
    private static RenderPath PathOf(in ViewJob job, FramePlan plan, GpuAdapter adapter)
    {
        var first = job[0];
        var last = job[job.ViewCount - 1];
        bool isMultisampled = plan.Settings.Samples > 1;

        if (job.HasScreenEffects)
            return RenderPath.ScreenEffect;
        if (last.Layer != first.Layer + job.ViewCount - 1)
            return RenderPath.LayoutMismatch;
        if (last.Viewport != first.Viewport)
            return RenderPath.PartialViewport;
        if (ScaleOf(job, plan.Settings) != 1)
            return RenderPath.LockedSize;
        if (job.Pass.Texture.WriteOnly && plan.Settings.ReadBack)
            return RenderPath.WriteOnlyReadBack;
        if (job.WritesDepth && !isMultisampled && DepthPrepass.IsNeededFor(plan))
            return RenderPath.DepthIsRead;

        bool resolvesToAnyLayer =
            adapter.ResolvesColorToAnyLayer && (!job.WritesDepth || adapter.ResolvesDepthToAnyLayer);
        return isMultisampled && first.Layer > 0 && !resolvesToAnyLayer ? RenderPath.DriverFault : RenderPath.Direct;
    }

    /// <summary>
    /// The render scale that is left for the renderer to apply. A display applies it unless its size is locked.
    /// </summary>
    private static float ScaleOf(in ViewJob job, RenderSettings settings) =>
        job.Pass.Texture.LockedSize ? settings.RenderScale : 1;

    private static Rectangle IntermediateAreaOf(in ViewJob job, RenderSettings settings)
    {
        // Keeps a product that should be a whole number from being rounded up to the next.
        const float TolerancePixels = 0.01f;

        var first = job[0].Viewport;
        var last = job[job.ViewCount - 1].Viewport;
        var size =
            new SizeF(Math.Max(first.Width, last.Width), Math.Max(first.Height, last.Height)) * ScaleOf(job, settings);
        return new Rectangle(Point.Empty, Size.Ceiling(size - new SizeF(TolerancePixels, TolerancePixels)));
    }
}
