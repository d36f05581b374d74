using System.Collections.Immutable;

namespace Oriel.Viewer;

// The window's thread and the scene's share nothing that changes. Each hands the other one of these.

/// <summary>What the window wants drawn. The scene's thread draws the newest.</summary>
internal sealed record Request
{
    /// <summary>Of the area for the picture. It is empty while the window is minimised.</summary>
    public Size Pixels { get; init; }

    /// <summary>The head counts only in the <see cref="Report.Visit"/> that it was steered in.</summary>
    public (int Visit, Pose Pose) Head { get; init; }

    public bool Stereo { get; init; }

    public int Eyes => Stereo ? 2 : 1;

    public bool IsPlaying { get; init; } = true;

    /// <summary>While a slider is dragged, frames count as moving.</summary>
    public bool IsSliding { get; init; }

    public bool IsSplit { get; init; }

    /// <summary>The controls that the user has set, by key: for the whole picture, or its left side.</summary>
    public ImmutableDictionary<string, float> Left { get; init; } = [];

    public ImmutableDictionary<string, float> Right { get; init; } = [];
}

/// <summary>How things stand on the scene's thread.</summary>
internal sealed record Report(
    string Name,
    string EnvironmentName,
    ControlList Controls,
    int Visit,
    Pose Start,
    float OrbitMetres
)
{
    /// <summary>Why the last save, or the last frame, failed.</summary>
    public string? Error { get; init; }

    public string Space { get; init; } = "";

    /// <summary>The count is 0 unless the environment is a recording.</summary>
    public (int Index, int Count) Frame { get; init; }

    public FrameStats? Stats { get; init; }

    /// <summary>With the sensor's and the camera's simulation, and both sides of a split.</summary>
    public double FrameMs { get; init; }

    public float Scale { get; init; } = 1;

    public int? RecordedFrames { get; init; }

    /// <summary>Where a new portal's first corner is in the left eye's picture, from 0 to 1.</summary>
    public Vector2? FirstCorner { get; init; }

    /// <summary>The portal that was placed last, as a scene file has it.</summary>
    public string? PortalJson { get; init; }
}
