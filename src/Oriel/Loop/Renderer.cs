using System.Diagnostics;
using Oriel.Displays;
using Oriel.Loop;
using Oriel.Sensing;

namespace Oriel;

/// <summary>
/// Draws a scene to a display. The app simulates frame N+1 on its own thread while frame N is drawn on the render
/// thread.
/// </summary>
public sealed class Renderer : IDisposable
{
    private readonly IDisplayProvider _display;
    private readonly FrameDriver _driver;
    private readonly FramePacket[] _packets = [new(), new()];
    private readonly Frame _frame = new();
    private WindowFinder? _windowFinder;
    private long _updates;
    private int _running;
    private bool _disposed;

    /// <summary>The display stays the caller's, to dispose after the renderer.</summary>
    public Renderer(IDisplayProvider display)
    {
        _display = display ?? throw new ArgumentNullException(nameof(display));
        _driver = new FrameDriver(display, stats => FrameCompleted?.Invoke(stats));
    }

    /// <summary>Raised on the render thread for each frame, in order, once the GPU has finished it.</summary>
    public event Action<FrameStats>? FrameCompleted;

    /// <summary>Set it at any time: it applies from the next update on.</summary>
    public RenderSettings Settings
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>The time of the first frame.</summary>
    public double StartTimeSeconds
    {
        get;
        set => field = double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>What <see cref="ReadView"/> reads.</summary>
    internal IReadOnlyList<ReadableView> ReadableViews => _driver.ReadableViews;

    /// <summary>
    /// Calls <paramref name="update"/> and draws, over and over, until the app calls <see cref="Frame.Stop"/>, the
    /// display closes, or that many frames have been drawn. An exception on either thread stops both, and is thrown
    /// from here.
    /// </summary>
    public void Run(Scene scene, Action<Frame>? update = null, long frames = long.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frames);
        Enter(scene);
        try
        {
            using var thread = new RenderThread(_driver, frames);
            while (thread.AwaitTurn())
            {
                thread.Hand(Simulate(scene, update));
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
    /// One view of the frame drawn last, counting through the provider's render passes and then their views. It needs
    /// <see cref="RenderSettings.ReadBack"/>. Call it from <see cref="FrameCompleted"/>, or while no frames run.
    /// </summary>
    public Picture ReadView(int index)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        return _driver.ReadView(index);
    }

    /// <summary>Frees what the renderer has on the GPU.</summary>
    public void Dispose()
    {
        if (_running != 0)
        {
            throw new InvalidOperationException(
                "The renderer is running. Call Stop on the frame, and dispose it once Run has returned."
            );
        }
        _driver.Dispose();
        _disposed = true;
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
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (Interlocked.Exchange(ref _running, 1) != 0)
            throw new InvalidOperationException("The renderer is already running.");
        _driver.Crossings.Clear();
    }

    private void Leave()
    {
        _driver.Release();
        _frame.Updating = null;
        _running = 0;
    }

    private FramePacket Simulate(Scene scene, Action<Frame>? update)
    {
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        var packet = _packets[_updates % 2];
        var feedback = _driver.Feedback;
        _display.Clock.WaitUntil(feedback.ReleasedAtSeconds);
        packet.SimulatedAtSeconds = _display.Clock.NowSeconds;

        double time = StartTimeSeconds + feedback.NextTimeSeconds;
        _frame.Index = _updates;
        _frame.DeltaSeconds = _updates == 0 ? 0 : (float)(time - _frame.TimeSeconds);
        _frame.TimeSeconds = time;
        _frame.Head = feedback.Head;
        _frame.LeftController = feedback.Left;
        _frame.RightController = feedback.Right;
        _frame.IsLast = false;
        _frame.LeftHand = feedback.LeftHand;
        _frame.RightHand = feedback.RightHand;
        _windowFinder = scene.Windows.Find && feedback.Room is null ? _windowFinder ?? new WindowFinder() : null;
        _windowFinder?.Update(_driver.Depth, time);
        _frame.Room = feedback.Room ?? _windowFinder?.Room;
        _frame.Depth = scene.RayCasts ? _driver.Depth : null;
        _frame.RenderWork.Clear();
        _updates++;
        DeliverCrossings(scene);
        _frame.Updating = Thread.CurrentThread;
        update?.Invoke(_frame);
        _frame.Updating = null;

        long started = Stopwatch.GetTimestamp();
        packet.Scene.Capture(scene, time, _driver.Resident);
        packet.RenderWork.Clear();
        packet.RenderWork.AddRange(_frame.RenderWork);
        packet.Settings = Settings;
        packet.StartTimeSeconds = StartTimeSeconds;
        packet.IsLast = _frame.IsLast;
        packet.Camera = (scene.Camera.Pose, scene.Camera.FovYDegrees, scene.Camera.IpdMetres);
        packet.SnapshotMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        packet.ReadyAtSeconds = _display.Clock.NowSeconds;
        packet.AllocatedBytes = GC.GetAllocatedBytesForCurrentThread() - allocatedBefore;
        return packet;
    }

    private void DeliverCrossings(Scene scene)
    {
        foreach (var crossing in _driver.Crossings)
        {
            scene.Viewer.Cross(crossing);
        }
        _driver.Crossings.Clear();
    }
}
