using System.Collections.Concurrent;
using System.Diagnostics;
using Oriel.Gpu;

namespace Oriel.Viewer;

/// <summary>
/// The scene's thread. It draws the window's newest request for as long as anything changes, and otherwise sleeps.
/// </summary>
internal sealed class SceneLoop : IDisposable
{
    // After a change, refined occlusion and the simulated sensor take some frames to settle.
    private const int SettlingFrames = 3;
    private static readonly TimeSpan StillAfter = TimeSpan.FromSeconds(0.35);

    private readonly string _deviceName;
    private readonly Stage _stage;
    private readonly ViewerOptions _options;
    private readonly ScaleGovernor _governor;
    private readonly Painter _painter;
    private readonly ConcurrentQueue<Action> _commands = new();
    private readonly AutoResetEvent _wake = new(false);
    private readonly Task _thread;
    private volatile Request _request = new();
    private volatile bool _isStopping;
    private Request _last = new();
    private long _frames;
    private long _movedAt;
    private long _tickedAt = Stopwatch.GetTimestamp();
    private int _framesOwed;

    public SceneLoop(GraphicsDevice device, Stage stage, Notices notices, ViewerOptions options)
    {
        _deviceName = device.Name;
        _stage = stage;
        _options = options;
        _governor = new ScaleGovernor(startsLow: device.IsSoftware);
        _painter = new Painter(device, stage, notices);
        Report = stage.Describe();
        _thread = Task.Factory.StartNew(
            Loop,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public Report Report { get; private set; }

    public PictureHandover Pictures { get; } = new();

    public string[] Examples => _stage.Examples;

    /// <summary>Throws what the thread threw.</summary>
    public bool HasEnded()
    {
        if (!_thread.IsCompleted)
            return false;
        _thread.GetAwaiter().GetResult();
        return true;
    }

    public void Ask(Request request)
    {
        if (request == _request)
            return;
        _request = request;
        _wake.Set();
    }

    public void Change(Action<Stage> change) => Post(() => change(_stage));

    /// <summary>The place is in that eye's picture, from 0 to 1.</summary>
    public void PickCorner(int eye, Vector2 place) => Post(() => _painter.PickCorner(eye, place));

    public void CancelCorner() => Post(_painter.CancelCorner);

    public void SaveScreenshot(float splitFraction) => Post(() => _painter.ScreenshotSplit = splitFraction);

    public void ToggleCapture() => Post(() => _painter.ToggleCapture(_request));

    public void Dispose()
    {
        _isStopping = true;
        _wake.Set();
        ((IAsyncResult)_thread).AsyncWaitHandle.WaitOne();
        _painter.Dispose();
        _wake.Dispose();
    }

    private void Post(Action command)
    {
        _commands.Enqueue(command);
        _wake.Set();
    }

    private void Loop()
    {
        while (!_isStopping && !_painter.AppHasStopped && _frames != _options.Frames)
        {
            var request = _request;
            bool hasChanged = _stage.ReloadIfSaved() | request != _last;
            for (; _commands.TryDequeue(out var command); hasChanged = true)
            {
                command();
            }
            if (request.Head != _last.Head || request.Pixels != _last.Pixels || (request.IsSliding && hasChanged))
                _movedAt = Stopwatch.GetTimestamp();
            if (hasChanged)
                _framesOwed = SettlingFrames;

            // A long pause is the machine's, and not the scene's.
            double seconds = Math.Min(Stopwatch.GetElapsedTime(_tickedAt).TotalSeconds, 1);
            var isLive = request.IsPlaying && !request.Pixels.IsEmpty && IsAnimated();
            _last = request;
            _tickedAt = Stopwatch.GetTimestamp();
            if (isLive)
            {
                _stage.Playback.Advance(seconds);
            }
            else if (hasChanged)
            {
                (_stage.Content.Environment as SimulatedRoom)?.DepthCamera.Forget();
            }

            bool wantsFrame = _framesOwed > 0 || (isLive && _framesOwed == 0) || _options.Frames is not null;
            if (wantsFrame && !request.Pixels.IsEmpty)
            {
                TryFrame(request);
            }
            else
            {
                _wake.WaitOne(100);
            }
        }

        SdlWindow.Wake();
    }

    private bool IsAnimated() =>
        _stage.Content is { Environment: not null } or { Update: not null }
        || _stage.Content.Scene.Spaces.Any(space => space.Objects.Any(thing => thing?.Animation is not null));

    /// <summary>
    /// A setting that cannot be drawn is shown as an error until something changes. With nobody there to change it, or
    /// no GPU any more, it ends the run.
    /// </summary>
    private void TryFrame(Request request)
    {
        try
        {
            DrawFrame(request);
        }
        catch (OrielException error) when (_options.Frames is null && error is not DeviceLostException)
        {
            Report = _stage.Describe() with { Error = error.Message };
            _framesOwed = -1;
            _painter.CloseSides();
        }

        SdlWindow.Wake();
    }

    private void DrawFrame(Request request)
    {
        long started = Stopwatch.GetTimestamp();
        bool isMoving = Stopwatch.GetElapsedTime(_movedAt) < StillAfter && _painter.ScreenshotSplit is null;
        var report = _painter.Draw(request, isMoving ? _governor.Scale : 1);
        _options.OnFrame?.Invoke(_deviceName, report.Stats!);

        double frameMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        if (isMoving)
            _governor.Learn(frameMs);
        _frames = _frames + 1;
        _framesOwed = Math.Max(_framesOwed - 1, report.Scale < 1 ? 2 : 0);
        Report = report with { FrameMs = frameMs };
        _painter.HandOver(request, Pictures);
    }
}
