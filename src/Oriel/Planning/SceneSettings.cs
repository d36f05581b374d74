namespace Oriel.Planning;

/// <summary>The scene-wide values of a snapshot, with defaults filled in.</summary>
internal readonly record struct SceneSettings(
    Whereabouts Viewer,
    int Teleports,
    OcclusionMode Occlusion,
    float Bias,
    float RangeMetres,
    GradeSettings Grading,
    int MaxPortalDepth,
    int MaxPortalViews,
    bool Edges,
    Vector3 CustomDepthBiases)
{
    // Enough for a sensor's noise. Soft's ramp ends 4% before the real surface, so it needs that much more.
    private const float HardBias = 0.02f, SoftBias = 0.06f;

    public static SceneSettings Of(Scene scene)
    {
        var mode = scene.Occlusion.Mode == OcclusionMode.Auto ? OcclusionMode.Soft : scene.Occlusion.Mode;
        return new SceneSettings(
            new Whereabouts(scene.Viewer.Space.Index, scene.Viewer.Origin),
            scene.Viewer.Teleports,
            mode,
            scene.Occlusion.Bias ?? (mode == OcclusionMode.Hard ? HardBias : SoftBias),
            scene.Occlusion.RangeMetres,
            scene.Grading.Settings,
            scene.MaxPortalDepth,
            scene.MaxPortalViews,
            scene.Edges,
            new Vector3(scene.CustomDepth.BiasMetres, scene.CustomDepth.GradientFactor, scene.CustomDepth.GradientLimitMetres));
    }
}

/// <summary>The space that an eye is in, and where the tracking origin stands in it.</summary>
internal readonly record struct Whereabouts(int Space, Pose Origin)
{
    public Matrix4x4 SpaceToTracking => Origin.Inverse.Matrix;
}

/// <summary>A view to plan for.</summary>
internal readonly record struct PlanEye(Viewpoint Viewpoint, Whereabouts Whereabouts);
