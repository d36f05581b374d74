namespace Oriel.Sensing;

/// <summary>The real world: live, recorded or simulated.</summary>
public interface IEnvironment : IDisposable
{
    /// <summary>
    /// The cameras of a recording, which stand in for the eyes. Null if the world can be seen from anywhere.
    /// </summary>
    CameraTrack? Track => null;

    /// <summary>
    /// The newest depth, or null if there is none. It is called once a frame on the render thread, and should not
    /// allocate.
    /// </summary>
    DepthFrame? SenseDepth(in Moment moment);

    /// <summary>
    /// What a camera sees, or null where only the compositor has that picture, as on a headset. A recording ignores
    /// the viewpoint and the size, and gives the picture that it has for that eye. The caller must not change it.
    /// </summary>
    Picture? SenseColor(in Moment moment, Eye eye, Viewpoint viewpoint, int width, int height) => null;
}

/// <summary>When and from where a frame is seen.</summary>
/// <param name="Frame">Counts the display's frames from 0.</param>
/// <param name="TimeSeconds">The frame's time, as the app has it.</param>
/// <param name="LeftEye">The left or only eye, in tracking coordinates.</param>
/// <param name="RightEye">Null for a single view.</param>
public readonly record struct Moment(long Frame, double TimeSeconds, Pose LeftEye, Pose? RightEye);

/// <summary>Whose view something is.</summary>
public enum Eye
{
    /// <summary>The left eye, or the only one.</summary>
    Left,

    /// <summary>The right eye.</summary>
    Right,

    /// <summary>
    /// A spectator's camera. The headset's depth says little about what it sees, so nothing real hides anything from
    /// it.
    /// </summary>
    External,
}
