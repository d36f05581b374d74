namespace Oriel.Sensing;

/// <summary>A source of real-world depth and camera images: live, recorded or simulated.</summary>
public interface IEnvironment : IDisposable
{
    /// <summary>
    /// The cameras of a recording, which take the place of the eyes. It is null if the world can be seen from anywhere.
    /// </summary>
    CameraTrack? Track => null;

    /// <summary>
    /// Returns the newest depth reading, or null if there is none. It is called once a frame on the render thread, and
    /// should not allocate.
    /// </summary>
    DepthFrame? SenseDepth(in Moment moment);

    /// <summary>
    /// Returns the passthrough camera image for a viewpoint, or null where only the compositor has that image, as on a
    /// headset. A recording ignores the viewpoint and the size, and returns the image that it has for that eye. The
    /// caller must not change the image.
    /// </summary>
    Picture? SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height) => null;
}

/// <summary>The time of a frame, and the poses of the eyes at that time.</summary>
/// <param name="Frame">The index of the display's frame, from 0.</param>
/// <param name="TimeSeconds">The frame's time in seconds, as the app has it.</param>
/// <param name="LeftEye">The pose of the left or only eye, in tracking coordinates.</param>
/// <param name="RightEye">The pose of the right eye, or null for a single view.</param>
public readonly record struct Moment(long Frame, double TimeSeconds, Pose LeftEye, Pose? RightEye);

/// <summary>The eye or camera that a view belongs to.</summary>
public enum Eye
{
    /// <summary>The left eye, or the only one.</summary>
    Left,

    /// <summary>The right eye.</summary>
    Right,

    /// <summary>
    /// A spectator camera. The headset's depth says little about what it sees, so it has no real-world occlusion.
    /// </summary>
    External,
}
