using Microsoft.Extensions.Logging;

namespace Oriel.Viewer;

/// <summary>The options with which a <see cref="DesktopViewer"/> starts.</summary>
public sealed record ViewerOptions
{
    /// <summary>The name of the scene in the window's title. The default is "Scene".</summary>
    public string Title { get; init; } = "Scene";

    /// <summary>The size of the window, before the desktop's display scaling. The default is 1280x800.</summary>
    public Size Size
    {
        get;
        init =>
            field = new Size(
                Require.InRange(value.Width, 1, Limits.ViewSidePixels),
                Require.InRange(value.Height, 1, Limits.ViewSidePixels)
            );
    } = new(1280, 800);

    /// <summary>The real world around the scene, which the caller still has to dispose. The default is none.</summary>
    public IEnvironment? Environment { get; init; }

    /// <summary>The render settings to start with, which the panel can change.</summary>
    public RenderSettings Settings { get; init; } = new();

    /// <summary>Whether both eyes are shown at first, side by side. The default is false.</summary>
    public bool Stereo { get; init; }

    /// <summary>A logger that also receives the messages that the window shows. The default is none.</summary>
    public ILogger? Logger { get; init; }

    internal double StartSeconds { get; init; }

    /// <summary>The number of frames after which the window closes, or null to stay open.</summary>
    internal long? Frames { get; init; }

    /// <summary>
    /// A callback after each frame, on the scene's thread, with the device's name and the frame's statistics.
    /// </summary>
    internal Action<string, FrameStats>? OnFrame { get; init; }

    internal CancellationToken Stop { get; init; }
}
