using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel.Rendering;

/// <summary>
/// Writes everything that the scene's shaders read in a frame into buffers, and fills <see cref="SceneSet.Frame"/> with
/// those and with the earlier passes' images. It records no commands.
/// </summary>
internal sealed class UniformUploadPass(PipelineLayout sceneLayout, Assets assets) : FramePass, IDisposable
{
    private readonly SceneBuffers[] _buffers = [new(sceneLayout.Device), new(sceneLayout.Device)];
    private readonly CutGrid _cutGrid = new();
    private readonly List<ListStarts> _cullingPasses = [];

    // For each space, where its cluster grid starts in the index lists, or -1.
    private readonly List<int> _clusterGridStarts = [];

    public override bool IsNeeded(FramePlan plan) => true;

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        var plan = frame.Plan;
        var buffers = _buffers[frame.Resources.Index];
        buffers.Clear();

        foreach (ref readonly var item in plan.Scene.Items)
        {
            buffers.Instances.Add(InstanceData.Of(item));
        }
        for (int i = 0; i < plan.Grades.Grades.Length; i++)
        {
            buffers.Grades.Add(GradeData.Of(plan, i, outputs.GradingLuts));
        }
        WriteLights(buffers, plan);
        WritePortalViews(buffers, plan);

        // The mask meshes' cuts come first, so that a mask's rank gives its index.
        foreach (var cut in outputs.DepthMap is { } map ? map.Masks.Cuts : [])
        {
            buffers.Cuts.Add(CutData.OfMask(cut));
        }

        // Custom materials read these in shadow maps too.
        var parameters = MemoryMarshal.Cast<Vector4, int>(plan.Scene.Contents.Shaders.Values);
        var common = new PassData
        {
            TimeSeconds = (float)plan.Scene.TimeSeconds,
            ParametersStart = buffers.IndexLists.AddRange(parameters),
        };
        foreach (ref readonly var job in frame.Jobs)
        {
            buffers.Passes.Add(PassDataOf(job, common, plan, outputs, buffers));
        }

