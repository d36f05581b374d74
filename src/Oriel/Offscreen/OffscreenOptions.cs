using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>The options for opening an <see cref="OffscreenDisplay"/>.</summary>
public sealed record OffscreenOptions
{
    private const double MinFramesPerSecond = 0.001;
    private const double MaxFramesPerSecond = 1e6;
    private const float MinSplitMetres = 0.02f;

    /// <summary>
    /// The size of each view, in pixels. If it is null, which is the default, it is a recording's own size, or
    /// otherwise 1024x1024.
    /// </summary>
    public Size? Size
    {
        get;
        init
        {
            if (value is { } size)
            {
                Require.InRange(size.Width, 1, Limits.ViewSidePixels);
                Require.InRange(size.Height, 1, Limits.ViewSidePixels);
            }

            field = value;
        }
    }

    /// <summary>
    /// Whether there are two eyes. If it is null, which is the default, there are as many as a recording has, or
    /// otherwise one.
    /// </summary>
    public bool? Stereo { get; init; }

    /// <summary>
    /// How the views are divided among render passes. If it is null, which is the default,
    /// <see cref="RenderSettings.SinglePass"/> chooses between single-pass and two-pass.
    /// </summary>
    public PassLayout? Layout
    {
        get;
        init => field = value is { } layout ? Require.Defined(layout) : null;
    }

    /// <summary>
    /// The real world, such as a recording or a simulated room, or null for none. The caller still has to dispose it. A
    /// recording's cameras replace the scene's camera.
    /// </summary>
    public IEnvironment? Environment { get; init; }

    /// <summary>
    /// The frame rate by which the app's time advances, unless a recording supplies the times. The default is 72. It
    /// does not pace frames, which are drawn as fast as possible.
    /// </summary>
    public double FramesPerSecond
    {
        get;
        init
        {
            if (value is not (>= MinFramesPerSecond and <= MaxFramesPerSecond))
                throw new ArgumentOutOfRangeException(nameof(FramesPerSecond));

            field = value;
        }
    } = 72;

    /// <summary>
    /// The pose of a spectator camera, whose view is added to the right of the eyes' views. The default is null, for
    /// none.
    /// </summary>
    public Pose? Spectator
    {
        get;
        init => field = value?.Checked(nameof(Spectator));
    }

    /// <summary>
    /// A depth, in metres, at which the scene is split into a near image and a far image, so that a person can be
    /// composited between them. The default is null, for no split.
    /// </summary>
    public float? SplitMetres
    {
        get;
        init => field = value is { } metres ? Require.InRange(metres, MinSplitMetres, Limits.Metres) : null;
    }

    /// <summary>
    /// A device to share, which the caller still has to dispose. If it is null, which is the default, the display opens
    /// its own.
    /// </summary>
    public GraphicsDevice? Device { get; init; }
}
