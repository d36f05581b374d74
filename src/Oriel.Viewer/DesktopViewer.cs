using Microsoft.Extensions.Logging;

namespace Oriel.Desktop;

/// <summary>Shows a scene in a desktop window, where it can be walked through and its settings tried.</summary>
public static class DesktopViewer
{
    /// <summary>
    /// Runs until the window is closed or the app stops. Call it on the main thread. The scene is drawn, and
    /// <paramref name="update"/> called, on another, so that the panel answers however slow a frame is.
    /// </summary>
    /// <exception cref="DisplayNotFoundException">There is no desktop to open a window on.</exception>
    public static void Run(Scene scene, Action<Frame>? update = null, ViewerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scene);
        options ??= new ViewerOptions();
        Run(new ContentSource(options.Title, null, [], (_, _, _) => new Content(scene, options.Environment, options.Settings) { Update = update }), options);
    }

    internal static void Run(ContentSource source, ViewerOptions options)
    {
        using var desktop = new SdlSession();
        var notices = new Notices(options.Logger);
        using var device = new GraphicsDevice(new GraphicsDeviceOptions { Logger = notices });
        using var stage = new Stage(source, notices, options.StartSeconds, device.SampleCounts);
        using var window = new SdlWindow(options.Size, device.IsSoftware);
        using var loop = new SceneLoop(device, stage, notices, options);
        using var app = new ViewerApp(window, loop, notices, options);
        app.Run();
    }
}

/// <summary>What a <see cref="DesktopViewer"/> starts with.</summary>
public sealed record ViewerOptions
{
    /// <summary>Of the window.</summary>
    public string Title { get; init; } = "Scene";

    /// <summary>Of the window, before the desktop's own scaling: 1280x800 unless set.</summary>
    public Size Size { get; init => field = new Size(Require.InRange(value.Width, 1, Limits.ViewSidePixels), Require.InRange(value.Height, 1, Limits.ViewSidePixels)); } = new(1280, 800);

    /// <summary>The real world. It stays the caller's to dispose.</summary>
    public IEnvironment? Environment { get; init; }

    /// <summary>The panel can change these.</summary>
    public RenderSettings Settings { get; init; } = new();

    /// <summary>Whether both eyes are shown at first.</summary>
    public bool Stereo { get; init; }

    /// <summary>Receives what the window says too.</summary>
    public ILogger? Logger { get; init; }

    internal double StartSeconds { get; init; }

    /// <summary>The window closes after this many.</summary>
    internal long? Frames { get; init; }

    /// <summary>Called on the scene's thread, with the device's name.</summary>
    internal Action<string, FrameStats>? OnFrame { get; init; }

    internal CancellationToken Stop { get; init; }
}

/// <summary>There is no desktop to open a window on. The message says what to do.</summary>
public sealed class DisplayNotFoundException : OrielException
{
    internal DisplayNotFoundException(string cause)
        : base($"Cannot open a window: {cause}. Without a desktop, `oriel render SCENE -o out.png` draws into a file.")
    {
    }
}
