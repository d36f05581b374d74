using System.Diagnostics;
using Oriel.Displays;
using Oriel.Loop;
using Oriel.Planning;
using Oriel.Sensing;

namespace Oriel;

/// <summary>
/// Draws a scene to a display. The app updates frame N+1 on its own thread while the render thread draws frame N from a
/// snapshot.
/// </summary>
public sealed class Renderer : IDisposable
{
    private readonly IDisplayProvider _display;
    private readonly FrameDriver _driver;
    private readonly AnimationUpdater _animations;
    private readonly SnapshotBuilder _snapshots;
    private readonly FramePacket[] _packets = [new(), new()];
    private readonly Frame _frame = new();
    private WindowFinder? _windowFinder;
    private long _updates;
    private bool _isRunning;
    private bool _isDisposed;

    /// <summary>
    /// Makes a renderer for a display. The display stays the caller's, to be disposed after the renderer.
    /// </summary>
    public Renderer(IDisplayProvider display)
    {
        _display = display ?? throw new ArgumentNullException(nameof(display));
        _driver = new FrameDriver(display, stats => FrameCompleted?.Invoke(stats));
        _animations = new AnimationUpdater(_driver.Resident);
        _snapshots = new SnapshotBuilder(_driver.Resident);
    }

    /// <summary>Raised on the render thread for each frame, in order, once the GPU has finished it.</summary>
    public event Action<FrameStats>? FrameCompleted;

    /// <summary>How frames are drawn. It can be set at any time, and applies from the next update on.</summary>
    public RenderSettings Settings
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>The <see cref="Frame.TimeSeconds"/> of the first frame. The default is 0.</summary>
    public double StartTimeSeconds
    {
        get;
        set => field = double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The views that <see cref="ReadView"/> reads.</summary>
    internal IReadOnlyList<ReadableView> ReadableViews => _driver.ReadableViews;

    /// <summary>
    /// Runs the frame loop, until the app calls <see cref="Frame.Stop"/>, the display closes, or enough frames have
    /// been drawn. An exception on either thread stops both, and is thrown from here.
    /// </summary>
    /// <param name="scene">The scene to draw.</param>
    /// <param name="update">Called before each frame, on the calling thread, to change the scene.</param>
    /// <param name="frames">How many frames to draw. Frames that the display skips do not count.</param>
    public void Run(Scene scene, Action<Frame>? update = null, long frames = long.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frames);
        Enter(scene);
        try
        {
            using var thread = new RenderThread(_driver, frames);
            while (thread.WaitForTurn())
            {
                thread.Submit(Simulate(scene, update));
            }
            thread.Finish();
            DeliverCrossings(scene);
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>Draws one frame of the scene as it stands, on the calling thread, and waits for the GPU.</summary>
    public void RenderFrame(Scene scene) => RenderFrame(scene, null);

    /// <summary>
    /// Reads back one view of the frame that was drawn last. It needs <see cref="RenderSettings.ReadBack"/>. Call it
    /// from <see cref="FrameCompleted"/>, or while no frames are running.
    /// </summary>
    /// <param name="index">The view, counting through the display's render passes and the views of each.</param>
    public Picture ReadView(int index)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return _driver.ReadView(index);
    }

    /// <summary>Frees what the renderer has on the GPU.</summary>
    public void Dispose()
    {
        if (_isRunning)
        {
            throw new InvalidOperationException(
                "The renderer is running. Call Stop on the frame, and dispose it once Run has returned."
            );
        }
        _driver.Dispose();
        _isDisposed = true;
    }

    internal void RenderFrame(Scene scene, Action<Frame>? update)
    {
        Enter(scene);
        try
        {
            _driver.Claim(Thread.CurrentThread);
            _driver.Draw(Simulate(scene, update), onDescribed: null);
            _driver.Drain();
            _driver.CollectNewestDepth();
            DeliverCrossings(scene);
        }
        finally
        {
            Leave();
        }
    }

    private void Enter(Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (Interlocked.Exchange(ref _isRunning, true))
            throw new InvalidOperationException("The renderer is already running.");
        _driver.Crossings.Clear();
    }

    private void Leave()
    {
        _driver.Release();
        _frame.UpdatingThread = null;
        _isRunning = false;
    }

    /// <summary>
    /// The app's side of a frame: its update, and then the snapshot that the render thread will draw.
    /// </summary>
    private FramePacket Simulate(Scene scene, Action<Frame>? update)
    {
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        var packet = _packets[_updates % _packets.Length];
        var feedback = _driver.Feedback;
        _display.Clock.WaitUntil(feedback.ReleasedAtSeconds);
        packet.SimulatedAtSeconds = _display.Clock.NowSeconds;

        BeginFrame(scene, feedback);
        DeliverCrossings(scene);
        _frame.UpdatingThread = Thread.CurrentThread;
        update?.Invoke(_frame);
        _frame.UpdatingThread = null;

        long started = Stopwatch.GetTimestamp();
        _driver.Resident.ApplyChanges();
        _animations.Advance(scene, _frame.TimeSeconds);
        Pack(scene, packet);
        packet.SnapshotMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        packet.ReadyAtSeconds = _display.Clock.NowSeconds;
        packet.AllocatedBytes = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        return packet;
    }

    /// <summary>Fills in the frame that the update will see.</summary>
    private void BeginFrame(Scene scene, in Feedback feedback)
    {
        double timeSeconds = StartTimeSeconds + feedback.NextTimeSeconds;
        _frame.DeltaSeconds = _updates == 0 ? 0 : (float)(timeSeconds - _frame.TimeSeconds);
        _frame.TimeSeconds = timeSeconds;
        _frame.Index = _updates++;
        _frame.IsLast = false;
        _frame.RenderWork.Clear();

        _frame.Head = feedback.Head;
        _frame.LeftController = feedback.LeftController;
        _frame.RightController = feedback.RightController;
        _frame.LeftHand = feedback.LeftHand;
        _frame.RightHand = feedback.RightHand;

        // The display's own scan of the room is better than windows that are found in the depth.
        bool findsWindows = scene.Windows.Find && feedback.Room is null;
        _windowFinder = findsWindows ? _windowFinder ?? new WindowFinder() : null;
        _windowFinder?.Update(_driver.Depth, timeSeconds);
        _frame.Room = feedback.Room ?? _windowFinder?.Room;
        _frame.Depth = scene.RayCasts ? _driver.Depth : null;
    }

    private void Pack(Scene scene, FramePacket packet)
    {
        _snapshots.Capture(scene, _frame.TimeSeconds, packet.Scene);
        packet.CameraPose = scene.Camera.Pose;
        packet.CameraFovYDegrees = scene.Camera.FovYDegrees;
        packet.CameraIpdMetres = scene.Camera.IpdMetres;

        packet.Settings = Settings;
        packet.StartTimeSeconds = StartTimeSeconds;
        packet.IsLast = _frame.IsLast;
        packet.RenderWork.Clear();
        packet.RenderWork.AddRange(_frame.RenderWork);
    }

    /// <summary>Moves the scene's viewer through the portals that the render thread saw the head cross.</summary>
    private void DeliverCrossings(Scene scene)
    {
        foreach (var crossing in _driver.Crossings)
        {
            scene.Viewer.Cross(crossing);
        }
        _driver.Crossings.Clear();
    }
}
