using Oriel.Displays;

namespace Oriel.Loop;

/// <summary>What the render thread tells the app's thread as it lets it start on the next frame.</summary>
internal readonly record struct Feedback
{
    /// <summary>When the app was allowed to start, on the display's clock.</summary>
    public double ReleasedAtSeconds { get; init; }

    /// <summary>The display's time at which that frame is expected to be seen.</summary>
    public double NextTimeSeconds { get; init; }

    public Pose Head { get; init; }

    public Controller LeftController { get; init; }

    public Controller RightController { get; init; }

    public Hand LeftHand { get; init; }

    public Hand RightHand { get; init; }

    public Room? Room { get; init; }

    /// <summary>The same with no controller or hand tracked, for a frame that the display skips.</summary>
    public Feedback WithoutInput() =>
        this with
        {
            LeftController = default,
            RightController = default,
            LeftHand = default,
            RightHand = default,
        };
}
