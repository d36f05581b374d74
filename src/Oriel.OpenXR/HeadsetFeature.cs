using Microsoft.Extensions.Logging;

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

/// <summary>Keeps what became of each feature, and says once what each loss means.</summary>
internal sealed class FeatureLog(ILogger logger)
{
    private readonly FeatureStatus[] _statuses = new FeatureStatus[Enum.GetValues<HeadsetFeature>().Length];

    public FeatureStatus this[HeadsetFeature feature] => _statuses[(int)feature];

    public static string NameOf(HeadsetFeature feature) => feature switch
    {
        HeadsetFeature.Passthrough => "passthrough",
        HeadsetFeature.EnvironmentDepth => "environment depth",
        HeadsetFeature.HandRemoval => "hand removal",
        HeadsetFeature.DepthSubmission => "depth submission",
        HeadsetFeature.VisibilityMask => "visibility mask",
        HeadsetFeature.QuadViews => "quad views",
        HeadsetFeature.HandTracking => "hand tracking",
        HeadsetFeature.Room => "room scan",
        _ => "refresh rate choice",
    };

    public static string LossOf(HeadsetFeature feature) => feature switch
    {
        HeadsetFeature.Passthrough => "the real world is not shown",
        HeadsetFeature.EnvironmentDepth => "real things hide nothing",
        HeadsetFeature.HandRemoval => "real hands stay in the depth",
        HeadsetFeature.DepthSubmission => "the compositor reprojects without depth",
        HeadsetFeature.VisibilityMask => "the corners that the lenses hide are shaded too",
        HeadsetFeature.QuadViews => "each eye is one view",
        HeadsetFeature.HandTracking => "no hand is ever tracked",
        HeadsetFeature.Room => "no wall, window or furniture is known",
        _ => "the runtime's own rate is used",
    };

    /// <summary>Returns whether the feature is to be used.</summary>
    public bool Settle(HeadsetFeature feature, bool wanted, bool offered)
    {
        Set(feature, !wanted ? FeatureStatus.Off : offered ? FeatureStatus.Active : FeatureStatus.NotOffered);
        return wanted && offered;
    }

    /// <summary>Takes the result of the call that starts a feature, and returns whether it did start.</summary>
    public bool Started(HeadsetFeature feature, XrResult result)
    {
        if (result is XrResult.XR_ERROR_INSTANCE_LOST or XrResult.XR_ERROR_SESSION_LOST) result.Check($"starting {NameOf(feature)}");
        bool denied = result is XrResult.XR_ERROR_NOT_PERMITTED_PASSTHROUGH_FB or XrResult.XR_ERROR_PERMISSION_INSUFFICIENT;
        Set(feature, result >= 0 ? FeatureStatus.Active : denied ? FeatureStatus.NotPermitted : FeatureStatus.NotOffered);
        return result >= 0;
    }

    private void Set(HeadsetFeature feature, FeatureStatus status)
    {
        if (this[feature] == status) return;
        _statuses[(int)feature] = status;
        if (status == FeatureStatus.NotOffered) logger.Note($"The headset has no {NameOf(feature)}, so {LossOf(feature)}.");
        if (status == FeatureStatus.NotPermitted) logger.Warn($"The app is not permitted {NameOf(feature)}, so {LossOf(feature)}. Allow it {(feature == HeadsetFeature.HandTracking ? "that" : "spatial data")} in the headset's settings.");
    }
}
