namespace Oriel.Viewer;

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
        Run(
            new ContentSource(options.Title, null, [], (_, _, _, _) =>
                new Content(scene, options.Environment, options.Settings) { Update = update }
            ),
            options
        );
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
