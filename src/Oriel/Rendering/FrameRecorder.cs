using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>A frame that has been submitted to the GPU.</summary>
/// <param name="Commands">Its command list, to wait on.</param>
/// <param name="HasDepth">Whether it writes the display's depth images.</param>
/// <param name="Stats">Its statistics so far.</param>
internal readonly record struct SubmittedFrame(CommandList Commands, bool HasDepth, FrameStats Stats);

/// <summary>
/// Turns a plan into Vulkan commands, with two frames in flight. A frame is two ordered lists of passes: those that run
/// once, and those that run for each of the display's render passes. It owns all that a renderer has on one device.
/// </summary>
internal sealed class FrameRecorder : IDisposable
{
    private readonly FramePass[] _framePasses;
    private readonly ViewPass[] _viewPasses;

    private readonly GpuDevice _device;
    private readonly ScenePipelines _pipelines;
    private readonly Assets _assets;
    private readonly AttachmentPool _attachments;
    private readonly ViewRecorder _viewRecorder;
    private readonly PipelineWarmer _warmer;
    private readonly FrameReporter _reporter;

    private readonly List<ViewJob> _jobs = [];
    private readonly List<ReadableView> _readableViews = [];

    // The resources that the next frame will record into, and those of the frame that was submitted last.
    private FrameResources _next;
    private FrameResources _last;
    private bool _hasDepthMap;
    private bool _hasPrewarmed;

    public FrameRecorder(GpuDevice device, ResidentModels resident)
    {
        _device = device;
        _next = new FrameResources(device, index: 0);
        _last = new FrameResources(device, index: 1);
        _pipelines = new ScenePipelines(device);
        _assets = new Assets(device, _pipelines.Layout, resident);
        _attachments = new AttachmentPool(device);
        _viewRecorder = new ViewRecorder(_pipelines.Layout, _assets);
        _reporter = new FrameReporter(device);

        _framePasses =
        [
            new DepthMapPass(device, _assets),
            new DepthReadBackPass(),
            new SoftDepthPass(device),
            new RefinedDepthPass(device),
            new CameraUploadPass(device),
            new GradingLutPass(device),
            new ShadowAtlasPass(device),
            new SkinningPass(device, _assets),
            new UniformUploadPass(_pipelines.Layout, _assets),
            new ShadowMapPass(_pipelines, _assets),
        ];
        _viewPasses =
        [
            new DepthPrepass(_pipelines),
            new ShadowMaskPass(_pipelines),
            new CustomDepthPass(_pipelines),
            new MainPass(_pipelines),
            new SeparateGradingPass(_pipelines, _assets),
            new DepthMergePass(_pipelines),
            new ResolvePass(),
            new ReadableCopyPass(device),
            new ScreenPass(device),
        ];
        _warmer = new PipelineWarmer(device, _attachments, _framePasses, _viewPasses);
    }

    /// <summary>The views of the last frame, if its settings asked to keep them.</summary>
    public IReadOnlyList<ReadableView> ReadableViews => _readableViews;

    /// <summary>
    /// Records a frame and submits it. With <paramref name="prewarm"/>, it also prepares for later frames.
    /// </summary>
    public SubmittedFrame Record(FramePlan plan, bool prewarm)
    {
        var resources = _next;
        int stallsBefore = _device.Pipelines.Stalls;
        resources.Begin();
        _attachments.EndFrame();
        _pipelines.EndFrame(plan.Scene);

        Route(plan, resources.Stats);
        if (prewarm)
            _warmer.Update(plan);
        _assets.Upload(resources.Commands, plan);

        var frame = new FrameContext(plan, _jobs, resources);
        var outputs = RecordFramePasses(frame);
        _readableViews.Clear();
        bool hasDepth = false;
        foreach (var job in _jobs)
        {
            RecordViewPasses(frame, outputs, new ViewContext(plan, job, _attachments));
            hasDepth |= job.WritesDepth;
        }

        resources.Commands.Submit();
        resources.IsPending = true;
        resources.Stats.PipelineStalls = _device.Pipelines.Stalls - stallsBefore;
        _hasDepthMap = outputs.DepthMap is not null;
        (_next, _last) = (_last, _next);

        // The first frame is late anyway, so it takes the wait for all the pipelines of those that follow.
        if (prewarm && !_hasPrewarmed)
            _device.Pipelines.FinishPrewarming();
        _hasPrewarmed |= prewarm;
        return new SubmittedFrame(resources.Commands, hasDepth, resources.Stats);
    }

