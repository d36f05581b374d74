using System.Runtime.CompilerServices;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel;

/// <summary>
/// The frame that the app is updating: its time, and the latest input. The renderer reuses the object, so it is valid
/// only during the update, and on that thread.
/// </summary>
public sealed class Frame
{
    internal Frame() { }

    /// <summary>The number of updates that the renderer has made before this one.</summary>
    public long Index { get; internal set; }

    /// <summary>The predicted display time of the frame, in seconds.</summary>
    public float Time => (float)TimeSeconds;

    /// <summary>The same as <see cref="Time"/>, with the precision that a run of many hours needs.</summary>
    public double TimeSeconds { get; internal set; }

    /// <summary>The time since the previous update. It is 0 for the first.</summary>
    public float DeltaSeconds { get; internal set; }

    /// <summary>
    /// The latest pose of the head, in tracking coordinates. The frame itself is drawn from a newer pose.
    /// </summary>
    public Pose Head { get; internal set; } = Pose.Identity;

    /// <summary>The latest state of the left controller.</summary>
    public Controller LeftController { get; internal set; }

    /// <summary>The latest state of the right controller.</summary>
    public Controller RightController { get; internal set; }

    /// <summary>The left hand, where the display expects it to be when this frame is seen.</summary>
    public Hand LeftHand { get; internal set; }

    /// <summary>The right hand, where the display expects it to be when this frame is seen.</summary>
    public Hand RightHand { get; internal set; }

    /// <summary>
    /// The headset's scan of the room. Without one, it holds the windows that <see cref="RoomWindows.Find"/> has found,
    /// or is null. Assign it to <see cref="Scene.Room"/> to make portals of its windows.
    /// </summary>
    public Room? Room { get; internal set; }

    /// <summary>The real depth on the CPU. It is null unless the scene asks for ray casts.</summary>
    internal DepthCopy? Depth { get; set; }

    internal bool IsLast { get; set; }

    /// <summary>Null between updates.</summary>
    internal Thread? UpdatingThread { get; set; }

    internal List<Action> RenderWork { get; } = [];

    /// <summary>
    /// Casts a ray against the real world's depth. It never waits for the GPU: the depth is that of three frames ago,
    /// so the first three frames have none.
    /// </summary>
    /// <param name="origin">The start of the ray, in tracking coordinates.</param>
    /// <param name="direction">Its direction, of any length but zero.</param>
    /// <returns>Where the ray first meets a real surface, or null if the sensor sees none there.</returns>
    /// <exception cref="InvalidOperationException">
    /// <see cref="Scene.RayCasts"/> was not set before this update.
    /// </exception>
    public SurfaceHit? CastRay(Vector3 origin, Vector3 direction)
    {
        RequireUpdate();
        if (Depth is null)
            throw new InvalidOperationException("Set RayCasts on the scene first, so that real depth is read back.");
        Require.Finite(origin, nameof(origin));

        var unitDirection = Vector3.Normalize(direction);
        if (!Require.IsFinite(unitDirection))
            throw new ArgumentOutOfRangeException(nameof(direction), "The direction must be finite and not zero.");
        return DepthRays.Cast(Depth, origin, unitDirection);
    }

    /// <summary>Makes this the last frame. It is still drawn.</summary>
    public void Stop()
    {
        RequireUpdate();
        IsLast = true;
    }

    /// <summary>
    /// Queues work for the render thread. It runs in the order queued, after every earlier frame has been submitted and
    /// the display has described this one, and before this one is drawn. It runs even if the display skips the frame.
    /// </summary>
    public void OnRenderThread(Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        RequireUpdate();
        RenderWork.Add(work);
    }

    private void RequireUpdate([CallerMemberName] string member = "")
    {
        if (UpdatingThread != Thread.CurrentThread)
        {
            throw new InvalidOperationException(
                $"{member} was called on a frame outside its update, or on another thread. "
                    + "Leave a flag for the next update to act on."
            );
        }
    }
}
