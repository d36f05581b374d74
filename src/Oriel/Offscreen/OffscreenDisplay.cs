using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// A display that draws into pictures, as fast as it can. Its eyes are a recording's cameras, or else the scene's
/// camera.
/// </summary>
public sealed class OffscreenDisplay : IDisplayProvider, IDisposable
{
    private readonly OffscreenOptions _options;
    private readonly Eye[] _eyes;
    private readonly Viewpoint[] _viewpoints = new Viewpoint[3];
    private OffscreenTargets? _targets;
    private Moment? _shown;
    private bool _disposed;

    /// <summary>Opens the display, and a device unless the options give one.</summary>
    public OffscreenDisplay(OffscreenOptions? options = null)
    {
        _options = options ?? new OffscreenOptions();
        var track = Environment?.Track;
        if (track is { Frames.Count: 0 })
            throw new ArgumentException("The environment's camera track has no frames.", nameof(options));
        Size = _options.Size ?? (track is null ? new Size(1024, 1024) : new Size(track.Width, track.Height));
        _eyes = _options.Stereo ?? track?.Frames[0].Right is not null ? [Eye.Left, Eye.Right] : [Eye.Left];
        Device = _options.Device ?? new GraphicsDevice();
    }

    /// <inheritdoc/>
    public GraphicsDevice Device { get; }

    /// <inheritdoc/>
    public IEnvironment? Environment => _options.Environment;

    /// <summary>Of each view, in pixels.</summary>
    public Size Size { get; }

    /// <inheritdoc cref="OffscreenTargets.Tiles"/>
    internal IEnumerable<(ReadableView View, Eye Eye, Rectangle InPicture)> Tiles => _targets?.Tiles ?? [];

    /// <inheritdoc/>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (_targets?.Suit(request.Hints) != true)
        {
            _targets?.Dispose();
            _targets = null;
            _shown = null;
            _targets = new OffscreenTargets(Device, _options, Size, _eyes, request.Hints);
        }

        var field = FieldOfView.Symmetric(request.CameraFovYDegrees, (float)Size.Width / Size.Height);
        double period = 1 / _options.FramesPerSecond;
        var (time, left, right) = Environment?.Track?.At(request.Index, period)
            ?? new CameraFrame(request.Index * period, new Viewpoint(request.CameraPose, field), null);
        if (_eyes.Length == 2 && right is null)
            (left, right) = (left.Shifted(-request.CameraIpdMetres / 2), left.Shifted(request.CameraIpdMetres / 2));
        _viewpoints[0] = left;
        _viewpoints[1] = right ?? left;
        _viewpoints[2] = new Viewpoint(_options.Spectator ?? default, field);

        _targets.Describe(frame, _viewpoints, request.Hints.Viewport);
        frame.TimeSeconds = time;
        frame.PeriodSeconds = Environment?.Track is { } track
            ? Math.Max(0, track.At(request.Index + 1, period).TimeSeconds - time)
            : period;
        return FrameAction.Draw;
    }

    /// <summary>Waits for the GPU, which is all the cadence that this display has.</summary>
    public void SubmitFrame(in FinishedFrame frame)
    {
        _shown = null;
        frame.WaitForGpu();
        _shown = frame.IsDrawn ? frame.Moment : null;
    }

    /// <summary>
    /// The last frame, with its views side by side from left to right, whatever the layout. Call it from
    /// <see cref="Renderer.FrameCompleted"/>, or while no frames run.
    /// </summary>
    public Picture ReadPicture(PictureKind kind = PictureKind.Composite)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        Device.Drawing.Require(nameof(ReadPicture));
        if (_shown is not { } moment || _targets is null)
            throw new InvalidOperationException("No frame has been drawn.");
        Eye[] views = _options.Spectator is null ? _eyes : [.. _eyes, Eye.External];
        var picture = new Picture(Size.Width * views.Length, Size.Height);
        for (int i = 0; i < views.Length; i++)
        {
            _targets
                .Compose(views[i], kind)
                .CopyTo(
                    picture,
                    i * Size.Width,
                    under: kind == PictureKind.Composite ? CameraPicture(moment, views[i]) : null
                );
        }

        return picture;
    }

    /// <summary>Frees the textures, and the device if the display opened it.</summary>
    public void Dispose()
    {
        if (_disposed)
            return;
        if (_options.Device is null)
        {
            Device.Drawing.RequireNoFrames("display");
        }
        else
        {
            Device.Drawing.Require("OffscreenDisplay.Dispose");
        }
        _targets?.Dispose();
        _targets = null;
        _disposed = true;
        if (_options.Device is null)
            Device.Dispose();
    }

    /// <summary>In the last frame.</summary>
    internal Viewpoint ViewpointOf(Eye eye) => _viewpoints[(int)eye];

    /// <summary>A recording has no picture from where a spectator stands.</summary>
    private Picture? CameraPicture(in Moment moment, Eye eye) =>
        eye == Eye.External && Environment?.Track is not null
            ? null
            : Environment?.SenseColor(moment, eye, _viewpoints[(int)eye], Size.Width, Size.Height);
}
