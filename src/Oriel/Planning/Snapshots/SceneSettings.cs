namespace Oriel.Planning;

/// <summary>The scene-wide values of a snapshot, with defaults filled in.</summary>
internal readonly record struct SceneSettings(
    Location Viewer,
    int Teleports,
    OcclusionMode Occlusion,
    float Bias,
    float RangeMetres,
    bool ReadsDepthBack,
    GradeSettings Grading,
    int MaxPortalDepth,
    int MaxPortalViews,
    bool Edges,
    Vector3 CustomDepthBiases
)
{
    // Enough for a sensor's noise. Soft's ramp ends 4% before the real surface, so it needs that much more. The others
    // allow for noise themselves.
    private const float HardBias = 0.02f;
    private const float SoftBias = 0.06f;

    public static SceneSettings Of(Scene scene)
    {
        return new SceneSettings(
            new Location(scene.Viewer.Space.Index, scene.Viewer.Origin),
            scene.Viewer.Teleports,
            scene.Occlusion.Mode,
            scene.Occlusion.Bias
                ?? scene.Occlusion.Mode switch
                {
                    OcclusionMode.Hard => HardBias,
                    OcclusionMode.Soft => SoftBias,
                    _ => 0,
                },
            scene.Occlusion.RangeMetres,
            scene.RayCasts || scene.Windows.Find,
            scene.Grading.Settings,
            scene.MaxPortalDepth,
            scene.MaxPortalViews,
            scene.Edges,
            new Vector3(
                scene.CustomDepth.BiasMetres,
                scene.CustomDepth.GradientFactor,
                scene.CustomDepth.GradientLimitMetres
            )
        );
    }
}

/// <summary>The space that an eye is in, and where the tracking origin stands in it.</summary>
internal readonly record struct Location(int Space, Pose Origin)
{
    public Matrix4x4 SpaceToTracking => Origin.Inverse.Matrix;
}

/// <summary>A view to plan for.</summary>
internal readonly record struct PlanEye(Viewpoint Viewpoint, Location Location);
