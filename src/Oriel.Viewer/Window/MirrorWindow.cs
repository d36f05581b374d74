using System.Diagnostics;
using SDL;

namespace Oriel.Viewer;

/// <summary>
/// A mirror window, which shows on the desktop what a headset shows. A read-back is started in one frame and collected
/// in a later one, so the headset never waits for the GPU on its account.
/// </summary>
internal sealed class MirrorWindow : IDisposable
{
    private const int Eyes = 2;
    private const int EyeWidthPixels = 640;
    private const int WindowHeightPixels = 680;
    private const int EventWaitMs = 100;
    private static readonly TimeSpan CopyEvery = TimeSpan.FromMilliseconds(50);

    private readonly SdlSession _desktop = new();
    private readonly PictureHandover _pictures = new();
    private readonly Picture?[] _drawn = new Picture?[1];

    private ViewCopy? _copy;
    private long _copiedAt;
    private volatile bool _isClosed;

    public bool IsClosed => _isClosed;

    /// <summary>Runs the headset's frames on another thread, and the window on this one until they end.</summary>
    public void Show(GraphicsDevice device, Action runFrames)
    {
        using var window = new SdlWindow(new Size(Eyes * EyeWidthPixels, WindowHeightPixels), device.IsSoftware);
        window.Title = "The headset's view - Oriel";
        var texture = new PictureTexture(window);

        var frames = Task.Factory.StartNew(
            runFrames,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (!frames.IsCompleted)
        {
            if (!SdlWindow.WaitForEvents(EventWaitMs, sdlEvent => _isClosed |= Closes(sdlEvent)))
                continue;

            _pictures.Take([texture]);
            window.Clear();
            texture.Draw(texture.FitInto(new RectangleF(PointF.Empty, window.Pixels)));
            window.Present();
        }

        frames.GetAwaiter().GetResult();
    }

    /// <summary>
    /// Shows the last read-back and starts the next, if it is time. Call it when a frame is complete. The renderer must
    /// keep its frames readable.
    /// </summary>
    public void Update(Renderer renderer)
    {
        // The first two views are the whole eyes.
        var views = renderer.ReadableViews;
        if (views.Count < Eyes)
            return;

        // If the device has changed, the old one was lost and took its copy with it.
        var device = views[0].Image.Device;
        if (_copy?.Device != device)
            _copy = new ViewCopy(device);
        if (!_copy.IsFinished || Stopwatch.GetElapsedTime(_copiedAt) < CopyEvery)
            return;

        if (_copy.Parts.Count > 0)
            ShowCopy(_copy);

        var size = LayoutPlan.Scaled(views[0].Area.Size, MathF.Min(1, (float)EyeWidthPixels / views[0].Area.Width));
        _copy.Parts.Clear();
        for (int eye = 0; eye < Eyes; eye++)
        {
            _copy.Parts.Add(new ViewPart(views[eye], eye, new Rectangle(Point.Empty, size)));
        }

        _copy.Start();
        _copiedAt = Stopwatch.GetTimestamp();
    }

    public void Dispose() => _desktop.Dispose();

    private static bool Closes(in SDL_Event sdlEvent)
    {
        if (sdlEvent.Type == SDL_EventType.SDL_EVENT_KEY_DOWN)
            return sdlEvent.key.scancode == SDL_Scancode.SDL_SCANCODE_ESCAPE;
        return sdlEvent.Type == SDL_EventType.SDL_EVENT_QUIT;
    }

    private void ShowCopy(ViewCopy copy)
    {
        var eye = copy.Parts[0].InPicture;
        var picture = _drawn[0];
        if (picture is null || picture.Width != Eyes * eye.Width || picture.Height != eye.Height)
            picture = new Picture(Eyes * eye.Width, eye.Height);

        copy.Compose(picture, eye.Width, cameras: [null, null]);
        _drawn[0] = picture;
        _pictures.Offer(_drawn, sides: 1, Eyes, maxWaitMs: 0);
        SdlWindow.Wake();
    }
}
