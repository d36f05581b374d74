namespace Oriel.Viewer;

/// <summary>Shows a scene in a desktop window, in which the user can walk through it and try its settings.</summary>
public static class DesktopViewer
{
    /// <summary>
    /// Opens the window, and returns when it is closed or the app stops. Call it on the main thread. The scene is drawn
    /// on another thread, so that the panel stays responsive however slow a frame is.
    /// </summary>
    /// <param name="scene">The scene to show.</param>
    /// <param name="update">The app's update, which is called before each frame on the thread that draws.</param>
    /// <param name="options">The window's options, or null for the defaults.</param>
    /// <exception cref="DisplayNotFoundException">There is no desktop to open a window on.</exception>
    public static void Run(Scene scene, Action<Frame>? update = null, ViewerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scene);
        options ??= new ViewerOptions();

        var content = new ViewerContent(scene, options.Environment, options.Settings) { Update = update };
        var source = new ContentSource(options.Title, Environment: null, Examples: [], Open: (_, _, _, _) => content);
        Run(source, options);
    }

    internal static void Run(ContentSource source, ViewerOptions options)
    {
        using var desktop = new SdlSession();
        var notices = new Notices(options.Logger);
        using var device = new GraphicsDevice(new GraphicsDeviceOptions { Logger = notices });
        using var host = new SceneHost(source, notices, options.StartSeconds, device.SampleCounts);
        using var window = new SdlWindow(options.Size, device.IsSoftware);
        using var loop = new SceneLoop(device, host, notices, options);
        using var app = new ViewerApp(window, loop, notices, options);
        app.Run();
    }
}
