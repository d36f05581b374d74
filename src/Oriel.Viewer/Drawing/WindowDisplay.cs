namespace Oriel.Viewer;

/// <summary>
/// The window as a display provider, with a renderer of its own. A split view has two, so that each side keeps its own
/// history of depth.
/// </summary>
internal sealed class WindowDisplay : IDisplayProvider, IDisposable
{
    private readonly ViewCopy _copy;
    private readonly Renderer _renderer;
    private readonly Picture?[] _cameras = new Picture?[2];
    private (OffscreenOptions Options, OffscreenDisplay Display)? _targets;

    public WindowDisplay(GraphicsDevice device)
    {
        Device = device;
        _copy = new ViewCopy(device.Gpu);
        _renderer = new Renderer(this);
        _renderer.FrameCompleted += stats => Stats = stats.Clone();
    }

    public GraphicsDevice Device { get; }

    public IEnvironment? Environment => _targets?.Options.Environment;

    public FrameStats? Stats { get; private set; }

    /// <summary>Of the last frame.</summary>
    public Moment Moment { get; private set; }

    public Viewpoint ViewpointOf(int eye) => _targets!.Value.Display.ViewpointOf((Eye)eye);

    /// <summary>Draws a frame, and composes it into the picture, which is replaced if it has another size.</summary>
    public void Draw(
        Scene scene,
        Action<Frame>? update,
        OffscreenOptions options,
        Setup setup,
        double timeSeconds,
        ref Picture? picture
    )
    {
        if (_targets?.Options != options)
        {
            _targets?.Display.Dispose();
            _targets = (options, new OffscreenDisplay(options));
        }

        _renderer.Settings = setup.Settings;
        _renderer.StartTimeSeconds = timeSeconds;
        _renderer.RenderFrame(scene, update);

        var display = _targets.Value.Display;
        int eyes = options.Stereo == true ? 2 : 1;
        _copy.Parts.Clear();
        _copy.Parts.AddRange(display.Tiles.Select(tile => new ViewPart(tile.View, (int)tile.Eye, tile.InPicture)));
        _copy.Start();
        for (int eye = 0; eye < eyes; eye++)
        {
            _cameras[eye] = !setup.ShowsCamera
                ? null
                : Environment?.SenseColor(Moment, (Eye)eye, ViewpointOf(eye), display.Size.Width, display.Size.Height);
        }
        if ((picture?.Width, picture?.Height) != (eyes * display.Size.Width, display.Size.Height))
            picture = new Picture(eyes * display.Size.Width, display.Size.Height);
        _copy.Compose(picture!, display.Size.Width, _cameras);
    }

    /// <summary>The viewer's clock can stop and go back, so each frame is at its own start time.</summary>
    public FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame)
    {
        var action = _targets!.Value.Display.DescribeFrame(request, frame);
        frame.TimeSeconds = 0;
        frame.PeriodSeconds = 0;
        return action;
    }

    public void SubmitFrame(in FinishedFrame frame) => Moment = frame.Moment;

    public void Dispose()
    {
        _renderer.Dispose();
        _copy.Dispose();
        _targets?.Display.Dispose();
    }
}
