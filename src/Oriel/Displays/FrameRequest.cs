namespace Oriel.Displays;

/// <summary>What the app would like of the next frame. A display provider follows as much of it as it can.</summary>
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

    /// <summary>The number of frames that this renderer has drawn so far.</summary>
    public long Index { get; init; }

    /// <summary>The app's settings, which the provider may follow or ignore.</summary>
    public RenderSettings Hints { get; init; }

    /// <summary>The pose of the scene's camera, for a display that tracks no head.</summary>
    public Pose CameraPose { get; init; }

    /// <summary>The vertical field of view of the scene's camera, in degrees.</summary>
    public float CameraFovYDegrees { get; init; }

    /// <summary>The interpupillary distance (IPD) of the scene's camera, in metres.</summary>
    public float CameraIpdMetres { get; init; }
}
