namespace Oriel.OpenXR;

/// <summary>The things that a headset may or may not do.</summary>
public enum HeadsetFeature
{
    /// <summary>By alpha blending, or else by <c>XR_FB_passthrough</c>.</summary>
    Passthrough,

    /// <summary><c>XR_META_environment_depth</c>.</summary>
    EnvironmentDepth,

    /// <summary>Of hands from that depth.</summary>
    HandRemoval,

    /// <summary><c>XR_KHR_composition_layer_depth</c>.</summary>
    DepthSubmission,

    /// <summary><c>XR_KHR_visibility_mask</c>.</summary>
    VisibilityMask,

    /// <summary>The stereo configuration with a foveated inset.</summary>
    QuadViews,

    /// <summary><c>XR_FB_display_refresh_rate</c>.</summary>
    RefreshRate,

    /// <summary><c>XR_EXT_hand_tracking</c>.</summary>
    HandTracking,

    /// <summary>The scan of the room, by <c>XR_FB_scene</c>.</summary>
    Room,

    /// <summary><c>XR_FB_foveation</c>, with a GPU that has fragment density maps.</summary>
    Foveation,
}

/// <summary>Whether a <see cref="HeadsetFeature"/> is in use; if not, why.</summary>
public enum FeatureStatus
{
    /// <summary>The app did not ask for it.</summary>
    Off,

    /// <summary>It is in use.</summary>
    Active,

    /// <summary>The runtime or the headset lacks it.</summary>
    NotOffered,

    /// <summary>The user has not given the app the permission, or has switched the feature off.</summary>
    NotPermitted,
}
