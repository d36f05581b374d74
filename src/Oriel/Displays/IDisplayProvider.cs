using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// Where frames go. A provider owns the textures, the cadence and the layout of passes. Both methods are called on
/// the render thread, and either may block to keep the cadence, though not for ever: the loop can only stop between
/// calls.
/// </summary>
public interface IDisplayProvider
{
    /// <summary>
    /// The device that its textures are on. A provider may dispose it within <see cref="DescribeFrame"/>, and give
    /// another.
    /// </summary>
    GraphicsDevice Device { get; }

    /// <summary>The real world around the display, if it has one to offer.</summary>
    IEnvironment? Environment => null;

    /// <summary>The time by which it keeps its cadence.</summary>
    internal DisplayClock Clock => DisplayClock.Real;

    /// <summary>Fills in <paramref name="frame"/>, which arrives empty. Fetch poses last, after any wait.</summary>
    FrameAction DescribeFrame(in FrameRequest request, FrameDescription frame);

    /// <summary>
    /// Takes a frame that <see cref="DescribeFrame"/> asked to be drawn. Its GPU work is on the queue, and may not have
    /// run yet.
    /// </summary>
    void SubmitFrame(in FinishedFrame frame);
}

/// <summary>What the renderer is to do next.</summary>
public enum FrameAction
{
    /// <summary>Draw the frame, and submit it.</summary>
    Draw,

    /// <summary>Draw and submit nothing now, but ask again.</summary>
    Skip,

    /// <summary>The display has closed: end the loop.</summary>
    Stop,
}
