namespace Oriel.Displays;

/// <summary>What the app would like of the next frame. A provider follows as much of it as it can.</summary>
public readonly record struct FrameRequest
{
    internal FrameRequest(
        long index,
        RenderSettings hints,
        Pose cameraPose,
        float cameraFovYDegrees,
        float cameraIpdMetres
    )
    {
        Index = index;
        Hints = hints;
        CameraPose = cameraPose;
        CameraFovYDegrees = cameraFovYDegrees;
        CameraIpdMetres = cameraIpdMetres;
    }

    /// <summary>Counts the frames that this renderer has drawn.</summary>
    public long Index { get; init; }

    /// <summary>The app's settings.</summary>
    public RenderSettings Hints { get; init; }

    /// <summary>The scene's camera, for a display that tracks no head.</summary>
    public Pose CameraPose { get; init; }

    /// <summary>Its vertical angle of view.</summary>
    public float CameraFovYDegrees { get; init; }

    /// <summary>The distance between its eyes.</summary>
    public float CameraIpdMetres { get; init; }
}
