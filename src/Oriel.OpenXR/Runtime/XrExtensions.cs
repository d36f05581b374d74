namespace Oriel.OpenXR;

/// <summary>The names of the OpenXR extensions that Oriel uses.</summary>
internal static class XrExtensions
{
    public const string Vulkan2 = "XR_KHR_vulkan_enable2";
    public const string DepthLayer = "XR_KHR_composition_layer_depth";
    public const string VisibilityMask = "XR_KHR_visibility_mask";
    public const string RefreshRate = "XR_FB_display_refresh_rate";
    public const string Passthrough = "XR_FB_passthrough";
    public const string EnvironmentDepth = "XR_META_environment_depth";
    public const string HandTracking = "XR_EXT_hand_tracking";
    public const string SceneMesh = "XR_META_spatial_entity_mesh";

    /// <summary>The room scan needs all of these.</summary>
    public static readonly string[] Scene =
    [
        "XR_FB_spatial_entity",
        "XR_FB_spatial_entity_storage",
        "XR_FB_spatial_entity_query",
        "XR_FB_scene",
    ];

    /// <summary>Foveated rendering needs all of these.</summary>
    public static readonly string[] Foveation =
    [
        "XR_FB_swapchain_update_state",
        "XR_FB_foveation",
        "XR_FB_foveation_configuration",
        "XR_FB_foveation_vulkan",
    ];

    /// <summary>Every extension that Oriel enables if the runtime offers it.</summary>
    public static readonly string[] All =
    [
        Vulkan2,
        DepthLayer,
        VisibilityMask,
        RefreshRate,
        Passthrough,
        EnvironmentDepth,
        HandTracking,
        .. Scene,
        SceneMesh,
        .. Foveation,
        // These two are core in OpenXR 1.1. They let a 1.0 runtime offer the same features.
        "XR_EXT_local_floor",
        "XR_VARJO_quad_views",
    ];
}
