using System.Diagnostics;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Oriel.Rendering;
using Oriel.Sensing;

namespace Oriel.Loop;

/// <summary>
/// The render thread's side of a frame: the display describes it, the environment is sensed, the frame is planned and
/// recorded, and the display takes it back.
/// </summary>
internal sealed class FrameDriver(IDisplayProvider display, Action<FrameStats> onCompleted) : IDisposable
{
    private readonly FrameDescription _description = new();
    private readonly HeadTracker _head = new();
    private readonly FramePlan _plan = new();
    private GraphicsDevice? _device;
    private DrawingThread? _claim;
    private FrameRecorder? _recorder;
    private long _framesDrawn;
    private double _lastTimeSeconds = double.PositiveInfinity;

    /// <summary>What the next update needs to know. The app's thread reads it only while it has the turn.</summary>
    public Feedback Feedback { get; private set; } = new() { Head = Pose.Identity };

    /// <summary>
    /// The portals that the head has walked through. The app's thread reads them only while it has the turn.
    /// </summary>
    public List<PortalCrossing> Crossings => _head.Crossings;

    /// <summary>
    /// The real depth on the CPU. It changes only while the app's thread waits for its turn, so it needs no lock.
    /// </summary>
    public DepthCopy Depth { get; } = new();

    public ResidentModels Resident { get; } = new();

    public IReadOnlyList<ReadableView> ReadableViews => _recorder?.ReadableViews ?? [];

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

    /// <summary>Takes one frame from the display's description to its submission.</summary>
    /// <param name="packet">What the app's thread has prepared.</param>
    /// <param name="onDescribed">
    /// Lets the app start on the next frame. It is null for a single frame, which has no successors to pre-warm for.
    /// </param>
    public void Draw(FramePacket packet, Action<FrameAction>? onDescribed)
    {
        // Any wait for the GPU comes before the poses are fetched, so that it does not age them.
        long started = Stopwatch.GetTimestamp();
        display.Clock.WaitUntil(packet.ReadyAtSeconds);
        _recorder?.WaitForFreeResources(onCompleted);
        _recorder?.CollectDepth(Depth, isIdle: false);
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

        var action = AskDisplayForFrame(packet);
        if (action != FrameAction.Draw)
        {
            Feedback = Feedback.WithoutInput() with { ReleasedAtSeconds = display.Clock.NowSeconds };
            onDescribed?.Invoke(action);
            packet.RunRenderWork();
            return;
        }

        Moment moment;
        SubmittedFrame recorded;
        try
        {
            CheckDescription();
            moment = FollowHead(packet);
            onDescribed?.Invoke(action);
            packet.RunRenderWork();
            recorded = PlanAndRecord(packet, moment, prewarm: onDescribed is not null);
        }
        catch
        {
            GiveBackUndrawn(packet);
            throw;
        }

        var stats = recorded.Stats;
        stats.Index = _framesDrawn++;
        display.SubmitFrame(new FinishedFrame(moment, recorded.Commands, recorded.HasDepth, packet.SimulatedAtSeconds));
        stats.FrameMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        stats.AllocatedBytes = packet.AllocatedBytes + GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        _recorder?.Report(onCompleted, wait: false);
    }

    /// <summary>Waits for the frames that are still on the GPU, and reports them.</summary>
    public void Drain() => _recorder?.Report(onCompleted, wait: true);

    /// <summary>
    /// Brings <see cref="Depth"/> up to the last frame. Call it after <see cref="Drain"/>, between updates.
    /// </summary>
    public void CollectNewestDepth() => _recorder?.CollectDepth(Depth, isIdle: true);

    public Picture ReadView(int index)
    {
        display.Device.Drawing.RequireOwner(nameof(ReadView));
        ObjectDisposedException.ThrowIf(display.Device.IsDisposed, display.Device);
        return _recorder?.ReadView(index) ?? throw new InvalidOperationException("No frame has been drawn.");
    }

    /// <summary>Frees everything on the GPU. A later frame makes it again.</summary>
    public void Dispose()
    {
        _device?.Drawing.RequireOwner("Renderer.Dispose");
        _device?.Closing -= Dispose;
        _recorder?.Dispose();
        _device = null;
        _recorder = null;
    }

