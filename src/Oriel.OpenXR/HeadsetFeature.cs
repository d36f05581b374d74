namespace Oriel.OpenXR;

/// <summary>The optional features of a headset. <see cref="Headset.StatusOf"/> says which are in use.</summary>
public enum HeadsetFeature
{
    /// <summary>
    /// A view of the real world behind the virtual image, through the alpha blend mode, or otherwise through
    /// <c>XR_FB_passthrough</c>.
    /// </summary>
    Passthrough,

    /// <summary>The depth of the real world, for occlusion, through <c>XR_META_environment_depth</c>.</summary>
    EnvironmentDepth,

    /// <summary>The removal of the user's hands from the environment depth.</summary>
    HandRemoval,

    /// <summary>Depth for the compositor's reprojection, through <c>XR_KHR_composition_layer_depth</c>.</summary>
    DepthSubmission,

    /// <summary>The mesh of the pixels that the lenses hide, through <c>XR_KHR_visibility_mask</c>.</summary>
    VisibilityMask,

    /// <summary>The stereo view configuration with a foveated inset, which has two views for each eye.</summary>
    QuadViews,

    /// <summary>A choice of refresh rate, through <c>XR_FB_display_refresh_rate</c>.</summary>
    RefreshRate,

    /// <summary>The poses of the hands' joints, through <c>XR_EXT_hand_tracking</c>.</summary>
    HandTracking,

    /// <summary>The user's scan of the room, through <c>XR_FB_scene</c>.</summary>
    Room,

    /// <summary>
    /// Fixed foveated rendering, through <c>XR_FB_foveation</c>, on a GPU with fragment density maps.
    /// </summary>
    Foveation,
}

/// <summary>Whether a <see cref="HeadsetFeature"/> is in use, or the reason why it is not.</summary>
public enum FeatureStatus
{
    /// <summary>The app did not ask for the feature.</summary>
    Off,

    /// <summary>The feature is in use.</summary>
    Active,

    /// <summary>The runtime or the headset lacks the feature.</summary>
    NotOffered,

    /// <summary>The user has not given the app the permission, or has switched the feature off.</summary>
    NotPermitted,
}
