using System.Runtime.InteropServices;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Turns a plan into Vulkan commands, with two frames in flight. It holds all that a renderer has on one device.
/// </summary>
internal sealed class FrameRecorder : IDisposable
{
    private readonly GpuDevice _device;
    private readonly FrameSlot[] _slots;
    private readonly EyePrograms _programs;
    private readonly Assets _assets;
    private readonly DepthMap _depthMap;
    private readonly CameraPictures _cameras = new();
    private readonly GradeTables _gradeTables;
    private readonly ShadowMaps _shadowMaps;
    private readonly Deformations _deformations;
    private readonly MeshDrawer _drawer;
    private readonly ScreenImages _screenImages;
    private readonly FrameWriter _writer;
    private readonly EyeTargets _targets;
    private readonly ScreenPass _screenPass;
    private readonly PipelineForecast _forecast;
    private readonly FrameReporter _reporter;
    private readonly List<EyeJob> _jobs = [];
    private readonly List<ReadableView> _readable = [];
    private int _next;
    private bool _hasLooped;

    public FrameRecorder(GpuDevice device, ResidentModels resident)
    {
        _device = device;
        _slots = [new(device), new(device)];
        _programs = new EyePrograms(device);
        _assets = new Assets(device, _programs, resident);
        _depthMap = new DepthMap(device);
        _gradeTables = new GradeTables(device);
        _shadowMaps = new ShadowMaps(device);
        _deformations = new Deformations(device, _assets);
        _drawer = new MeshDrawer(_programs, _assets, _deformations);
        _screenImages = new ScreenImages(_programs, _assets);
        _writer = new FrameWriter(_depthMap, _cameras, _gradeTables, _shadowMaps, _programs, _assets);
        _targets = new EyeTargets(device);
        _screenPass = new ScreenPass(device);
        _forecast = new PipelineForecast(device, _programs, _targets, _screenPass, _shadowMaps);
        _reporter = new FrameReporter(device);
    }

    public IReadOnlyList<ReadableView> ReadableViews => _readable;

    /// <summary>Waits for the frame before last, whose slot the next will take.</summary>
    public void AwaitFreeSlot(Action<FrameStats> onCompleted) =>
        _reporter.Report(_slots[_next], onCompleted, wait: true);

    /// <summary>
    /// Brings a copy of the real depth up to the frame that <see cref="AwaitFreeSlot"/> waited for, or to the last if
    /// none is in flight.
    /// </summary>
    public void CollectDepth(DepthCopy copy, bool isDrained)
    {
        _slots[_next].DepthReadBack.Collect(copy);
        if (isDrained)
            _slots[1 - _next].DepthReadBack.Collect(copy);
        if (_depthMap.Map is null)
            copy.Clear();
    }

    /// <summary>Reports the frames in flight, oldest first: all of them, or those that have finished.</summary>
    public void Report(Action<FrameStats> onCompleted, bool wait)
    {
        if (_reporter.Report(_slots[_next], onCompleted, wait))
            _reporter.Report(_slots[1 - _next], onCompleted, wait);
    }

    public (CommandList Commands, bool HasDepth, FrameStats Stats) Record(
        FramePlan plan,
        DepthFrame? depth,
        in CameraViews cameras,
        bool isInLoop
    )
    {
        var slot = _slots[_next];
        int stalls = _device.Pipelines.Stalls;
        slot.Begin();
        _targets.EndFrame();
        _programs.EndFrame(plan.Scene);
        Route(plan, slot.Stats);

        bool readsDepth =
            plan.Scene.Settings.Occlusion != OcclusionMode.Off
            || plan.Scene.Settings.ReadsDepthBack
            || plan.Settings.DebugView is DebugView.EnvironmentDepth or DebugView.PortalMask;
        _assets.Upload(slot.Commands, plan);
        _depthMap.Update(slot, plan, readsDepth ? depth : null, _assets);
        _cameras.Update(slot, cameras);
        if (isInLoop)
            Forecast(plan);
        _gradeTables.Update(slot, plan);
        _shadowMaps.Prepare(slot.Commands, plan);
        _deformations.Record(slot, plan, _shadowMaps.Casters);
        var frameSet = _writer.Write(slot, plan, CollectionsMarshal.AsSpan(_jobs));
        _shadowMaps.Record(slot, plan, _drawer, frameSet, _writer.ShadowStart);
        bool hasDepth = false;
        for (int i = 0; i < _jobs.Count; i++)
        {
            RecordJob(slot, plan, i, frameSet);
            hasDepth |= _jobs[i].WritesDepth;
        }

        slot.Commands.Submit();
        slot.IsPending = true;
        slot.Stats.PipelineStalls = _device.Pipelines.Stalls - stalls;
        _next = 1 - _next;

        // The first frame is late anyway, and takes the wait for all that follow.
        if (isInLoop && !_hasLooped)
            _device.Pipelines.FinishPrewarming();
        _hasLooped |= isInLoop;
        return (slot.Commands, hasDepth, slot.Stats);
    }