        int firstShadowPass = buffers.Passes.Count;
        var shadowStarts = WriteShadowPasses(buffers, common, plan.Lighting.Shadows, outputs.ShadowAtlas);
        outputs.Uniforms = new FrameUniforms
        {
            Set = FillSet(frame.Resources, buffers, outputs),
            Passes = buffers.Passes,
            Views = buffers.Views,
            CullingPasses = _cullingPasses,
            Shadows = shadowStarts,
            FirstShadowPass = firstShadowPass,
        };
    }

    public void Dispose()
    {
        foreach (var buffers in _buffers)
        {
            buffers.Dispose();
        }
    }

    private void WriteLights(SceneBuffers buffers, FramePlan plan)
    {
        var lighting = plan.Lighting;
        buffers.Lights.AddRange(lighting.Lights);
        foreach (ref readonly var map in lighting.Shadows.Maps)
        {
            buffers.Shadows.Add(ShadowData.Of(map, lighting.Shadows.SidePixels));
        }

        _clusterGridStarts.Clear();
        for (int space = 0; space < plan.Scene.Spaces.Length; space++)
        {
            var clusters = lighting.ClustersOf(space);
            _clusterGridStarts.Add(
                lighting.IsSeen(space) && clusters.HasGrid ? buffers.IndexLists.AddRange(clusters.CellLists) : -1
            );
        }
    }

    private void WritePortalViews(SceneBuffers buffers, FramePlan plan)
    {
        _cullingPasses.Clear();
        foreach (var cullingPass in plan.CullingPasses)
        {
            _cullingPasses.Add(new ListStarts(buffers.Views.Count, buffers.IndexLists.AddRange(cullingPass.Instances)));
            foreach (ref readonly var view in cullingPass.Tree.Views)
            {
                buffers.Views.Add(ViewUniforms.Of(view, plan, _clusterGridStarts[view.Space]));
            }
        }
    }

    /// <summary>
    /// A shadow map takes the same uniforms as an eye does, with the light as a camera in its own space.
    /// </summary>
    private static ListStarts WriteShadowPasses(
        SceneBuffers buffers,
        in PassData common,
        ShadowPlan shadows,
        in ShadowAtlas atlas
    )
    {
        foreach (var stale in atlas.StaleMaps)
        {
            var light = new EyeData
            {
                TrackingToClip = shadows.Maps[stale.Map].SpaceToClip,
                FarMetres = EyeData.MaxFarMetres,
            };
            buffers.Passes.Add(common with { FirstEye = light });
        }

        var ownSpace = new ViewData { SpaceToTracking = Matrix4x4.Identity, EntryPlane = Planes.KeepAll };
        return new ListStarts(buffers.Views.Add(ownSpace), buffers.IndexLists.AddRange(atlas.Casters));
    }

    private PassData PassDataOf(
        in ViewJob job,
        in PassData common,
        FramePlan plan,
        in FrameOutputs outputs,
        SceneBuffers buffers
    )
    {
        var firstEye = EyeDataOf(job, 0, plan, outputs, buffers);
        var depthMap = outputs.DepthMap;
        return common with
        {
            FirstEye = firstEye,
            SecondEye = job.ViewCount > 1 ? EyeDataOf(job, 1, plan, outputs, buffers) : firstEye,
            ViewportCorner = new Vector2(job.Area.X, job.Area.Y),
            PixelSize = PixelSizeOf(job),
            DepthMapTexelSize = Vector2.One / new Vector2(depthMap?.Image.Width ?? 1, depthMap?.Image.Height ?? 1),
            DepthMapMetres = depthMap?.FullScaleMetres ?? 0,
            RangeMetres = plan.Occlusion.RangeMetres,
            BiasFactor = 1 - plan.Occlusion.Bias,
            SampleSpread = plan.Settings.Samples > 1 ? 1 : 0,
            FirstMaskCut = depthMap is { Masks.Cuts.IsEmpty: false } ? 0 : -1,
            ShadowTexelSize = 1f / plan.Lighting.Shadows.SidePixels,
            CustomDepthBiases = plan.Scene.Settings.CustomDepthBiases,
        };
    }

    private EyeData EyeDataOf(
        in ViewJob job,
        int viewIndex,
        FramePlan plan,
        in FrameOutputs outputs,
        SceneBuffers buffers
    )
    {
        var view = job[viewIndex];
        ref readonly var eye = ref plan.CullingPasses[job.Pass.CullingPass].Eyes[job.FirstEye + viewIndex];
        var data = EyeUniforms.CameraOf(view, eye.Viewpoint, plan.Settings);

        // A spectator has no sensor, so nothing real hides anything from it.
        if (outputs.DepthMap is null || view.Eye == Eye.External)
            return data;
        data.Sensor = EyeUniforms.SensorOf((int)view.Eye, plan.Occlusion.Cameras, outputs);

        _cutGrid.Build(plan.Scene, eye, PixelSizeOf(job));
        if (_cutGrid.Rectangles.IsEmpty)
            return data;
        data.Cuts = new CutGridData
        {
            Only = _cutGrid.Rectangles[0],
            Count = _cutGrid.Rectangles.Length,
            First = buffers.Cuts.AddRange(_cutGrid.Rectangles),
            GridStart = buffers.IndexLists.AddRange(_cutGrid.CellLists),
            NearestMetres = _cutGrid.NearestMetres,
        };
        return data;
    }

    private static Vector2 PixelSizeOf(in ViewJob job) => Vector2.One / new Vector2(job.Area.Width, job.Area.Height);

    /// <summary>This comes last, because a buffer may move as it grows.</summary>
    private DescriptorSet FillSet(FrameResources frame, SceneBuffers buffers, in FrameOutputs outputs)
    {
        var set = frame.TakeSet(sceneLayout, (int)SceneSet.Frame);
        set.Set(FrameBinding.Pass, buffers.Passes.Buffer, (ulong)Unsafe.SizeOf<PassData>());
        set.Set(FrameBinding.View, buffers.Views.Buffer, (ulong)Unsafe.SizeOf<ViewData>());
        set.Set(FrameBinding.Grades, buffers.Grades.Buffer, (ulong)(Limits.Grades * Unsafe.SizeOf<GradeData>()));
        set.Set(FrameBinding.Instances, buffers.Instances.Buffer);
        set.Set(FrameBinding.IndexLists, buffers.IndexLists.Buffer);
        set.Set(FrameBinding.Lights, buffers.Lights.Buffer);
        set.Set(FrameBinding.Shadows, buffers.Shadows.Buffer);
        set.Set(FrameBinding.Cuts, buffers.Cuts.Buffer);

        var samplers = sceneLayout.Device.Samplers;
        var fallback = assets.Fallbacks.Color;
        var refined = outputs.RefinedDepth;
        set.Set(FrameBinding.DepthMap, (outputs.DepthMap?.Image ?? fallback).SampledView, samplers.Nearest);
        set.Set(
            FrameBinding.FilteredDepth,
            (refined?.Current ?? outputs.SoftDepth ?? fallback).SampledView,
            samplers.Trilinear
        );
        set.Set(FrameBinding.DepthMotion, (refined?.Motion ?? fallback).SampledView, samplers.Bilinear);
        set.Set(FrameBinding.DepthHistory, (refined?.History ?? fallback).SampledView, samplers.Nearest);
        set.Set(FrameBinding.CameraPictures, (outputs.CameraPictures ?? fallback).SampledArrayView, samplers.Bilinear);

        set.Set(FrameBinding.BakedLuts, (outputs.GradingLuts.Baked ?? fallback).SampledView, samplers.Nearest);
        set.Set(FrameBinding.UserLuts, (outputs.GradingLuts.User ?? fallback).SampledView, samplers.Nearest);
        set.Set(
            FrameBinding.ShadowAtlas,
            (outputs.ShadowAtlas.Image ?? assets.Fallbacks.Depth).SampledArrayView,
            samplers.Shadow
        );
        set.Set(FrameBinding.AlbedoTable, assets.AlbedoTable.SampledView, samplers.Bilinear);
        set.Set(FrameBinding.BlueNoise, (assets.BlueNoise ?? fallback).SampledView, samplers.Nearest);
        return set;
    }
}
