using System.Collections.Immutable;

namespace Oriel.Viewer;

/// <summary>
/// Draws the host's scene as a request asks, once for each side of a split. Screenshots, captures and the placing of
/// portals all work on the frames that it draws.
/// </summary>
internal sealed class ViewerRenderer(GraphicsDevice device, SceneHost host, Notices notices) : IDisposable
{
    private const int LeftSide = 0;
    private const int RightSide = 1;

    private readonly PortalPlacer _placer = new(notices);
    private readonly CaptureRecorder _capture = new(notices);
    private readonly Queue<(int Eye, Vector2 Place)> _clicks = new();

    // Each side of a split has a display and a picture. Without a split, only the left is used.
    private readonly WindowDisplay?[] _displays = new WindowDisplay?[2];
    private readonly Picture?[] _pictures = new Picture?[2];
    private Playback? _lastPlayback;

    /// <summary>
    /// Setting this saves the next frame as a screenshot, with any split at this fraction of the width.
    /// </summary>
    public float? ScreenshotSplit { get; set; }

    public bool AppHasStopped { get; private set; }

    public void PickCorner(int eye, Vector2 place) => _clicks.Enqueue((eye, place));

    public void CancelCorner() => _placer.Cancel();

    public void ToggleCapture(DrawRequest request) => _capture.Toggle(host.Playback, EyeSize(request), request.Eyes);

    public SceneStatus Draw(DrawRequest request, float scale)
    {
        var playback = host.Playback;
        if (playback != _lastPlayback)
        {
            // A new environment numbers its depth images from the start, which the old renderers would mistake.
            CloseDisplays();
            _capture.Finish();
            _placer.Cancel();
            _lastPlayback = playback;
        }

        var scene = host.Content.Scene;
        scene.Camera.Pose = request.Head.HeadResets == host.HeadResets ? request.Head.Pose : host.Start;
        scene.RayCasts = true;

        var options = new OffscreenOptions
        {
            Device = device,
            Environment = playback.Environment,
            Stereo = request.Stereo,
            Size = LayoutPlan.Scaled(EyeSize(request), scale),
        };
        var display = DrawSide(LeftSide, request.Left, options);
        if (request.IsSplit)
            DrawSide(RightSide, request.Right, options);

        SaveScreenshotIfAsked(request);
        _capture.Record(playback, display, request.Eyes);

        return host.GetStatus() with
        {
            Stats = display.Stats,
            Scale = scale,
            RecordedFrames = _capture.RecordedFrames,
            FirstCorner = ProjectFirstCorner(display),
            PortalJson = _placer.Json,
        };
    }

    /// <summary>Passes the pictures of the last request to the window's thread.</summary>
    public void HandOver(DrawRequest request, PictureHandover pictures) =>
        pictures.Offer(_pictures, sides: request.IsSplit ? 2 : 1, request.Eyes);

    /// <summary>Frees the displays and their renderers. The next frame makes new ones.</summary>
    public void CloseDisplays()
    {
        foreach (var display in _displays)
        {
            display?.Dispose();
        }

        Array.Clear(_displays);
    }

    public void Dispose()
    {
        _capture.Finish();
        CloseDisplays();
    }

    private WindowDisplay DrawSide(int side, ImmutableDictionary<string, float> chosen, OffscreenOptions options)
    {
        // Both sides draw one scene, so only the left runs the app's update and walks through portals.
        bool isLeft = side == LeftSide;
        var content = host.Content;
        var setup = new FrameSetup
        {
            Settings = content.Settings with { Walks = isLeft },
            Layout = content.Layout,
            ShowsCamera = content.ShowsCamera,
        };
        host.Controls.Apply(chosen, setup);
        options = options with { Layout = setup.Layout };

        _displays[side] ??= new WindowDisplay(device);
        var display = _displays[side]!;
        display.Draw(
            content.Scene,
            isLeft ? Update : null,
            options,
            setup,
            host.Playback.TimeSeconds,
            ref _pictures[side]
        );
        return display;
    }

    private void Update(Frame frame)
    {
        // A display has no viewpoints until it has drawn a frame.
        while (frame.Index > 0 && _clicks.TryDequeue(out var click))
        {
            var view = _displays[LeftSide]!.ViewpointOf(click.Eye);
            var hit = frame.CastRay(view.Pose.Position, view.Ray(click.Place.X, click.Place.Y));
            if (_placer.AddCorner(hit, host.Content.Scene, view.Pose))
                host.RefreshControls();
        }

        host.Content.Update?.Invoke(frame);
        AppHasStopped |= frame.IsLast;
    }

    private void SaveScreenshotIfAsked(DrawRequest request)
    {
        if (ScreenshotSplit is not { } fraction)
            return;

        var right = request.IsSplit ? _pictures[RightSide] : null;
        Screenshot.Save(_pictures[LeftSide]!, right, request.Eyes, fraction, notices);
        ScreenshotSplit = null;
    }

    /// <summary>
    /// The place of a new portal's first corner in the left eye, or null if there is none in front of it.
    /// </summary>
    private Vector2? ProjectFirstCorner(WindowDisplay display)
    {
        if (_placer.FirstCorner is not { } point)
            return null;

        var projected = Vector3.Transform(point, display.ViewpointOf(0).TrackingToPicture);
        return projected.Z > 0 ? projected.AsVector2() / projected.Z : null;
    }

    /// <summary>
    /// The size of one eye's picture, which fills its part of the window. A recording keeps its aspect ratio, and is
    /// never enlarged.
    /// </summary>
    private Size EyeSize(DrawRequest request)
    {
        int width = Math.Clamp(request.Pixels.Width / request.Eyes, 1, Limits.ViewSidePixels);
        int height = Math.Clamp(request.Pixels.Height, 1, Limits.ViewSidePixels);
        if (host.Playback.Track is not { } track)
            return new Size(width, height);

        float scaleToFit = MathF.Min((float)width / track.Width, (float)height / track.Height);
        return LayoutPlan.Scaled(new Size(track.Width, track.Height), MathF.Min(1, scaleToFit));
    }
}
