using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>
/// The next frame, as a display provider wants it drawn. The provider fills it in during
/// <see cref="IDisplayProvider.DescribeFrame"/>. The renderer reuses the object, so that a frame allocates nothing.
/// </summary>
public sealed class FrameDescription
{
    internal FrameDescription() { }

    /// <summary>The render passes, which are drawn in this order.</summary>
    public IList<RenderPass> RenderPasses { get; } = [];

    /// <summary>
    /// The number of culling passes. The default is 1. Render passes that name the same culling pass are culled and
    /// sorted together, for up to 8 views.
    /// </summary>
    public int CullingPasses { get; set; } = 1;

    /// <summary>The frame's predicted display time, in seconds since that of the display's first frame.</summary>
    public double TimeSeconds { get; set; }

    /// <summary>
    /// The time from this frame's display to the next one's, in seconds. The app simulates that later time while this
    /// frame is drawn.
    /// </summary>
    public double PeriodSeconds { get; set; }

    /// <summary>
    /// Whether transparent pixels show the real world, even though the provider has no environment. The default is
    /// false.
    /// </summary>
    public bool HasPassthrough { get; set; }

    /// <summary>The state of the left controller, which is passed on to the app.</summary>
    public Controller LeftController { get; set; }

    /// <summary>The state of the right controller, which is passed on to the app.</summary>
    public Controller RightController { get; set; }

    /// <summary>The tracked left hand, which is passed on to the app. The app poses the next frame with it.</summary>
    public Hand LeftHand { get; set; }

    /// <summary>The tracked right hand, which is passed on to the app. The app poses the next frame with it.</summary>
    public Hand RightHand { get; set; }

    /// <summary>
    /// The display's own scan of the room, which is passed on to the app. Give the same object in every frame until the
    /// scan changes.
    /// </summary>
    public Room? Room { get; set; }

    internal void Clear()
    {
        RenderPasses.Clear();
        CullingPasses = 1;
        TimeSeconds = 0;
        PeriodSeconds = 0;
        HasPassthrough = false;
        LeftController = default;
        RightController = default;
        LeftHand = default;
        RightHand = default;
        Room = null;
    }

    /// <summary>Returns the pose of the first view of that eye, or null if there is none.</summary>
    internal Pose? PoseOf(Eye eye)
    {
        for (int i = 0; i < RenderPasses.Count; i++)
        {
            var pass = RenderPasses[i];
            for (int view = 0; view < pass.ViewCount; view++)
            {
                if (pass[view].Eye == eye)
                    return pass[view].Viewpoint.Pose;
            }
        }

        return null;
    }
}
