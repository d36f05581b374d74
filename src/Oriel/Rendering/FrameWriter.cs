using System.Runtime.CompilerServices;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Rendering;

/// <summary>Writes what the eye pass's shaders read into a frame's buffers. Pass n of those belongs to job n.</summary>
internal sealed class FrameWriter(DepthMap depthMap, GradeTables tables, EyePrograms programs, Assets assets)
{
    private readonly CutGrid _grid = new();
    private readonly List<(int FirstView, int FirstInstance)> _cullingPasses = [];

    /// <summary>Where a culling pass's portal views and instances start in the buffers.</summary>
    public (int FirstView, int FirstInstance) StartOf(int cullingPass) => _cullingPasses[cullingPass];

    public BindingSet Write(FrameSlot slot, FramePlan plan, ReadOnlySpan<EyeJob> jobs)
    {
        foreach (ref readonly var item in plan.Scene.Items) slot.Instances.Add(InstanceData.Of(item));
        slot.Lights.AddRange(plan.Scene.Lights);

        // These come first, so that a mask's rank is its place.
        foreach (var cut in depthMap.MaskCuts) slot.Cuts.Add(new CutRectangle(default, cut.Strength, default, cut.DistanceShare, default));
        _cullingPasses.Clear();
        for (int i = 0; i < plan.Description.CullingPasses; i++)
        {
            var draws = plan.CullingPass(i);
            _cullingPasses.Add((slot.Views.Count, slot.Words.AddRange(draws.Instances)));
            foreach (ref readonly var view in draws.Tree.Views) slot.Views.Add(Describe(view, plan));
        }

        foreach (ref readonly var job in jobs) slot.Passes.Add(Describe(job, slot, plan));
        return Bind(slot);
    }

    private BindingSet Bind(FrameSlot slot)
    {
        var samplers = programs.Layout.Device.Samplers;
        var set = slot.TakeSet(programs.Layout);
        set.Set(0, slot.Passes.Buffer, (ulong)Unsafe.SizeOf<PassData>());
        set.Set(1, slot.Views.Buffer, (ulong)Unsafe.SizeOf<ViewData>());
        set.Set(2, slot.Instances.Buffer);
        set.Set(3, slot.Words.Buffer);
        set.Set(4, slot.Lights.Buffer);
        set.Set(5, slot.Cuts.Buffer);
        set.Set(6, (depthMap.Map ?? assets.Blank).SampledView, samplers.Nearest);
        set.Set(7, (depthMap.Soft ?? assets.Blank).SampledView, samplers.Linear);
        set.Set(8, slot.Grades.Buffer, (ulong)(Limits.Grades * Unsafe.SizeOf<GradeData>()));
        set.Set(9, (tables.Baked ?? assets.Blank).SampledView, samplers.Nearest);
        set.Set(10, (tables.Users ?? assets.Blank).SampledView, samplers.Nearest);
        return set;
    }

    private static ViewData Describe(in PortalView view, FramePlan plan)
    {
        ref readonly var space = ref plan.Scene.Spaces[view.Space];

        // Steps of the golden ratio keep neighbouring views' hues apart.
        float hue = (view.Portal + 1 + view.Level * 0.37f) * 0.618034f * MathF.Tau;
        var wave = 0.5f * (Vector3.One + Vector3.Cos(new Vector3(hue) + new Vector3(0, 2.094f, 4.189f)));
        return new ViewData(
            view.SpaceToTracking,
            view.Entry,
            view.CutPlane,
            plan.BackgroundOf(view.Space).Color,
            space.Ambient,
            view.Cut.Strength,
            view.Level == 0 ? new Vector3(0.08f) : new Vector3(0.04f) + 0.8f * wave * wave,
            view.Cut.DistanceShare,
            space.Lights.First,
            space.Lights.Count,
            plan.Grades.IndexOf(view.Space));
    }

    private PassData Describe(in EyeJob job, FrameSlot slot, FramePlan plan)
    {
        var settings = plan.Scene.Settings;
        var eyes = plan.CullingPass(job.Pass.CullingPass).Eyes[(plan.FirstEyeOf(job.PassIndex) + job.FirstView)..];
        var first = Describe(job[0], eyes[0], slot, plan);
        return new PassData(
            first,
            job.Views > 1 ? Describe(job[1], eyes[1], slot, plan) : first,
            new Vector2(job.Area.X, job.Area.Y),
            Vector2.One / new Vector2(job.Area.Width, job.Area.Height),
            Vector2.One / new Vector2(depthMap.Map?.Width ?? 1, depthMap.Map?.Height ?? 1),
            depthMap.FullScaleMetres,
            settings.RangeMetres,
            1 - settings.Bias,
            plan.Settings.Samples > 1 ? 1 : 0,
            depthMap.MaskCuts.IsEmpty ? -1 : 0);
    }

    private EyeData Describe(in RenderView view, in PlanEye eye, FrameSlot slot, FramePlan plan)
    {
        // From (u z, v z, z, 1) to clip coordinates, with reversed depth and no far plane.
        var pictureToClip = new Matrix4x4(2, 0, 0, 0, 0, 2, 0, 0, -1, -1, 0, 1, 0, 0, DisplayTexture.DepthScaleMetres, 0);
        var corner = eye.Viewpoint.Ray(0, 0);
        var data = new EyeData
        {
            TrackingToClip = eye.Viewpoint.TrackingToPicture * pictureToClip,
            Position = eye.Viewpoint.Pose.Position,
            NearMetres = view.NearMetres ?? plan.Settings.NearMetres,
            FarMetres = MathF.Min(view.FarMetres ?? plan.Settings.FarMetres, 1e9f),
            RayCorner = corner,
            RayRight = eye.Viewpoint.Ray(1, 0) - corner,
            RayDown = eye.Viewpoint.Ray(0, 1) - corner,
            BackgroundAlpha = view.OmitsBackground ? 0 : 1,
            FirstCutWord = -1,
        };
        depthMap.Describe(view.Eye, ref data);
        if (depthMap.Map is null || view.Eye == Eye.External) return data;

        _grid.Build(plan.Scene, eye);
        if (!_grid.Rectangles.IsEmpty) (data.FirstCutWord, data.FirstCut) = (slot.Words.AddRange(_grid.Words), slot.Cuts.AddRange(_grid.Rectangles));
        return data;
    }
}
