using Microsoft.Extensions.Logging;

namespace Oriel.Viewer;

/// <summary>What a <see cref="DesktopViewer"/> starts with.</summary>
public sealed record ViewerOptions
{
    /// <summary>Of the window.</summary>
    public string Title { get; init; } = "Scene";

    /// <summary>Of the window, before the desktop's own scaling: 1280x800 unless set.</summary>
    public Size Size
    {
        get;
        init =>
            field = new Size(
                Require.InRange(value.Width, 1, Limits.ViewSidePixels),
                Require.InRange(value.Height, 1, Limits.ViewSidePixels)
            );
    } = new(1280, 800);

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
