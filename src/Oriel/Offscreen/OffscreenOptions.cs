using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>What an <see cref="OffscreenDisplay"/> shows.</summary>
public sealed record OffscreenOptions
{
    /// <summary>Of each view, in pixels. If null, a recording's own size, or else 1024x1024.</summary>
    public Size? Size
    {
        get;
        init =>
            field = value is { } size
                ? new Size(
                    Require.InRange(size.Width, 1, Limits.ViewSidePixels),
                    Require.InRange(size.Height, 1, Limits.ViewSidePixels)
                )
                : null;
    }

    /// <summary>Whether there are two eyes. If null, as many as a recording has, or else one.</summary>
    public bool? Stereo { get; init; }

    /// <summary>If null, single-pass or two-pass as the app's settings ask.</summary>
    public PassLayout? Layout
    {
        get;
        init => field = value is { } layout ? Require.Defined(layout) : null;
    }

    /// <summary>
    /// The real world. It stays the caller's to dispose. A recording's cameras take the place of the scene's.
    /// </summary>
    public IEnvironment? Environment { get; init; }

    /// <summary>
    /// How fast time moves where no recording says: 72 frames a second unless set. Frames are drawn as fast as they can
    /// be.
    /// </summary>
    public double FramesPerSecond
    {
        get;
        init =>
            field = value is >= 0.001 and <= 1e6
                ? value
                : throw new ArgumentOutOfRangeException(nameof(FramesPerSecond));
    } = 72;

    /// <summary>Adds a spectator's view from this pose, to the right of the eyes'.</summary>
    public Pose? Spectator
    {
        get;
        init => field = value?.Checked(nameof(Spectator));
    }

    /// <summary>
    /// Draws what is nearer than this and what is farther into separate targets, so that a person can be put between.
    /// </summary>
    public float? SplitMetres
    {
        get;
        init => field = value is { } metres ? Require.InRange(metres, 0.02f, Limits.Metres) : null;
    }

    /// <summary>A device to share, which stays the caller's. If null, the display opens its own.</summary>
    public GraphicsDevice? Device { get; init; }
}

/// <summary>How the eyes' pictures are divided among render passes. All passes of a layout cull once.</summary>
public enum PassLayout
{
    /// <summary>One pass with both eyes.</summary>
    SinglePass,

    /// <summary>A pass for each eye.</summary>
    TwoPass,

    /// <summary>
    /// For wide fields: each eye is split into an inner and an outer view at full density, with a pass for each of the
    /// four.
    /// </summary>
    Quad,

    /// <summary>As <see cref="Quad"/>, with the two inner views in one pass.</summary>
    SinglePassWide,

    /// <summary>The whole field at half density and its middle at full density, in a texture each.</summary>
    Foveated,

    /// <summary>As <see cref="Foveated"/>, with both side by side in one texture.</summary>
    FoveatedPacked,
}

/// <summary>What <see cref="OffscreenDisplay.ReadPicture"/> puts together.</summary>
public enum PictureKind
{
    /// <summary>The virtual picture over the camera's, where the environment has one.</summary>
    Composite,

    /// <summary>The virtual picture alone. Alpha says how much of each pixel is virtual.</summary>
    Virtual,

    /// <summary>The part of it that is nearer than <see cref="OffscreenOptions.SplitMetres"/>.</summary>
    Near,

    /// <summary>The rest of it.</summary>
    Far,
}
