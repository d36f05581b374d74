using System.Diagnostics;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Rendering;
using Oriel.Sensing;

namespace Oriel.Loop;

/// <summary>The render thread's side of a frame, from the display's description to its submission.</summary>
internal sealed class FrameDriver(IDisplayProvider display, Action<FrameStats> onCompleted) : IDisposable
{
    private readonly FrameDescription _description = new();
    private readonly HeadTracker _walker = new();
    private readonly FramePlan _plan = new();
    private GraphicsDevice? _device;
    private DrawingThread? _claim;
    private FrameRecorder? _recorder;
    private long _framesDrawn;
    private double _lastTimeSeconds = double.PositiveInfinity;

    /// <summary>The app's thread reads this and <see cref="Crossings"/> only while it has the turn.</summary>
    public Feedback Feedback { get; private set; } = new(0, 0, Pose.Identity, default, default);

    /// <summary>It changes only while the app's thread waits for its turn.</summary>
    public DepthCopy Depth { get; } = new();

    public ResidentModels Resident { get; } = new();

    public IReadOnlyList<ReadableView> ReadableViews => _recorder?.ReadableViews ?? [];

    public List<PortalCrossing> Crossings => _walker.Crossings;

    /// <summary>Keeps every other thread off the display's device, until <see cref="Release"/>.</summary>
    public void Claim(Thread thread)
    {
        var wanted = display.Device.Drawing;
        if (wanted == _claim)
            return;
        wanted.Claim(thread);
        Release();
        _claim = wanted;
    }

    public void Release()
    {
        _claim?.Release();
        _claim = null;
    }

    public void Draw(FramePacket packet, Action<FrameAction>? onDescribed)
    {
        // Any wait for the GPU comes before the poses are fetched, so that it does not age them.
        long started = Stopwatch.GetTimestamp();
        display.Clock.WaitUntil(packet.ReadyAtSeconds);
        _recorder?.AwaitFreeSlot(onCompleted);
        _recorder?.CollectDepth(Depth, isDrained: false);
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

        var action = Describe(packet);
        if (action != FrameAction.Draw)
        {
            Feedback = Feedback with
            {
                ReleasedAtSeconds = display.Clock.NowSeconds,
                Left = default,
                Right = default,
                LeftHand = default,
                RightHand = default,
            };
            onDescribed?.Invoke(action);
            foreach (var work in packet.RenderWork)
            {
                work();
            }
            return;
        }

        FinishedFrame finished = new(new Moment { Frame = _framesDrawn }, null, false, packet.SimulatedAtSeconds);
        FrameStats stats;
        try
        {
            ObjectDisposedException.ThrowIf(display.Device.IsDisposed, display.Device);
            Claim(Thread.CurrentThread);
            DescriptionCheck.Run(_description, display.Device);
            var moment = FollowHead(packet);
            onDescribed?.Invoke(action);
            foreach (var work in packet.RenderWork)
            {
                work();
            }
            var environment = display.Environment;
            var depth = environment?.SenseDepth(moment);

            // A recording's pictures come free, and a simulated camera's cost more than the whole frame.
            var mode = packet.Scene.Settings.Occlusion;
            bool isGuided =
                depth is not null
                && (mode == OcclusionMode.Guided || (mode == OcclusionMode.Auto && environment!.Track is not null));
            var cameras = isGuided ? CameraViews.Of(environment!, moment, _description) : default;

            long planning = Stopwatch.GetTimestamp();
            _plan.Build(
                packet.Scene,
                _description,
                packet.Settings,
                _walker,
                showsRealWorld: environment is not null || _description.HasPassthrough
            );
            (var commands, bool hasDepth, stats) = Record(_plan, depth, cameras, isInLoop: onDescribed is not null);
            stats.CpuMs = packet.SnapshotMs + Stopwatch.GetElapsedTime(planning).TotalMilliseconds;
            finished = new FinishedFrame(moment, commands, hasDepth, packet.SimulatedAtSeconds);
        }
        catch
        {
            GiveBack(finished);
            throw;
        }

        stats.Index = _framesDrawn++;
        display.SubmitFrame(finished);
        stats.FrameMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        stats.AllocatedBytes = packet.AllocatedBytes + GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        _recorder?.Report(onCompleted, wait: false);
    }

    /// <summary>Waits for the frames that are still on the GPU, and reports them.</summary>
    public void Drain() => _recorder?.Report(onCompleted, wait: true);

    /// <summary>Call it after <see cref="Drain"/>, while the app is not updating.</summary>
    public void CollectNewestDepth() => _recorder?.CollectDepth(Depth, isDrained: true);

    public Picture ReadView(int index)
    {
        display.Device.Drawing.Require(nameof(ReadView));
        ObjectDisposedException.ThrowIf(display.Device.IsDisposed, display.Device);
        return _recorder?.ReadView(index) ?? throw new InvalidOperationException("No frame has been drawn.");
    }

    public void Dispose()
    {
        _device?.Drawing.Require("Renderer.Dispose");
        _device?.Closing -= Dispose;
        _recorder?.Dispose();
        _device = null;
        _recorder = null;
    }

    private FrameAction Describe(FramePacket packet)
    {
        _description.Clear();
        var (camera, fovY, ipd) = packet.Camera;
        _claim!.IsDescribing = true;
        try
        {
            return display.DescribeFrame(
                new FrameRequest(_framesDrawn, packet.Settings, camera, fovY, ipd),
                _description
            );
        }
        finally
        {
            _claim.IsDescribing = false;
        }
    }

    private Moment FollowHead(FramePacket packet)
    {
        Pose? right = _description.PoseOf(Eye.Right);
        var left = _description.PoseOf(Eye.Left) ?? right ?? packet.Camera.Pose;
        var head = Pose.Between(left, right ?? left, 0.5f);
        _walker.Step(packet.Scene, head.Position, packet.Settings.Walks);

        // The period is a forecast. One that falls after a slow frame must not turn the app's time back; only the
        // display may do that.
        double nextSeconds = _description.TimeSeconds + _description.PeriodSeconds;
        if (_description.TimeSeconds >= _lastTimeSeconds)
            nextSeconds = Math.Max(nextSeconds, Feedback.NextTimeSeconds);
        _lastTimeSeconds = _description.TimeSeconds;
        Feedback = new Feedback(
            display.Clock.NowSeconds,
            nextSeconds,
            head,
            _description.LeftController,
            _description.RightController,
            _description.LeftHand,
            _description.RightHand,
            _description.Room
        );
        return new Moment(_framesDrawn, packet.StartTimeSeconds + _description.TimeSeconds, left, right);
    }

    /// <summary>
    /// A recorder that fails has noted uploads which will never run. So it goes, with all its memory, and the next
    /// frame starts afresh.
    /// </summary>
    private (CommandList Commands, bool HasDepth, FrameStats Stats) Record(
        FramePlan plan,
        DepthFrame? depth,
        in CameraViews cameras,
        bool isInLoop
    )
    {
        if (_device != display.Device)
        {
            Dispose();
            _device = display.Device;
            _device.Closing += Dispose;
        }

        using var made = new ResourceTransaction(_device.Gpu);
        try
        {
            var recorded = (_recorder ??= new FrameRecorder(_device.Gpu, Resident)).Record(
                plan,
                depth,
                cameras,
                isInLoop
            );
            made.Keep();
            return recorded;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private void GiveBack(in FinishedFrame undrawn)
    {
        try
        {
            display.SubmitFrame(undrawn);
        }
        catch (OrielException)
        {
            // The error that ended the frame is the one to report.
        }
    }
}
