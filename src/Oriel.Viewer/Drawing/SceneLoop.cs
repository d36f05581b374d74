using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics;
using Oriel.Gpu;

namespace Oriel.Viewer;

/// <summary>The scene's thread. It draws the window's newest request for as long as anything changes, and otherwise sleeps.</summary>
internal sealed class SceneLoop : IDisposable
{
    // After a change, refined occlusion and the simulated sensor take some frames to settle.
    private const int SettlingFrames = 3;
    private static readonly TimeSpan StillAfter = TimeSpan.FromSeconds(0.35);

    private readonly GraphicsDevice _device;
    private readonly Stage _stage;
    private readonly Notices _notices;
    private readonly ViewerOptions _options;
    private readonly ScaleGovernor _governor;
    private readonly PortalPlacer _placer;
    private readonly CaptureRecorder _capture;
    private readonly ConcurrentQueue<Action> _commands = new();
    private readonly Queue<(int Eye, Vector2 Place)> _clicks = new();
    private readonly AutoResetEvent _wake = new(false);
    private readonly WindowDisplay?[] _sides = new WindowDisplay?[2];
    private readonly Picture?[] _drawn = new Picture?[2];
    private readonly Task _thread;
    private volatile Request _request = new();
    private volatile bool _isStopping;
    private Request _last = new();
    private Playback? _drawnPlayback;
    private long _frames, _movedAt, _tickedAt = Stopwatch.GetTimestamp();
    private int _framesOwed;
    private float? _screenshotSplit;