    public Picture ReadView(int index)
    {
        if (_readable.Count == 0)
        {
            throw new InvalidOperationException(
                "The last frame was not kept. Set ReadBack in the renderer's settings."
            );
        }
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)_readable.Count, nameof(index));
        return _readable[index].Read();
    }

    public void Dispose()
    {
        foreach (
            var owned in (ReadOnlySpan<IDisposable>)
                [_slots[0], _slots[1], _assets, _depthMap, _cameras, _gradeTables, _shadowMaps, _targets, _programs]
        )
        {
            owned.Dispose();
        }
        _device.WaitIdle();
    }

    private void Route(FramePlan plan, FrameStats stats)
    {
        if (Array.IndexOf(_device.Adapter.SampleCounts, plan.Settings.Samples) < 0)
        {
            throw new OrielException(
                $"This GPU has no {plan.Settings.Samples}x MSAA. It has {string.Join(", ", _device.Adapter.SampleCounts)}."
            );
        }
        _jobs.Clear();
        _readable.Clear();
        stats.PathList.Clear();
        for (int i = 0; i < plan.Description.RenderPasses.Count; i++)
        {
            int first = _jobs.Count;
            EyeJob.Route(
                plan,
                i,
                plan.CullingPass(plan.Description.RenderPasses[i].CullingPass).BlendedFeatures,
                _device.Adapter,
                _jobs
            );
            stats.PathList.Add(
                _jobs[first].Grading == GradingPlace.Separate ? RenderPath.ScreenEffect
                : _jobs[first].IsDirect ? _jobs[^1].Path
                : _jobs[first].Path
            );
        }

        stats.EyePasses = _jobs.Count;
        stats.CullingPasses = plan.Description.CullingPasses;
        stats.PortalViews = 0;
        for (int i = 0; i < stats.CullingPasses; i++)
        {
            stats.PortalViews += plan.CullingPass(i).Tree.Views.Length - plan.CullingPass(i).Tree.RootCount;
        }
    }

    /// <summary>It does not wait for the first depth image, whose arrival would then change every pipeline.</summary>
    private OcclusionMode OcclusionOf(FramePlan plan) =>
        !plan.ShowsRealWorld ? OcclusionMode.Off
        : plan.Scene.Settings.Occlusion != OcclusionMode.Auto ? plan.Scene.Settings.Occlusion
        : _cameras.Image is null ? OcclusionMode.Refined
        : OcclusionMode.Guided;

    private void Forecast(FramePlan plan)
    {
        if (!_forecast.Update(plan, _jobs[0], OcclusionOf(plan)))
            return;
        if (plan.ShowsRealWorld)
            _depthMap.PreparePipelines(OcclusionOf(plan));
        if (!plan.Grades.AreAllPlain)
            _gradeTables.PreparePipelines();
        if (plan.Scene.Contents.MayDeform)
            _deformations.PreparePipelines();
    }

    private void RecordJob(FrameSlot slot, FramePlan plan, int index, DescriptorSet frameSet)
    {
        var job = _jobs[index];
        var targets = _targets.Describe(job, index, plan.Settings.Samples);
        var pass = targets.Pass;
        var intermediates = targets.Intermediates;
        var pipelines = new EyePipelines(_programs, plan, job, OcclusionOf(plan));
        var draws = new EyePass(slot, plan, job, pipelines, _drawer, _screenImages)
        {
            FrameSet = frameSet,
            PassOffset = slot.Passes.OffsetOf(index),
            Start = _writer.StartOf(job.Pass.CullingPass),
        };
        ExtraEyePasses.RecordEarlier(slot, ref draws, targets);
        slot.Commands.BeginPass("eye", pass);
        ExtraEyePasses.CountReads(slot, targets);
        draws.Record(targets.Earlier.ShadowMask, targets.Earlier.CustomDepth);
        if (job.Grading == GradingPlace.Forward)
        {
            slot.Commands.EndPass();
        }
        else
        {
            LateGrading.Finish(slot, job, targets, pipelines, frameSet, slot.Passes.OffsetOf(index));
        }
        if (job.Grading == GradingPlace.Separate)
            slot.Stats.EyePasses++;
        ExtraEyePasses.MergeCustomDepth(slot, ref draws, targets);

        var texture = job.Pass.Texture;
        if (pass.Attachments[AttachmentSlot.Color] is { After: VkImageLayout.TransferSrcOptimal, Image: { } samples })
            slot.Commands.Resolve(samples, texture.Color.Gpu, job[0].Layer, job.Views, pass.Area);

        bool keepsCopy = texture.WriteOnly && plan.Settings.ReadBack;
        var finished = keepsCopy && job.Effects ? _targets.ReadableCopy(job, index) : null;
        if (!job.IsDirect)
            slot.Stats.EyePasses += _screenPass.Record(slot, plan, job, intermediates, finished);
        for (int view = 0; plan.Settings.ReadBack && view < job.Views; view++)
        {
            _readable.Add(
                keepsCopy
                    ? new ReadableView(
                        finished ?? intermediates.Color,
                        VkImageLayout.ShaderReadOnlyOptimal,
                        view,
                        job.Area
                    )
                    : new ReadableView(
                        texture.Color.Gpu,
                        VkImageLayout.ColorAttachmentOptimal,
                        job[view].Layer,
                        job[view].Viewport
                    )
            );
        }
    }
}
