using System.Collections.Immutable;

namespace Oriel.Viewer;

/// <summary>
/// What the window's thread wants drawn. The scene's thread draws the newest request, and answers with a
/// <see cref="SceneStatus"/>. Both are immutable, so the threads need no lock for them.
/// </summary>
internal sealed record DrawRequest
{
    /// <summary>The size of the area for the picture. It is empty while the window is minimised.</summary>
    public Size Pixels { get; init; }

    /// <summary>
    /// The pose that the user has steered to, and the <see cref="SceneStatus.HeadResets"/> at that time. A pose from
    /// before the latest reset is ignored.
    /// </summary>
    public (int HeadResets, Pose Pose) Head { get; init; }

    public bool Stereo { get; init; }

    public int Eyes => Stereo ? 2 : 1;

    public bool IsPlaying { get; init; } = true;

    /// <summary>Whether a slider is being dragged, which lowers the resolution as a moving view does.</summary>
    public bool IsSliding { get; init; }

    /// <summary>Whether two sets of settings are compared, on either side of a line.</summary>
    public bool IsSplit { get; init; }

    /// <summary>
    /// The values of the controls that the user has set, by key, for the whole picture or its left side.
    /// </summary>
    public ImmutableDictionary<string, float> Left { get; init; } = [];

    /// <summary>The values of the controls that the user has set for the right side of a split.</summary>
    public ImmutableDictionary<string, float> Right { get; init; } = [];
}