    public SceneLoop(GraphicsDevice device, Stage stage, Notices notices, ViewerOptions options)
    {
        (_device, _stage, _notices, _options) = (device, stage, notices, options);
        (_governor, _placer, _capture) = (new ScaleGovernor(startsLow: device.IsSoftware), new PortalPlacer(notices), new CaptureRecorder(notices));
        Report = stage.Describe();
        _thread = Task.Factory.StartNew(Loop, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public Report Report { get; private set; }

    public PictureHandover Pictures { get; } = new();

    public string[] Examples => _stage.Examples;

    /// <summary>Throws what the thread threw.</summary>
    public bool HasEnded()
    {
        if (!_thread.IsCompleted) return false;
        _thread.GetAwaiter().GetResult();
        return true;
    }

    public void Ask(Request request)
    {
        if (request == _request) return;
        _request = request;
        _wake.Set();
    }

    public void Change(Action<Stage> change) => Post(() => change(_stage));

    /// <summary>The place is in that eye's picture, from 0 to 1.</summary>
    public void PickCorner(int eye, Vector2 place) => Post(() => _clicks.Enqueue((eye, place)));

    public void CancelCorner() => Post(_placer.Cancel);

    public void SaveScreenshot(float splitShare) => Post(() => _screenshotSplit = splitShare);

    public void ToggleCapture() => Post(() => _capture.Toggle(_stage.Playback, EyeSize(_request), _request.Stereo ? 2 : 1));

    public void Dispose()
    {
        _isStopping = true;
        _wake.Set();
        ((IAsyncResult)_thread).AsyncWaitHandle.WaitOne();
        _capture.Finish();
        foreach (var side in _sides) side?.Dispose();
        _wake.Dispose();
    }

    private void Post(Action command)
    {
        _commands.Enqueue(command);
        _wake.Set();
    }

    private void Loop()
    {
        while (!_isStopping && _frames != _options.Frames)
        {
            var request = _request;
            bool hasChanged = _stage.ReloadIfSaved() | request != _last;
            for (; _commands.TryDequeue(out var command); hasChanged = true) command();
            if (request.Head != _last.Head || request.Pixels != _last.Pixels || (request.IsSliding && hasChanged)) _movedAt = Stopwatch.GetTimestamp();
            if (hasChanged) _framesOwed = SettlingFrames;

            // A long pause is the machine's, and not the scene's.
            var (seconds, isLive) = (Math.Min(Stopwatch.GetElapsedTime(_tickedAt).TotalSeconds, 1), request.IsPlaying && !request.Pixels.IsEmpty && IsAnimated());
            (_last, _tickedAt) = (request, Stopwatch.GetTimestamp());
            if (isLive) _stage.Playback.Advance(seconds);
            else if (hasChanged) (_stage.Content.Environment as SimulatedRoom)?.DepthCamera.Forget();

            bool wantsFrame = _framesOwed > 0 || (isLive && _framesOwed == 0) || _options.Frames is not null;
            if (wantsFrame && !request.Pixels.IsEmpty) TryFrame(request);
            else _wake.WaitOne(100);
        }

        SdlWindow.Wake();
    }

    private bool IsAnimated() => _stage.Content is { Environment: not null } or { Update: not null }
        || _stage.Content.Scene.Spaces.Any(space => space.Objects.Any(thing => thing?.Animation is not null));

    /// <summary>A setting that cannot be drawn is shown as an error until something changes. With nobody there to change it, or no GPU any more, it ends the run.</summary>
    private void TryFrame(Request request)
    {
        try
        {
            DrawFrame(request);
        }
        catch (OrielException error) when (_options.Frames is null && error is not DeviceLostException)
        {
            (Report, _framesOwed) = (_stage.Describe() with { Error = error.Message }, -1);
            CloseSides();
        }

        SdlWindow.Wake();
    }

    private void DrawFrame(Request request)
    {
        var (content, playback, eyes, started) = (_stage.Content, _stage.Playback, request.Stereo ? 2 : 1, Stopwatch.GetTimestamp());
        if (playback != _drawnPlayback)
        {
            // Another environment counts its depth images afresh.
            CloseSides();
            _capture.Finish();
            _placer.Cancel();
            _drawnPlayback = playback;
        }

        bool isMoving = Stopwatch.GetElapsedTime(_movedAt) < StillAfter && _screenshotSplit is null;
        float scale = isMoving ? _governor.Scale : 1;
        var options = new OffscreenOptions { Device = _device, Environment = playback.Environment, Stereo = request.Stereo, Size = LayoutPlan.Scaled(EyeSize(request), scale) };
        content.Scene.Camera.Pose = request.Head.Visit == _stage.Visit ? request.Head.Pose : _stage.Start;
        content.Scene.RayCasts = true;
        DrawSide(0, request.Left, options);
        if (request.IsSplit) DrawSide(1, request.Right, options);

        var left = _sides[0]!;
        if (_screenshotSplit is { } share) Screenshot.Save(_drawn[0]!, request.IsSplit ? _drawn[1] : null, eyes, share, _notices);
        _capture.Record(playback, left, eyes);
        _options.OnFrame?.Invoke(_device.Name, left.Stats!);

        double frameMs = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        if (isMoving) _governor.Learn(frameMs);
        (_screenshotSplit, _frames, _framesOwed) = (null, _frames + 1, Math.Max(_framesOwed - 1, scale < 1 ? 2 : 0));
        var corner = _placer.FirstCorner is { } point ? Vector3.Transform(point, left.ViewpointOf(0).TrackingToPicture) : default;
        Report = _stage.Describe() with
        {
            Stats = left.Stats,
            FrameMs = frameMs,
            Scale = scale,
            RecordedFrames = _capture.RecordedFrames,
            FirstCorner = corner.Z > 0 ? corner.AsVector2() / corner.Z : null,
            PortalJson = _placer.Json,
        };
        Pictures.Offer(_drawn, request.IsSplit ? 2 : 1, eyes);
    }

    private void DrawSide(int index, ImmutableDictionary<string, float> chosen, OffscreenOptions options)
    {
        var setup = _stage.Controls.Apply(chosen, new Setup { Settings = _stage.Content.Settings with { Walks = index == 0 }, Layout = _stage.Content.Layout, ShowsCamera = _stage.Content.ShowsCamera });
        (_sides[index] ??= new WindowDisplay(_device)).Draw(_stage.Content.Scene, index == 0 ? Update : null, options with { Layout = setup.Layout }, setup, _stage.Playback.TimeSeconds, ref _drawn[index]);
    }

    private void Update(Frame frame)
    {
        while (frame.Index > 0 && _clicks.TryDequeue(out var click))
        {
            var view = _sides[0]!.ViewpointOf(click.Eye);
            if (_placer.Take(frame.CastRay(view.Pose.Position, view.Ray(click.Place.X, click.Place.Y)), _stage.Content.Scene, view.Pose)) _stage.RefreshControls();
        }

        _stage.Content.Update?.Invoke(frame);
        _isStopping |= frame.IsLast;
    }

    /// <summary>An eye fills its share of the window. A recording keeps its shape, and is drawn no larger than it is.</summary>
    private Size EyeSize(Request request)
    {
        var room = new Size(Math.Clamp(request.Pixels.Width / (request.Stereo ? 2 : 1), 1, Limits.ViewSidePixels), Math.Clamp(request.Pixels.Height, 1, Limits.ViewSidePixels));
        if (_stage.Playback.Track is not var (width, height, _)) return room;
        return LayoutPlan.Scaled(new Size(width, height), MathF.Min(1, MathF.Min((float)room.Width / width, (float)room.Height / height)));
    }

    private void CloseSides()
    {
        foreach (var side in _sides) side?.Dispose();
        Array.Clear(_sides);
    }
}