    /// <summary>Waits for the frame before last and reports it, so that its resources can be used again.</summary>
    public void WaitForFreeResources(Action<FrameStats> onCompleted) =>
        _reporter.TryReport(_next, onCompleted, wait: true);

    /// <summary>
    /// Reports the frames in flight, oldest first: all of them, or without waiting only those that are done.
    /// </summary>
    public void Report(Action<FrameStats> onCompleted, bool wait)
    {
        if (_reporter.TryReport(_next, onCompleted, wait))
            _reporter.TryReport(_last, onCompleted, wait);
    }

    /// <summary>
    /// Updates the CPU's copy of the real depth from the frame that <see cref="WaitForFreeResources"/> waited for. If
    /// the GPU <paramref name="isIdle"/>, it takes the last frame's too.
    /// </summary>
    public void CollectDepth(DepthCopy copy, bool isIdle)
    {
        _next.DepthReadBack.Collect(copy);
        if (isIdle)
            _last.DepthReadBack.Collect(copy);
        if (!_hasDepthMap)
            copy.Clear();
    }

    public Picture ReadView(int index)
    {
        if (_readableViews.Count == 0)
        {
            throw new InvalidOperationException(
                "The last frame was not kept. Set ReadBack in the renderer's settings."
            );
        }
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)_readableViews.Count, nameof(index));
        return _readableViews[index].Read();
    }

    public void Dispose()
    {
        foreach (var pass in _framePasses.OfType<IDisposable>().Concat(_viewPasses.OfType<IDisposable>()))
        {
            pass.Dispose();
        }

        _next.Dispose();
        _last.Dispose();
        _assets.Dispose();
        _attachments.Dispose();
        _pipelines.Dispose();
        _device.WaitIdle();
    }

    private FrameOutputs RecordFramePasses(in FrameContext frame)
    {
        FrameOutputs outputs = default;
        foreach (var pass in _framePasses)
        {
            if (pass.IsNeeded(frame.Plan))
            {
                pass.Record(frame, ref outputs);
            }
            else
            {
                pass.Skip(frame);
            }
        }

        return outputs;
    }

    private void RecordViewPasses(in FrameContext frame, in FrameOutputs outputs, in ViewContext view)
    {
        var images = ViewImages.For(view);
        _viewRecorder.Begin(frame, outputs, view);
        foreach (var pass in _viewPasses)
        {
            if (!pass.IsNeeded(view, images))
                continue;
            var target = pass.Attach(view, ref images);
            pass.Record(view, images, target, _viewRecorder);
        }

        if (view.Plan.Settings.ReadBack)
            KeepReadable(view.Job, images);
    }

    /// <summary>
    /// Makes the frame's jobs from the display's render passes, and notes in the statistics what it decided.
    /// </summary>
    private void Route(FramePlan plan, FrameStats stats)
    {
        var adapter = _device.Adapter;
        if (Array.IndexOf(adapter.SampleCounts, plan.Settings.Samples) < 0)
        {
            throw new OrielException(
                $"This GPU has no {plan.Settings.Samples}x MSAA. It has {string.Join(", ", adapter.SampleCounts)}."
            );
        }

        _jobs.Clear();
        stats.PathList.Clear();
        var passes = plan.Description.RenderPasses;
        for (int i = 0; i < passes.Count; i++)
        {
            var blended = plan.CullingPasses[passes[i].CullingPass].BlendedContent;
            stats.PathList.Add(ViewRouter.AddJobs(_jobs, plan, i, blended, adapter));
        }

        stats.EyePasses = 0;
        stats.CullingPasses = plan.CullingPasses.Length;
        stats.PortalViews = 0;
        foreach (var cullingPass in plan.CullingPasses)
        {
            stats.PortalViews += cullingPass.Tree.Views.Length - cullingPass.Tree.RootCount;
        }
    }

    /// <summary>
    /// Notes where each view can be read back: in the display's texture, or in a copy if that is write-only.
    /// </summary>
    private void KeepReadable(in ViewJob job, in ViewImages images)
    {
        var texture = job.Pass.Texture;
        var copy = images.ReadableCopy ?? images.Color.Image!;
        for (int i = 0; i < job.ViewCount; i++)
        {
            var view = job[i];
            var readable = texture.WriteOnly
                ? new ReadableView(copy, VkImageLayout.ShaderReadOnlyOptimal, i, job.Area)
                : new ReadableView(texture.Color.Gpu, VkImageLayout.ColorAttachmentOptimal, view.Layer, view.Viewport);
            _readableViews.Add(readable);
        }
    }
}
