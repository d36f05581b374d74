using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Planning;

/// <summary>
/// How the real world hides virtual things in one frame, and what was sensed of it. This is the one place that resolves
/// <see cref="OcclusionMode.Auto"/> and the default bias.
/// </summary>
internal readonly record struct OcclusionPlan
{
    // The default biases, as fractions of a surface's distance. Hard's covers a sensor's noise. Soft's ramp ends 4% in
    // front of the real surface, so it needs that much more. The other modes allow for noise themselves.
    private const float HardBias = 0.02f;
    private const float SoftBias = 0.06f;

    /// <summary>Whether the display has an environment or passthrough.</summary>
    public bool ShowsRealWorld { get; private init; }

    /// <summary>
    /// The mode to draw with, which is never Auto. It does not wait for the first depth image, because that image's
    /// arrival would then change every pipeline.
    /// </summary>
    public OcclusionMode Mode { get; private init; }

    /// <summary>The fraction of its distance by which a virtual surface counts as nearer.</summary>
    public float Bias { get; private init; }

    /// <summary>Real depth beyond this hides nothing.</summary>
    public float RangeMetres { get; private init; }

    /// <summary>The newest depth, or null if there is none or nothing reads it.</summary>
    public DepthFrame? Depth { get; private init; }

    /// <summary>The pictures that guide <see cref="OcclusionMode.Guided"/>. It is empty in other modes.</summary>
    public CameraViews Cameras { get; private init; }

    /// <summary>Asks the environment for its depth, and for its cameras' pictures if the mode can use them.</summary>
    public static OcclusionPlan Sense(
        IEnvironment? environment,
        in Moment moment,
        FrameDescription description,
        in SceneSettings scene,
        DebugView debugView
    )
    {
        var requested = scene.RequestedOcclusion;
        var depth = environment?.SenseDepth(moment);

        // Auto takes a recording's pictures, which are free, but not a simulated camera's, which cost more than a
        // frame.
        bool wantsCameras =
            requested == OcclusionMode.Guided || (requested == OcclusionMode.Auto && environment?.Track is not null);
        var cameras =
            wantsCameras && depth is not null ? CameraViews.Sense(environment!, moment, description) : default;

        bool showsRealWorld = environment is not null || description.HasPassthrough;
        var mode = requested switch
        {
            _ when !showsRealWorld => OcclusionMode.Off,
            OcclusionMode.Auto => cameras.IsEmpty ? OcclusionMode.Refined : OcclusionMode.Guided,
            _ => requested,
        };
        bool readsDepth =
            mode != OcclusionMode.Off
            || scene.ReadsDepthBack
            || debugView is DebugView.EnvironmentDepth or DebugView.PortalMask;

        return new OcclusionPlan
        {
            ShowsRealWorld = showsRealWorld,
            Mode = mode,
            Bias = scene.OcclusionBias ?? DefaultBiasOf(mode),
            RangeMetres = scene.OcclusionRangeMetres,
            Depth = readsDepth ? depth : null,
            Cameras = cameras,
        };
    }

    private static float DefaultBiasOf(OcclusionMode mode) =>
        mode switch
        {
            OcclusionMode.Hard => HardBias,
            OcclusionMode.Soft => SoftBias,
            _ => 0,
        };
}
