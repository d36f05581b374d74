namespace Oriel.Viewer;

/// <summary>
/// A display provider that draws offscreen for the window, with a renderer of its own. A split view has two, so that
/// each side keeps its own depth history.
/// </summary>
internal sealed class WindowDisplay : IDisplayProvider, IDisposable
{
    private readonly ViewCopy _copy;
    private readonly Renderer _renderer;
    private readonly Picture?[] _cameras = new Picture?[2];

    // The offscreen display is made again whenever its options change.
    private OffscreenOptions? _options;
    private OffscreenDisplay? _offscreen;

    public WindowDisplay(GraphicsDevice device)
    {
        Device = device;
        _copy = new ViewCopy(device.Gpu);
        _renderer = new Renderer(this);
        _renderer.FrameCompleted += stats => Stats = stats.Clone();
    }

    public GraphicsDevice Device { get; }

    public IEnvironment? Environment => _options?.Environment;

    public FrameStats? Stats { get; private set; }

    /// <summary>The time and the eye poses of the last frame.</summary>
    public Moment Moment { get; private set; }

    public Viewpoint ViewpointOf(int eye) => _offscreen!.ViewpointOf((Eye)eye);

    /// <summary>
    /// Draws a frame and composites it into <paramref name="picture"/>, which is replaced if its size is wrong.
    /// </summary>
    public void Draw(
        Scene scene,
        Action<Frame>? update,
        OffscreenOptions options,
        FrameSetup setup,
        double timeSeconds,
        ref Picture? picture
    )
    {
        if (_options != options)
        {
            _offscreen?.Dispose();
            _offscreen = new OffscreenDisplay(options);
            _options = options;
        }

        _renderer.Settings = setup.Settings;
        _renderer.StartTimeSeconds = timeSeconds;
        _renderer.RenderFrame(scene, update);

        _copy.Parts.Clear();
        _copy.Parts.AddRange(_offscreen!.Tiles.Select(tile => new ViewPart(tile.View, (int)tile.Eye, tile.InPicture)));
        _copy.Start();

        // The camera's pictures are made while the GPU copies.
        int eyes = options.Stereo == true ? 2 : 1;
        var size = _offscreen.Size;
        var cameraSource = setup.ShowsCamera ? Environment : null;
        for (int eye = 0; eye < eyes; eye++)
        {
            _cameras[eye] = cameraSource?.SenseColor(Moment, (Eye)eye, ViewpointOf(eye), size.Width, size.Height);
        }

        if (picture is null || picture.Width != eyes * size.Width || picture.Height != size.Height)
            picture = new Picture(eyes * size.Width, size.Height);
        _copy.Compose(picture, size.Width, _cameras);
    }

    /// <summary>
    /// The viewer's clock can stop and go back, so the display's own time is always 0, and each frame's time is given
    /// as the renderer's start time.
    /// </summary>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        var action = _offscreen!.DescribeFrame(request, frame);
        frame.TimeSeconds = 0;
        frame.PeriodSeconds = 0;
        return action;
    }

    public void SubmitFrame(in FinishedFrame frame) => Moment = frame.Moment;

    public void Dispose()
    {
        _renderer.Dispose();
        _copy.Dispose();
        _offscreen?.Dispose();
    }
}
