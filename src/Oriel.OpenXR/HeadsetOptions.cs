using Microsoft.Extensions.Logging;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>What to ask of a headset. Whatever it lacks is left out, with one line in the log.</summary>
public sealed record HeadsetOptions
{
    /// <summary>What the runtime calls the app.</summary>
    public string AppName { get; init; } = "Oriel";

    /// <summary>Receives a line for each missing feature, and the renderer's warnings.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Shows the real world where the picture is transparent: true unless set.</summary>
    public bool Passthrough { get; init; } = true;

    /// <summary>Hides virtual things behind real ones with the headset's depth sensor: true unless set.</summary>
    public bool EnvironmentDepth { get; init; } = true;

    /// <summary>Takes the user's hands out of that depth, for an app that draws its own.</summary>
    public bool RemoveHands { get; init; }

    /// <summary>
    /// Whether row 0 of that depth is the top of the view. The extension does not say; Meta's samples imply the bottom,
    /// which is the default. Set this if occlusion is upside down.
    /// </summary>
    public bool DepthTopRowFirst { get; init; }

    /// <summary>A real world to use in place of the headset's own depth. It stays the caller's to dispose.</summary>
    public IEnvironment? Environment { get; init; }

    /// <summary>
    /// Hands the compositor depth too, for better reprojection. It costs the memory traffic of storing it.
    /// </summary>
    public bool SubmitDepth { get; init; }

    /// <summary>
    /// Fills <see cref="Frame.LeftHand"/> and <see cref="Frame.RightHand"/>. A headset may ask the user's permission
    /// for it.
    /// </summary>
    public bool TrackHands { get; init; }

    /// <summary>
    /// Fills <see cref="Frame.Room"/> with the room that the user has scanned, and follows its anchors.
    /// </summary>
    public bool Room { get; init; }

    /// <summary>Draws a sharp inset view within each eye's, where the headset offers that: true unless set.</summary>
    public bool QuadViews { get; init; } = true;

    /// <summary>
    /// Shades the edge of each view more coarsely than its middle, where the runtime and the GPU can. Off unless set.
    /// </summary>
    public Foveation Foveation
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// Makes <see cref="Foveation"/> the most that the runtime may use. It then uses less while the GPU has time to
    /// spare.
    /// </summary>
    public bool DynamicFoveation { get; init; }

    /// <summary>Asks for the nearest refresh rate that the headset has.</summary>
    public float? RefreshHz
    {
        get;
        init => field = value is { } hertz ? Require.Positive(hertz) : null;
    }

    /// <summary>How long to wait for a runtime that was lost to come back: 5 seconds unless set.</summary>
    public TimeSpan RestartWait { get; init; } = TimeSpan.FromSeconds(5);
}

/// <summary>How much detail the edge of a view gives up. The runtime chooses the pattern to suit its lenses.</summary>
public enum Foveation
{
    /// <summary>None.</summary>
    Off,

    /// <summary>A little.</summary>
    Low,

    /// <summary>More.</summary>
    Medium,

    /// <summary>The most.</summary>
    High,
}
