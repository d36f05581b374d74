using System.Drawing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Rendering;

/// <summary>Writes what the eye pass's shaders read into a frame's buffers. Pass n of those belongs to job n.</summary>
internal sealed class FrameWriter(
    DepthMap depthMap,
    CameraPictures cameras,
    GradeTables tables,
    ShadowMaps shadowMaps,
    EyePrograms programs,
    Assets assets
)
{
    private readonly CutGrid _grid = new();
    private readonly List<(int FirstView, int FirstInstance)> _cullingPasses = [];
    private readonly List<int> _firstClusterWords = [];

    // What custom shaders read, in shadow passes too.
    private PassData _forShaders;

    public ShadowStart ShadowStart { get; private set; }

    /// <summary>Where a culling pass's portal views and instances start in the buffers.</summary>
    public (int FirstView, int FirstInstance) StartOf(int cullingPass) => _cullingPasses[cullingPass];

    public DescriptorSet Write(FrameSlot slot, FramePlan plan, ReadOnlySpan<EyeJob> jobs)
    {
        foreach (ref readonly var item in plan.Scene.Items)
        {
            slot.Instances.Add(InstanceData.Of(item));
        }
        WriteLights(slot, plan);
        _forShaders = new PassData
        {
            TimeSeconds = (float)plan.Scene.TimeSeconds,
            FirstParameterWord = slot.Words.AddRange(
                MemoryMarshal.Cast<Vector4, int>(plan.Scene.Contents.Shaders.Values)
            ),
        };

        // These come first, so that a mask's rank is its place.
        foreach (var cut in depthMap.MaskCuts)
        {
            slot.Cuts.Add(new CutRectangle(default, cut.Strength, default, cut.DistanceFraction, default));
        }
        _cullingPasses.Clear();
        for (int i = 0; i < plan.Description.CullingPasses; i++)
        {
            var draws = plan.CullingPass(i);
            _cullingPasses.Add((slot.Views.Count, slot.Words.AddRange(draws.Instances)));
            foreach (ref readonly var view in draws.Tree.Views)
            {
                slot.Views.Add(Describe(view, plan));
            }
        }

        foreach (ref readonly var job in jobs)
        {
            slot.Passes.Add(Describe(job, slot, plan));
        }
        WriteShadowPasses(slot, plan.Lighting.Shadows);
        return Bind(slot);
    }

    private void WriteLights(FrameSlot slot, FramePlan plan)
    {
        var lighting = plan.Lighting;
        slot.Lights.AddRange(lighting.Lights);
        foreach (ref readonly var map in lighting.Shadows.Maps)
        {
            slot.Shadows.Add(ShadowData.Of(map, lighting.Shadows.SidePixels));
        }
        _firstClusterWords.Clear();
        for (int space = 0; space < plan.Scene.Spaces.Length; space++)
        {
            _firstClusterWords.Add(
                lighting.IsSeen(space) && lighting.ClustersOf(space).Words is { IsEmpty: false } words
                    ? slot.Words.AddRange(words)
                    : -1
            );
        }
    }

    /// <summary>A light is drawn for as an eye is, from within its own space.</summary>
    private void WriteShadowPasses(FrameSlot slot, ShadowPlan shadows)
    {
        int view = slot.Views.Add(
            new ViewData { SpaceToTracking = Matrix4x4.Identity, EntryPlane = PortalView.NoPlane }
        );
        ShadowStart = new ShadowStart(slot.Passes.Count, view, slot.Words.AddRange(shadowMaps.Casters));
        foreach (var (map, _) in shadowMaps.Stale)
        {
            slot.Passes.Add(
                _forShaders with
                {
                    FirstEye = new EyeData { TrackingToClip = shadows.Maps[map].SpaceToClip, FarMetres = 1e9f },
                }
            );
        }
    }

    private DescriptorSet Bind(FrameSlot slot)
    {
        var samplers = programs.Layout.Device.Samplers;
        var set = slot.TakeSet(programs.Layout);
        set.Set(0, slot.Passes.Buffer, (ulong)Unsafe.SizeOf<PassData>());
        set.Set(1, slot.Views.Buffer, (ulong)Unsafe.SizeOf<ViewData>());
        set.Set(2, slot.Instances.Buffer);
        set.Set(3, slot.Words.Buffer);
        set.Set(4, slot.Lights.Buffer);
        set.Set(5, slot.Cuts.Buffer);
        set.Set(6, (depthMap.Map ?? assets.Fallbacks.Color).SampledView, samplers.Nearest);
        set.Set(7, (depthMap.Prepared ?? assets.Fallbacks.Color).SampledView, samplers.Linear);
        set.Set(8, slot.Grades.Buffer, (ulong)(Limits.Grades * Unsafe.SizeOf<GradeData>()));
        set.Set(9, (tables.Baked ?? assets.Fallbacks.Color).SampledView, samplers.Nearest);
        set.Set(10, (tables.Users ?? assets.Fallbacks.Color).SampledView, samplers.Nearest);
        set.Set(11, slot.Shadows.Buffer);
        set.Set(12, (shadowMaps.Image ?? assets.Fallbacks.Depth).SampledArrayView, samplers.Shadow);
        set.Set(13, assets.AlbedoTable.SampledView, samplers.Bilinear);
        set.Set(14, (assets.Noise ?? assets.Fallbacks.Color).SampledView, samplers.Nearest);
        set.Set(15, (cameras.Image ?? assets.Fallbacks.Color).SampledArrayView, samplers.Bilinear);
        set.Set(16, (depthMap.Refined?.Motion ?? assets.Fallbacks.Color).SampledView, samplers.Bilinear);
        set.Set(17, (depthMap.Refined?.Earlier ?? assets.Fallbacks.Color).SampledView, samplers.Nearest);
        return set;
    }

    private ViewData Describe(in PortalView view, FramePlan plan)
    {
        ref readonly var space = ref plan.Scene.Spaces[view.Space];
        var clusters = plan.Lighting.ClustersOf(view.Space);
        var background = plan.BackgroundOf(view.Space);

        // Steps of the golden ratio keep neighbouring views' hues apart.
        float hue = (view.Portal + 1 + view.Level * 0.37f) * 0.618034f * MathF.Tau;
        var wave = 0.5f * (Vector3.One + Vector3.Cos(new Vector3(hue) + new Vector3(0, 2.094f, 4.189f)));
        return new ViewData(
            view.SpaceToTracking,
            view.Entry,
            view.CutPlane,
            background.Color,
            space.Ambient,
            view.Cut.Strength,
            view.Level == 0 ? new Vector3(0.08f) : new Vector3(0.04f) + 0.8f * wave * wave,
            view.Cut.DistanceFraction,
            plan.Lighting.FirstLightOf(view.Space),
            clusters.Everywhere,
            plan.Settings.Shadows == ShadowMode.Off ? 0 : clusters.Shadowed,
            plan.Grades.IndexOf(view.Space),
            Describe(space.Fog),
            Describe(plan.Scene.Spaces[view.SpaceBefore].Fog),
            space.Skylight?.Placement ?? default,
            clusters.CellsPerMetre,
            background.Panorama?.Placement ?? default,
            _firstClusterWords[view.Space],
            clusters.Size.X,
            clusters.Size.Y,
            clusters.Size.Z,
            clusters.HasSun ? 1 : 0,
            clusters.HasSun
                ? SunData.Of(plan.Lighting.Lights[plan.Lighting.FirstLightOf(view.Space)], plan.Lighting.Shadows)
                : default
        );

        static Vector4 Describe(Fog? fog) => fog is null ? default : new Vector4(fog.Color, fog.DensityPerMetre);
    }

    private PassData Describe(in EyeJob job, FrameSlot slot, FramePlan plan)
    {
        var settings = plan.Scene.Settings;
        var eyes = plan.CullingPass(job.Pass.CullingPass).Eyes[(plan.FirstEyeOf(job.PassIndex) + job.FirstView)..];
        var first = Describe(job[0], eyes[0], job.Area.Size, slot, plan);
        return new PassData(
            first,
            job.Views > 1 ? Describe(job[1], eyes[1], job.Area.Size, slot, plan) : first,
            new Vector2(job.Area.X, job.Area.Y),
            Vector2.One / new Vector2(job.Area.Width, job.Area.Height),
            Vector2.One / new Vector2(depthMap.Map?.Width ?? 1, depthMap.Map?.Height ?? 1),
            depthMap.FullScaleMetres,
            settings.RangeMetres,
            1 - settings.Bias,
            plan.Settings.Samples > 1 ? 1 : 0,
            depthMap.MaskCuts.IsEmpty ? -1 : 0,
            1f / plan.Lighting.Shadows.SidePixels,
            settings.CustomDepthBiases,
            _forShaders.TimeSeconds,
            _forShaders.FirstParameterWord
        );
    }

    private EyeData Describe(in RenderView view, in PlanEye eye, Size pixels, FrameSlot slot, FramePlan plan)
    {
        // From (u z, v z, z, 1) to clip coordinates, with reversed depth and no far plane.
        var pictureToClip = new Matrix4x4(
            2,
            0,
            0,
            0,
            0,
            2,
            0,
            0,
            -1,
            -1,
            0,
            1,
            0,
            0,
            DisplayTexture.DepthScaleMetres,
            0
        );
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
        };
        depthMap.Describe(view.Eye, ref data);
        cameras.Describe(view.Eye, ref data);
        if (depthMap.Map is null || view.Eye == Eye.External)
            return data;

        _grid.Build(plan.Scene, eye, Vector2.One / new Vector2(pixels.Width, pixels.Height));
        if (_grid.Rectangles.IsEmpty)
            return data;
        data.FirstCutWord = slot.Words.AddRange(_grid.Words);
        data.FirstCut = slot.Cuts.AddRange(_grid.Rectangles);
        data.OnlyCut = _grid.Rectangles[0];
        data.CutCount = _grid.Rectangles.Length;
        data.NearestCutMetres = _grid.NearestMetres;
        return data;
    }
}
