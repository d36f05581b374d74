using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// A display that a <see cref="Renderer"/> draws to. The provider owns the textures, the frame pacing and the layout of
/// the render passes. Both methods are called on the render thread. Either may block to pace frames, but not
/// indefinitely, since the frame loop can stop only between calls.
/// </summary>
public interface IDisplayProvider
{
    /// <summary>
    /// The device that the provider's textures are on. Within <see cref="DescribeFrame"/>, a provider may dispose it
    /// and replace it with another.
    /// </summary>
    GraphicsDevice Device { get; }

    /// <summary>The real world around the display, such as its depth sensor. The default is null, for none.</summary>
    IEnvironment? Environment => null;

    /// <summary>The clock by which the provider paces frames.</summary>
    internal DisplayClock Clock => DisplayClock.Real;

    /// <summary>
    /// Describes the next frame by filling in <paramref name="frame"/>, which arrives empty, and returns whether to
    /// draw it. Fetch the poses last, after any wait, so that they are as fresh as possible.
    /// </summary>
    FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame);

    /// <summary>
    /// Presents a frame that <see cref="DescribeFrame"/> asked to be drawn. Its GPU work has been submitted to the
    /// queue, and may not have run yet.
    /// </summary>
    void SubmitFrame(in FinishedFrame frame);
}

/// <summary>What the renderer does after <see cref="IDisplayProvider.DescribeFrame"/> returns.</summary>
public enum FrameAction
{
    /// <summary>The renderer draws the frame, and submits it.</summary>
    Draw,

    /// <summary>The renderer draws and submits nothing now, and asks again.</summary>
    Skip,

    /// <summary>The display has closed, and the frame loop ends.</summary>
    Stop,
}
