using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// A display that draws into images in memory, as fast as it can. Its eyes are a recording's cameras if the environment
/// has any, and otherwise the scene's camera.
/// </summary>
public sealed class OffscreenDisplay : IDisplayProvider, IDisposable
{
    private const int DefaultSidePixels = 1024;

    private readonly OffscreenOptions _options;
    private readonly Eye[] _eyes;

    // The viewpoints of the last frame, indexed by Eye.
    private readonly Viewpoint[] _viewpoints = new Viewpoint[(int)Eye.External + 1];

    private OffscreenTargets? _targets;
    private Moment? _lastDrawn;
    private bool _isDisposed;

    /// <summary>Opens the display. It also opens a device, unless the options give one.</summary>
    public OffscreenDisplay(OffscreenOptions? options = null)
    {
        _options = options ?? new OffscreenOptions();
        var track = Environment?.Track;
        if (track is { Frames.Count: 0 })
            throw new ArgumentException("The environment's camera track has no frames.", nameof(options));

        var defaultSize = track is null
            ? new Size(DefaultSidePixels, DefaultSidePixels)
            : new Size(track.Width, track.Height);
        Size = _options.Size ?? defaultSize;

        bool isStereoRecording = track?.Frames[0].Right is not null;
        bool isStereo = _options.Stereo ?? isStereoRecording;
        _eyes = isStereo ? [Eye.Left, Eye.Right] : [Eye.Left];

        Device = _options.Device ?? new GraphicsDevice();
    }

    /// <inheritdoc/>
    public GraphicsDevice Device { get; }

    /// <inheritdoc/>
    public IEnvironment? Environment => _options.Environment;

    /// <summary>The size of each view, in pixels.</summary>
    public Size Size { get; }

    /// <inheritdoc cref="OffscreenTargets.Tiles"/>
    internal IEnumerable<(ReadableView View, Eye Eye, Rectangle InPicture)> Tiles => _targets?.Tiles ?? [];

    /// <inheritdoc/>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ObjectDisposedException.ThrowIf(_isDisposed, this);

        if (_targets is null || !_targets.IsCompatibleWith(request.Hints))
        {
            _targets?.Dispose();
            _targets = null;
            _lastDrawn = null;
            _targets = new OffscreenTargets(Device, _options, Size, _eyes, request.Hints);
        }

        var field = FieldOfView.Symmetric(request.CameraFovYDegrees, (float)Size.Width / Size.Height);
        double period = 1 / _options.FramesPerSecond;
        CameraFrame cameras;
        if (Environment?.Track is { } track)
        {
            cameras = track.At(request.Index, period);
            double nextTimeSeconds = track.At(request.Index + 1, period).TimeSeconds;
            frame.PeriodSeconds = Math.Max(0, nextTimeSeconds - cameras.TimeSeconds);
        }
        else
        {
            cameras = new CameraFrame(request.Index * period, new Viewpoint(request.CameraPose, field), Right: null);
            frame.PeriodSeconds = period;
        }

        frame.TimeSeconds = cameras.TimeSeconds;
        PlaceEyes(cameras, request.CameraIpdMetres);
        _viewpoints[(int)Eye.External] = new Viewpoint(_options.Spectator ?? default, field);
        _targets.AddRenderPasses(frame, _viewpoints, request.Hints.Viewport);
        return FrameAction.Draw;
    }

    /// <summary>Waits until the GPU has drawn the frame. This display has no other frame pacing.</summary>
    public void SubmitFrame(in FinishedFrame frame)
    {
        // If the wait throws, there is no frame to read.
        _lastDrawn = null;
        frame.WaitForGpu();
        _lastDrawn = frame.IsDrawn ? frame.Moment : null;
    }

    /// <summary>
    /// Returns the last frame, with its views side by side from left to right, whatever the layout of passes. Call it
    /// from <see cref="Renderer.FrameCompleted"/>, or while no frames run.
    /// </summary>
    public Picture ReadPicture(PictureKind kind = PictureKind.Composite)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Device.Drawing.RequireOwner(nameof(ReadPicture));
        if (_lastDrawn is not { } moment || _targets is null)
            throw new InvalidOperationException("No frame has been drawn.");

        Eye[] views = _options.Spectator is null ? _eyes : [.. _eyes, Eye.External];
        var picture = new Picture(Size.Width * views.Length, Size.Height);
        for (int i = 0; i < views.Length; i++)
        {
            var virtualImage = _targets.Compose(views[i], kind);
            var cameraImage = kind == PictureKind.Composite ? CameraPicture(moment, views[i]) : null;
            virtualImage.CopyTo(picture, left: i * Size.Width, under: cameraImage);
        }

        return picture;
    }

    /// <summary>Frees the textures, and the device if the display opened it.</summary>
    public void Dispose()
    {
        if (_isDisposed)
            return;

        bool ownsDevice = _options.Device is null;
        if (ownsDevice)
        {
            Device.Drawing.RequireNoFrames("display");
        }
        else
        {
            Device.Drawing.RequireOwner("OffscreenDisplay.Dispose");
        }

        _targets?.Dispose();
        _targets = null;
        _isDisposed = true;
        if (ownsDevice)
            Device.Dispose();
    }

    /// <summary>Returns an eye's viewpoint in the last frame.</summary>
    internal Viewpoint ViewpointOf(Eye eye) => _viewpoints[(int)eye];

    /// <summary>Sets both eyes' viewpoints. In stereo, a single camera stands for the point between the eyes.</summary>
    private void PlaceEyes(in CameraFrame cameras, float ipdMetres)
    {
        if (_eyes.Length == 2 && cameras.Right is null)
        {
            _viewpoints[(int)Eye.Left] = cameras.Left.Shifted(-ipdMetres / 2);
            _viewpoints[(int)Eye.Right] = cameras.Left.Shifted(ipdMetres / 2);
        }
        else
        {
            _viewpoints[(int)Eye.Left] = cameras.Left;
            _viewpoints[(int)Eye.Right] = cameras.Right ?? cameras.Left;
        }
    }

    /// <summary>Returns the real world's image for a view, or null if there is none.</summary>
    private Picture? CameraPicture(in Moment moment, Eye eye)
    {
        // A recording has no image from where a spectator stands.
        if (eye == Eye.External && Environment?.Track is not null)
            return null;

        return Environment?.SenseColor(moment, eye, ViewpointOf(eye), Size.Width, Size.Height);
    }
}
