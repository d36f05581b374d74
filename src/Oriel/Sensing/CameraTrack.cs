namespace Oriel.Sensing;

/// <summary>The poses and fields of view of a recording's colour cameras, frame by frame.</summary>
/// <param name="Width">The width of a camera's image, in pixels.</param>
/// <param name="Height">The height of a camera's image, in pixels.</param>
/// <param name="Frames">The frames, of which there must be at least one. They loop when more frames are drawn.</param>
public sealed record CameraTrack(int Width, int Height, IReadOnlyList<CameraFrame> Frames)
{
    /// <summary>
    /// The recorded frame to show at a display's frame. Its time counts from the first frame, and goes on rising as the
    /// track loops.
    /// </summary>
    internal CameraFrame At(long frame, double periodSeconds)
    {
        double startSeconds = Frames[0].TimeSeconds;
        double spanSeconds = Frames[^1].TimeSeconds - startSeconds;

        // The last frame lasts as long as the mean of the others, or one display period if the track has no length.
        double lastFrameSeconds = spanSeconds > 0 ? spanSeconds / (Frames.Count - 1) : periodSeconds;
        double loopSeconds = spanSeconds + lastFrameSeconds;

        var (loops, index) = Math.DivRem(frame, Frames.Count);
        var recorded = Frames[(int)index];
        return recorded with { TimeSeconds = recorded.TimeSeconds - startSeconds + loops * loopSeconds };
    }
}

/// <summary>One frame of a <see cref="CameraTrack"/>.</summary>
/// <param name="TimeSeconds">The time on the recording's clock, in seconds.</param>
/// <param name="Left">The left or only camera.</param>
/// <param name="Right">The right camera, or null in a recording with one camera.</param>
public readonly record struct CameraFrame(double TimeSeconds, Viewpoint Left, Viewpoint? Right);
