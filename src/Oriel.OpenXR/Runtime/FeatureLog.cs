using Microsoft.Extensions.Logging;

namespace Oriel.OpenXR;

/// <summary>Keeps what became of each feature, and says once what each loss means.</summary>
internal sealed class FeatureLog(ILogger logger)
{
    private readonly FeatureStatus[] _statuses = new FeatureStatus[Enum.GetValues<HeadsetFeature>().Length];

    public FeatureStatus this[HeadsetFeature feature] => _statuses[(int)feature];

    public static string NameOf(HeadsetFeature feature) =>
        feature switch
        {
            HeadsetFeature.Passthrough => "passthrough",
            HeadsetFeature.EnvironmentDepth => "environment depth",
            HeadsetFeature.HandRemoval => "hand removal",
            HeadsetFeature.DepthSubmission => "depth submission",
            HeadsetFeature.VisibilityMask => "visibility mask",
            HeadsetFeature.QuadViews => "quad views",
            HeadsetFeature.HandTracking => "hand tracking",
            HeadsetFeature.Room => "room scan",
            HeadsetFeature.Foveation => "foveation",
            _ => "refresh rate choice",
        };

    public static string LossOf(HeadsetFeature feature) =>
        feature switch
        {
            HeadsetFeature.Passthrough => "the real world is not shown",
            HeadsetFeature.EnvironmentDepth => "real things hide nothing",
            HeadsetFeature.HandRemoval => "real hands stay in the depth",
            HeadsetFeature.DepthSubmission => "the compositor reprojects without depth",
            HeadsetFeature.VisibilityMask => "the corners that the lenses hide are shaded too",
            HeadsetFeature.QuadViews => "each eye is one view",
            HeadsetFeature.HandTracking => "no hand is ever tracked",
            HeadsetFeature.Room => "no wall, window or furniture is known",
            HeadsetFeature.Foveation => "the edge of the view is shaded as finely as its middle",
            _ => "the runtime's own rate is used",
        };

    /// <summary>Returns whether the feature is to be used.</summary>
    public bool Settle(HeadsetFeature feature, bool wanted, bool offered)
    {
        Set(
            feature,
            !wanted ? FeatureStatus.Off
                : offered ? FeatureStatus.Active
                : FeatureStatus.NotOffered
        );
        return wanted && offered;
    }

    /// <summary>Takes the result of the call that starts a feature, and returns whether it did start.</summary>
    public bool Started(HeadsetFeature feature, XrResult result)
    {
        if (result is XrResult.XR_ERROR_INSTANCE_LOST or XrResult.XR_ERROR_SESSION_LOST)
            result.Check($"starting {NameOf(feature)}");
        bool denied =
            result is XrResult.XR_ERROR_NOT_PERMITTED_PASSTHROUGH_FB or XrResult.XR_ERROR_PERMISSION_INSUFFICIENT;
        Set(
            feature,
            result >= 0 ? FeatureStatus.Active
                : denied ? FeatureStatus.NotPermitted
                : FeatureStatus.NotOffered
        );
        return result >= 0;
    }

    private void Set(HeadsetFeature feature, FeatureStatus status)
    {
        if (this[feature] == status)
            return;
        _statuses[(int)feature] = status;
        if (status == FeatureStatus.NotOffered)
            logger.Info($"The headset has no {NameOf(feature)}, so {LossOf(feature)}.");
        if (status == FeatureStatus.NotPermitted)
        {
            logger.Warn(
                $"The app is not permitted {NameOf(feature)}, so {LossOf(feature)}. Allow it {(feature == HeadsetFeature.HandTracking ? "that" : "spatial data")} in the headset's settings."
            );
        }
    }
}
