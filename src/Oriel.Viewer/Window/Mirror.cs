using System.Diagnostics;
using SDL;

namespace Oriel.Viewer;

/// <summary>
/// Shows what a headset shows in a window. A copy is started in one frame and picked up in a later one, so the headset
/// never waits for the GPU on its account.
/// </summary>
internal sealed class Mirror : IDisposable
{
    private const int EyeWidthPixels = 640;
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
        using var window = new SdlWindow(new Size(2 * EyeWidthPixels, 680), device.IsSoftware)
        {
            Title = "The headset's view - Oriel",
        };
        PictureTexture[] texture = [new(window)];
        var frames = Task.Factory.StartNew(
            runFrames,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        while (!frames.IsCompleted)
        {
            if (!SdlWindow.TakeEvents(100, happened => _isClosed |= Closes(happened)))
                continue;
            _pictures.Take(texture);
            window.Clear();
            texture[0].Draw(texture[0].FitInto(new RectangleF(default, window.Pixels)));
            window.Present();
        }

        frames.GetAwaiter().GetResult();
    }

    /// <summary>Call it when a frame is complete. The renderer must keep its frames readable.</summary>
    public void Take(Renderer renderer)
    {
        // The first two views are the whole eyes. A copy on a device that was lost has gone with it.
        var views = renderer.ReadableViews;
        if (views.Count < 2)
            return;
        if (_copy?.Device != views[0].Image.Device)
            _copy = new ViewCopy(views[0].Image.Device);
        if (!_copy.IsFinished || Stopwatch.GetElapsedTime(_copiedAt) < CopyEvery)
            return;
        if (_copy.Parts is [{ InPicture: var shown }, ..])
        {
            if ((_drawn[0]?.Width, _drawn[0]?.Height) != (2 * shown.Width, shown.Height))
                _drawn[0] = new Picture(2 * shown.Width, shown.Height);
            _copy.Compose(_drawn[0]!, shown.Width, [null, null]);
            _pictures.Offer(_drawn, sides: 1, eyes: 2, patienceMs: 0);
            SdlWindow.Wake();
        }

        var size = LayoutPlan.Scaled(views[0].Area.Size, MathF.Min(1, (float)EyeWidthPixels / views[0].Area.Width));
        _copy.Parts.Clear();
        for (int eye = 0; eye < 2; eye++)
        {
            _copy.Parts.Add(new ViewPart(views[eye], eye, new Rectangle(default, size)));
        }
        _copy.Start();
        _copiedAt = Stopwatch.GetTimestamp();
    }

    public void Dispose() => _desktop.Dispose();

    private static bool Closes(in SDL_Event happened) =>
        happened.Type == SDL_EventType.SDL_EVENT_QUIT
        || (
            happened.Type == SDL_EventType.SDL_EVENT_KEY_DOWN
            && happened.key.scancode == SDL_Scancode.SDL_SCANCODE_ESCAPE
        );
}
