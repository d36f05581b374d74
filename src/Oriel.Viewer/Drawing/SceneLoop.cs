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
    private const int FramesAfterLowResolution = 2;

    // This value of _framesOwed stops even an animated scene from being drawn, until something changes.
    private const int HaltedByError = -1;

    // A longer gap between frames is a stall of the machine, and does not count as time in the scene.
    private const double MaxStepSeconds = 1;

    // An idle loop wakes this often, to look for saved files.
    private const int IdleWaitMs = 100;

    // The view counts as moving for this long after it last changed.
    private static readonly TimeSpan StillAfter = TimeSpan.FromSeconds(0.35);

    private readonly string _deviceName;
    private readonly SceneHost _host;
    private readonly ViewerOptions _options;
    private readonly DynamicResolution _resolution;
    private readonly ViewerRenderer _renderer;
    private readonly Task _thread;

    // The window's thread writes these.
    private readonly ConcurrentQueue<Action> _commands = new();
    private readonly AutoResetEvent _wake = new(false);
    private volatile DrawRequest _request = new();
    private volatile bool _isStopping;

    // Only the scene's thread uses these.
    private DrawRequest _lastRequest = new();
    private long _frames;
    private long _movedAt;
    private long _tickedAt = Stopwatch.GetTimestamp();
    private int _framesOwed;

    public SceneLoop(GraphicsDevice device, SceneHost host, Notices notices, ViewerOptions options)
    {
        _deviceName = device.Name;
        _host = host;
        _options = options;
        _resolution = new DynamicResolution(startsLow: device.IsSoftware);
        _renderer = new ViewerRenderer(device, host, notices);
        Status = host.GetStatus();
        _thread = Task.Factory.StartNew(
            Loop,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public SceneStatus Status { get; private set; }

    public PictureHandover Pictures { get; } = new();

    public string[] Examples => _host.Examples;

    /// <summary>
    /// Returns whether the thread has ended. If it ended with an exception, this throws that exception.
    /// </summary>
    public bool HasEnded()
    {
        if (!_thread.IsCompleted)
            return false;
        _thread.GetAwaiter().GetResult();
        return true;
    }

    /// <summary>Replaces the request that is to be drawn.</summary>
    public void Submit(DrawRequest request)
    {
        if (request == _request)
            return;
        _request = request;
        _wake.Set();
    }

    /// <summary>Runs a change on the scene's thread, before the next frame.</summary>
    public void Change(Action<SceneHost> change) => Post(() => change(_host));

    /// <summary>Clicks a corner of a new portal. The place is in that eye's picture, from 0 to 1.</summary>
    public void PickCorner(int eye, Vector2 place) => Post(() => _renderer.PickCorner(eye, place));

    public void CancelCorner() => Post(_renderer.CancelCorner);

    public void SaveScreenshot(float splitFraction) => Post(() => _renderer.ScreenshotSplit = splitFraction);

    public void ToggleCapture() => Post(() => _renderer.ToggleCapture(_request));

    public void Dispose()
    {
        _isStopping = true;
        _wake.Set();

        // Unlike Wait, this does not throw the thread's exception, which HasEnded reports.
        ((IAsyncResult)_thread).AsyncWaitHandle.WaitOne();
        _renderer.Dispose();
        _wake.Dispose();
    }

    private void Post(Action command)
    {
        _commands.Enqueue(command);
        _wake.Set();
    }

    private void Loop()
    {
        while (!_isStopping && !_renderer.AppHasStopped && _frames != _options.Frames)
        {
            var request = _request;
            bool hasChanged = ApplyChanges(request);
            bool isVisible = !request.Pixels.IsEmpty;
            bool isPlaying = request.IsPlaying && isVisible && IsAnimated();
            Tick(isPlaying, hasChanged);

            bool wantsFrame =
                _framesOwed > 0 || (isPlaying && _framesOwed != HaltedByError) || _options.Frames is not null;
            if (wantsFrame && isVisible)
            {
                TryFrame(request);
            }
            else
            {
                _wake.WaitOne(IdleWaitMs);
            }
        }

        SdlWindow.Wake();
    }

    /// <summary>
    /// Reloads saved files and runs the window's commands. Returns whether those or the request changed anything.
    /// </summary>
    private bool ApplyChanges(DrawRequest request)
    {
        bool hasChanged = _host.ReloadIfSaved() || request != _lastRequest;
        while (_commands.TryDequeue(out var command))
        {
            command();
            hasChanged = true;
        }

        bool hasViewChanged = request.Head != _lastRequest.Head || request.Pixels != _lastRequest.Pixels;
        if (hasViewChanged || (request.IsSliding && hasChanged))
            _movedAt = Stopwatch.GetTimestamp();
        if (hasChanged)
            _framesOwed = SettlingFrames;

        _lastRequest = request;
        return hasChanged;
    }

    private void Tick(bool isPlaying, bool hasChanged)
    {
        double seconds = Math.Min(Stopwatch.GetElapsedTime(_tickedAt).TotalSeconds, MaxStepSeconds);
        _tickedAt = Stopwatch.GetTimestamp();
        if (isPlaying)
        {
            _host.Playback.Advance(seconds);
        }
        else if (hasChanged && _host.Content.Environment is SimulatedRoom room)
        {
            // While time stands still, the sensor would otherwise keep its old image.
            room.DepthCamera.Forget();
        }
    }

    private bool IsAnimated()
    {
        var content = _host.Content;
        if (content.Environment is not null || content.Update is not null)
            return true;

        var objects = content.Scene.Spaces.SelectMany(space => space.Objects);
        return objects.Any(sceneObject => sceneObject?.Animation is not null);
    }

    /// <summary>
    /// Draws a frame. If that fails, the error is shown until something changes. The error ends the run instead if the
    /// device is lost, or if the run has a fixed number of frames and so nobody is there to change anything.
    /// </summary>
    private void TryFrame(DrawRequest request)
    {
        try
        {
            DrawFrame(request);
        }
        catch (OrielException error) when (_options.Frames is null && error is not DeviceLostException)
        {
            Status = _host.GetStatus() with { Error = error.Message };
            _framesOwed = HaltedByError;
            _renderer.CloseDisplays();
        }

        SdlWindow.Wake();
    }

    private void DrawFrame(DrawRequest request)
    {
        long started = Stopwatch.GetTimestamp();
        bool isMoving = Stopwatch.GetElapsedTime(_movedAt) < StillAfter && _renderer.ScreenshotSplit is null;
        var status = _renderer.Draw(request, isMoving ? _resolution.Scale : 1);
        _options.OnFrame?.Invoke(_deviceName, status.Stats!);

        double frameMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        if (isMoving)
            _resolution.Update(frameMs);

        // A frame at a low resolution is followed by more, until the view is still and they are at full resolution.
        _frames++;
        _framesOwed = Math.Max(_framesOwed - 1, status.Scale < 1 ? FramesAfterLowResolution : 0);

        Status = status with { FrameMs = frameMs };
        _renderer.HandOver(request, Pictures);
    }
}
