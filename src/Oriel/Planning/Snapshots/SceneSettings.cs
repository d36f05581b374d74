namespace Oriel.Planning;

/// <summary>A copy of the values that hold for a whole scene. <see cref="Oriel.Scene"/> says what each means.</summary>
internal readonly record struct SceneSettings
{
    public Location Viewer { get; init; }

    /// <summary>
    /// Counts the times that the app has placed the viewer. A head that was placed has crossed no portal.
    /// </summary>
    public int Teleports { get; init; }

    /// <summary>
    /// The mode that the app asked for. <see cref="OcclusionPlan"/> decides the one that a frame takes.
    /// </summary>
    public OcclusionMode RequestedOcclusion { get; init; }

    public float? OcclusionBias { get; init; }

    public float OcclusionRangeMetres { get; init; }

    /// <summary>Whether ray casts or the window finder need the real depth on the CPU.</summary>
    public bool ReadsDepthBack { get; init; }

    public GradeSettings Grading { get; init; }

    public int MaxPortalDepth { get; init; }

    public int MaxPortalViews { get; init; }

    public bool Edges { get; init; }

    /// <summary>The constant bias, the gradient's factor and the gradient's limit.</summary>
    public Vector3 CustomDepthBiases { get; init; }

    public static SceneSettings Of(Scene scene)
    {
        var customDepth = scene.CustomDepth;
        return new SceneSettings
        {
            Viewer = new Location(scene.Viewer.Space.Index, scene.Viewer.Origin),
            Teleports = scene.Viewer.Teleports,
            RequestedOcclusion = scene.Occlusion.Mode,
            OcclusionBias = scene.Occlusion.Bias,
            OcclusionRangeMetres = scene.Occlusion.RangeMetres,
            ReadsDepthBack = scene.RayCasts || scene.Windows.Find,
            Grading = scene.Grading.Settings,
            MaxPortalDepth = scene.MaxPortalDepth,
            MaxPortalViews = scene.MaxPortalViews,
            Edges = scene.Edges,
            CustomDepthBiases = new Vector3(
                customDepth.BiasMetres,
                customDepth.GradientFactor,
                customDepth.GradientLimitMetres
            ),
        };
    }
}

/// <summary>The index of the space that an eye is in, and the pose of the tracking origin in that space.</summary>
internal readonly record struct Location(int Space, Pose Origin)
{
    public Matrix4x4 SpaceToTracking => Origin.Inverse.Matrix;
}
