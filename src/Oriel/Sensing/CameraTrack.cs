namespace Oriel.Sensing;

/// <summary>The colour cameras of a recording, frame by frame.</summary>
/// <param name="Width">Of a camera's picture, in pixels.</param>
/// <param name="Height">Of a camera's picture, in pixels.</param>
/// <param name="Frames">At least one. They repeat when more are drawn.</param>
public sealed record CameraTrack(int Width, int Height, IReadOnlyList<CameraFrame> Frames)
{
    /// <summary>
    /// The frame to show at a display's frame. Its time counts from the first, and goes on rising as the track repeats.
    /// </summary>
    internal CameraFrame At(long frame, double periodSeconds)
    {
        var (round, index) = Math.DivRem(frame, Frames.Count);
        double start = Frames[0].TimeSeconds;
        double length = Frames[^1].TimeSeconds - start;
        length += length > 0 ? length / (Frames.Count - 1) : periodSeconds;
        return Frames[(int)index] with { TimeSeconds = Frames[(int)index].TimeSeconds - start + round * length };
    }
}

/// <summary>One frame of a <see cref="CameraTrack"/>.</summary>
/// <param name="TimeSeconds">On the recording's clock.</param>
/// <param name="Left">The left or only camera.</param>
/// <param name="Right">Null in a recording with one camera.</param>
public readonly record struct CameraFrame(double TimeSeconds, Viewpoint Left, Viewpoint? Right);
