using System.Collections.Immutable;

namespace Oriel.Viewer;

/// <summary>
/// Draws the stage as a request asks, and lets a screenshot, a capture and the placing of a portal take from that
/// frame.
/// </summary>
internal sealed class Painter(GraphicsDevice device, Stage stage, Notices notices) : IDisposable
{
    private readonly PortalPlacer _placer = new(notices);
    private readonly CaptureRecorder _capture = new(notices);
    private readonly Queue<(int Eye, Vector2 Place)> _clicks = new();
    private readonly WindowDisplay?[] _sides = new WindowDisplay?[2];
    private readonly Picture?[] _drawn = new Picture?[2];
    private Playback? _drawnPlayback;

    /// <summary>
    /// Once set, the next frame is saved, with its line between two settings at this share of the width.
    /// </summary>
    public float? ScreenshotSplit { get; set; }

    public bool AppHasStopped { get; private set; }

    public void PickCorner(int eye, Vector2 place) => _clicks.Enqueue((eye, place));

    public void CancelCorner() => _placer.Cancel();

    public void ToggleCapture(Request request) => _capture.Toggle(stage.Playback, EyeSize(request), request.Eyes);

    public Report Draw(Request request, float scale)
    {
        var scene = stage.Content.Scene;
        var playback = stage.Playback;
        if (playback != _drawnPlayback)
        {
            // Another environment counts its depth images afresh.
            CloseSides();
            _capture.Finish();
            _placer.Cancel();
            _drawnPlayback = playback;
        }

        var options = new OffscreenOptions
        {
            Device = device,
            Environment = playback.Environment,
            Stereo = request.Stereo,
            Size = LayoutPlan.Scaled(EyeSize(request), scale),
        };
        scene.Camera.Pose = request.Head.Visit == stage.Visit ? request.Head.Pose : stage.Start;
        scene.RayCasts = true;
        DrawSide(0, request.Left, options);
        if (request.IsSplit)
            DrawSide(1, request.Right, options);

        var left = _sides[0]!;
        if (ScreenshotSplit is { } fraction)
            Screenshot.Save(_drawn[0]!, request.IsSplit ? _drawn[1] : null, request.Eyes, fraction, notices);
        ScreenshotSplit = null;
        _capture.Record(playback, left, request.Eyes);

        var corner = _placer.FirstCorner is { } point
            ? Vector3.Transform(point, left.ViewpointOf(0).TrackingToPicture)
            : default;
        return stage.Describe() with
        {
            Stats = left.Stats,
            Scale = scale,
            RecordedFrames = _capture.RecordedFrames,
            FirstCorner = corner.Z > 0 ? corner.AsVector2() / corner.Z : null,
            PortalJson = _placer.Json,
        };
    }

    /// <summary>The pictures of the request that was drawn last.</summary>
    public void HandOver(Request request, PictureHandover pictures) =>
        pictures.Offer(_drawn, request.IsSplit ? 2 : 1, request.Eyes);

    /// <summary>Frees the renderers. The next frame makes new ones.</summary>
    public void CloseSides()
    {
        foreach (var side in _sides)
        {
            side?.Dispose();
        }
        Array.Clear(_sides);
    }

    public void Dispose()
    {
        _capture.Finish();
        CloseSides();
    }

    private void DrawSide(int index, ImmutableDictionary<string, float> chosen, OffscreenOptions options)
    {
        var setup = stage.Controls.Apply(
            chosen,
            new Setup
            {
                Settings = stage.Content.Settings with { Walks = index == 0 },
                Layout = stage.Content.Layout,
                ShowsCamera = stage.Content.ShowsCamera,
            }
        );
        (_sides[index] ??= new WindowDisplay(device)).Draw(
            stage.Content.Scene,
            index == 0 ? Update : null,
            options with
            {
                Layout = setup.Layout,
            },
            setup,
            stage.Playback.TimeSeconds,
            ref _drawn[index]
        );
    }

    private void Update(Frame frame)
    {
        while (frame.Index > 0 && _clicks.TryDequeue(out var click))
        {
            var view = _sides[0]!.ViewpointOf(click.Eye);
            if (
                _placer.Take(
                    frame.CastRay(view.Pose.Position, view.Ray(click.Place.X, click.Place.Y)),
                    stage.Content.Scene,
                    view.Pose
                )
            )
            {
                stage.RefreshControls();
            }
        }

        stage.Content.Update?.Invoke(frame);
        AppHasStopped |= frame.IsLast;
    }

    /// <summary>
    /// An eye fills its share of the window. A recording keeps its shape, and is drawn no larger than it is.
    /// </summary>
    private Size EyeSize(Request request)
    {
        var room = new Size(
            Math.Clamp(request.Pixels.Width / request.Eyes, 1, Limits.ViewSidePixels),
            Math.Clamp(request.Pixels.Height, 1, Limits.ViewSidePixels)
        );
        if (stage.Playback.Track is not var (width, height, _))
            return room;
        return LayoutPlan.Scaled(
            new Size(width, height),
            MathF.Min(1, MathF.Min((float)room.Width / width, (float)room.Height / height))
        );
    }
}
