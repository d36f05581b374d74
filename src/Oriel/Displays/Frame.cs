using Oriel.Displays;

namespace Oriel;

/// <summary>The frame that the app is simulating. The renderer reuses the object, so do not keep it.</summary>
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

    internal bool IsLast { get; set; }

    internal List<Action> RenderWork { get; } = [];

    /// <summary>Makes this the last frame. It is still drawn.</summary>
    public void Stop() => IsLast = true;

    /// <summary>
    /// Queues work for the render thread. It runs in the order queued: after every earlier frame has been submitted and
    /// the display has described this one, and before this one is drawn. It runs even if the display skips the frame.
    /// </summary>
    public void OnRenderThread(Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        RenderWork.Add(work);
    }
}
