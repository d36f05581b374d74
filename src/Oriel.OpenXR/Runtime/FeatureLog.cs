using Microsoft.Extensions.Logging;

namespace Oriel.OpenXR;

/// <summary>
/// Keeps the status of each optional feature, and logs one line when a wanted feature is unavailable.
/// </summary>
internal sealed class FeatureLog(ILogger logger)
{
    private readonly FeatureStatus[] _statuses = new FeatureStatus[Enum.GetValues<HeadsetFeature>().Length];

    public FeatureStatus this[HeadsetFeature feature] => _statuses[(int)feature];

    /// <summary>Returns a feature's name in messages.</summary>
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

    /// <summary>Returns the consequence of lacking a feature, as a clause that can follow "so".</summary>
    public static string ConsequenceOf(HeadsetFeature feature) =>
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

    /// <summary>
    /// Sets a feature's status from whether the app wants it and the headset offers it. Returns true if both hold.
    /// </summary>
    public bool Negotiate(HeadsetFeature feature, bool wanted, bool offered)
    {
        var statusIfWanted = offered ? FeatureStatus.Active : FeatureStatus.NotOffered;
        SetStatus(feature, wanted ? statusIfWanted : FeatureStatus.Off);
        return wanted && offered;
    }

    /// <summary>
    /// Sets a feature's status from the result of a call that starts it, and returns whether the call succeeded. A
    /// failure only turns the feature off, unless it means that the runtime is lost.
    /// </summary>
    public bool RecordResult(HeadsetFeature feature, XrResult result)
    {
        if (result.IsLoss())
            result.Check($"starting {NameOf(feature)}");

        var status = result switch
        {
            >= XrResult.XR_SUCCESS => FeatureStatus.Active,
            XrResult.XR_ERROR_NOT_PERMITTED_PASSTHROUGH_FB => FeatureStatus.NotPermitted,
            XrResult.XR_ERROR_PERMISSION_INSUFFICIENT => FeatureStatus.NotPermitted,
            _ => FeatureStatus.NotOffered,
        };
        SetStatus(feature, status);
        return status == FeatureStatus.Active;
    }

    private void SetStatus(HeadsetFeature feature, FeatureStatus status)
    {
        if (this[feature] == status)
            return;

        _statuses[(int)feature] = status;
        if (status == FeatureStatus.NotOffered)
        {
            logger.Info($"The headset has no {NameOf(feature)}, so {ConsequenceOf(feature)}.");
        }
        else if (status == FeatureStatus.NotPermitted)
        {
            string permission = feature == HeadsetFeature.HandTracking ? "that" : "spatial data";
            logger.Warn(
                $"The app is not permitted {NameOf(feature)}, so {ConsequenceOf(feature)}. "
                    + $"Allow it {permission} in the headset's settings."
            );
        }
    }
}
