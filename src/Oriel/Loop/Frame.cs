using System.Runtime.CompilerServices;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel;

/// <summary>
/// The frame that the app is simulating. The renderer reuses the object, so it is good only within the update, and on
/// its thread.
/// </summary>
public sealed class Frame
{
    internal Frame() { }

    /// <summary>Counts the renderer's updates from 0.</summary>
    public long Index { get; internal set; }

    /// <summary>When the frame will be seen, in seconds.</summary>
    public float Time => (float)TimeSeconds;

    /// <summary>The same, with the precision that a run of many hours needs.</summary>
    public double TimeSeconds { get; internal set; }

    /// <summary>The time since the last update; 0 for the first.</summary>
    public float DeltaSeconds { get; internal set; }

    /// <summary>The head as it last was, in tracking coordinates. The frame is drawn from a newer pose.</summary>
    public Pose Head { get; internal set; } = Pose.Identity;

    /// <summary>As it last was.</summary>
    public Controller LeftController { get; internal set; }

    /// <summary>As it last was.</summary>
    public Controller RightController { get; internal set; }

    /// <summary>Where the display expects it to be when this frame is seen.</summary>
    public Hand LeftHand { get; internal set; }

    /// <summary>Where the display expects it to be when this frame is seen.</summary>
    public Hand RightHand { get; internal set; }

    /// <summary>
    /// The headset's scan of the room; failing that, the windows that <see cref="RoomWindows.Find"/> has found; or
    /// null. Give it to <see cref="Scene.Room"/> to have portals there.
    /// </summary>
    public Room? Room { get; internal set; }

    /// <summary>Null unless the scene asks for ray casts.</summary>
    internal DepthCopy? Depth { get; set; }

    internal bool IsLast { get; set; }

    /// <summary>Null between updates.</summary>
    internal Thread? Updating { get; set; }

    internal List<Action> RenderWork { get; } = [];

    /// <summary>
    /// Where a ray first meets the real world, or null if the sensor sees nothing there. The ray is in tracking
    /// coordinates. It never waits: the depth is that of three frames ago, so the first three frames have none.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// <see cref="Scene.RayCasts"/> was not set before this update.
    /// </exception>
    public SurfaceHit? CastRay(Vector3 origin, Vector3 direction)
    {
        RequireUpdate();
        return DepthRays.Cast(
            Depth
                ?? throw new InvalidOperationException(
                    "Set RayCasts on the scene first, so that real depth is read back."
                ),
            Require.Finite(origin, nameof(origin)),
            Vector3.Normalize(direction) is var unit && Require.IsFinite(unit)
                ? unit
                : throw new ArgumentOutOfRangeException(nameof(direction), "The direction must be finite and not zero.")
        );
    }

    /// <summary>Makes this the last frame. It is still drawn.</summary>
    public void Stop()
    {
        RequireUpdate();
        IsLast = true;
    }

    /// <summary>
    /// Queues work for the render thread. It runs in the order queued: after every earlier frame has been submitted and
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
        if (Updating != Thread.CurrentThread)
        {
            throw new InvalidOperationException(
                $"{member} was called on a frame outside its update, or on another thread. Leave a flag for the next update to act on."
            );
        }
    }
}