    /// <summary>Blocks until the display is ready, and has it fill in the description.</summary>
    private FrameAction AskDisplayForFrame(FramePacket packet)
    {
        var request = new FrameRequest(
            _framesDrawn,
            packet.Settings,
            packet.CameraPose,
            packet.CameraFovYDegrees,
            packet.CameraIpdMetres
        );
        _description.Clear();
        _claim!.IsDescribing = true;
        try
        {
            return display.DescribeFrame(request, _description);
        }
        finally
        {
            _claim.IsDescribing = false;
        }
    }

    private void CheckDescription()
    {
        // The display may have changed its device while it described the frame.
        ObjectDisposedException.ThrowIf(display.Device.IsDisposed, display.Device);
        Claim(Thread.CurrentThread);
        DescriptionCheck.Run(_description, display.Device);
    }

    /// <summary>Moves the head through any portals, and writes the feedback for the next update.</summary>
    private Moment FollowHead(FramePacket packet)
    {
        var right = _description.PoseOf(Eye.Right);
        var left = _description.PoseOf(Eye.Left) ?? right ?? packet.CameraPose;
        var head = Pose.Interpolate(left, right ?? left, 0.5f);
        _head.Update(packet.Scene, head.Position, packet.Settings.Walks);

        Feedback = new Feedback
        {
            ReleasedAtSeconds = display.Clock.NowSeconds,
            NextTimeSeconds = PredictNextTime(),
            Head = head,
            LeftController = _description.LeftController,
            RightController = _description.RightController,
            LeftHand = _description.LeftHand,
            RightHand = _description.RightHand,
            Room = _description.Room,
        };
        return new Moment(_framesDrawn, packet.StartTimeSeconds + _description.TimeSeconds, left, right);
    }

    /// <summary>
    /// The time at which the next frame will be seen. The display's period is a prediction, which may shrink after a
    /// slow frame. That must not turn the app's time back, which only the display's own time may do.
    /// </summary>
    private double PredictNextTime()
    {
        bool displayWentBack = _description.TimeSeconds < _lastTimeSeconds;
        _lastTimeSeconds = _description.TimeSeconds;

        double predicted = _description.TimeSeconds + _description.PeriodSeconds;
        return displayWentBack ? predicted : Math.Max(predicted, Feedback.NextTimeSeconds);
    }

    private SubmittedFrame PlanAndRecord(FramePacket packet, in Moment moment, bool prewarm)
    {
        var scene = packet.Scene;
        var occlusion = OcclusionPlan.Sense(
            display.Environment,
            moment,
            _description,
            scene.Settings,
            packet.Settings.DebugView
        );

        // The time that the environment takes is not the library's own.
        long started = Stopwatch.GetTimestamp();
        _plan.Build(scene, _description, packet.Settings, _head, occlusion);
        var recorded = Record(prewarm);
        recorded.Stats.CpuMs = packet.SnapshotMs + Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        return recorded;
    }

    /// <summary>
    /// Records the plan on the display's present device. A recorder that fails has noted uploads which will never run,
    /// so it is disposed with all its memory, and the next frame starts afresh.
    /// </summary>
    private SubmittedFrame Record(bool prewarm)
    {
        if (_device != display.Device)
        {
            Dispose();
            _device = display.Device;
            _device.Closing += Dispose;
        }

        using var transaction = new ResourceTransaction(_device.Gpu);
        try
        {
            _recorder ??= new FrameRecorder(_device.Gpu, Resident);
            var recorded = _recorder.Record(_plan, prewarm);
            transaction.Commit();
            return recorded;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>
    /// Returns a failed frame's textures to the display, which is owed one submission for each description.
    /// </summary>
    private void GiveBackUndrawn(FramePacket packet)
    {
        try
        {
            var moment = new Moment { Frame = _framesDrawn };
            display.SubmitFrame(new FinishedFrame(moment, commands: null, hasDepth: false, packet.SimulatedAtSeconds));
        }
        catch (OrielException)
        {
            // The error that ended the frame is the one to report.
        }
    }
}
