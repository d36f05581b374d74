namespace Oriel.Viewer;

/// <summary>The state of the scene's thread after a frame, for the window to show.</summary>
/// <param name="Name">The name of the scene.</param>
/// <param name="EnvironmentName">The name of the environment.</param>
/// <param name="Controls">The panel's controls for this scene.</param>
/// <param name="HeadResets">A count that rises whenever the head is to go back to its start.</param>
/// <param name="Start">The pose at which the head starts.</param>
/// <param name="OrbitMetres">The distance from the start to the centre of an orbit.</param>
internal sealed record SceneStatus(
    string Name,
    string EnvironmentName,
    ControlList Controls,
    int HeadResets,
    Pose Start,
    float OrbitMetres
)
{
    /// <summary>Why the last load or the last frame failed, or null if it did not.</summary>
    public string? Error { get; init; }

    /// <summary>The name of the space that the head is in.</summary>
    public string Space { get; init; } = "";

    /// <summary>The position in a recording. The count is 0 for any other environment.</summary>
    public (int Index, int Count) Frame { get; init; }

    /// <summary>A recording has its own cameras, so the user cannot steer in one.</summary>
    public bool IsSteerable => Frame.Count == 0;

    public FrameStats? Stats { get; init; }

    /// <summary>The whole time of the frame, with the simulated sensor and camera, and both sides of a split.</summary>
    public double FrameMs { get; init; }

    /// <summary>The render scale of the frame.</summary>
    public float Scale { get; init; } = 1;

    /// <summary>The number of frames in the capture that is being recorded, or null if there is none.</summary>
    public int? RecordedFrames { get; init; }

    /// <summary>The position of a new portal's first corner in the left eye's picture, from 0 to 1.</summary>
    public Vector2? FirstCorner { get; init; }

    /// <summary>The portal that was placed last, as an entry for a scene file.</summary>
    public string? PortalJson { get; init; }
}
