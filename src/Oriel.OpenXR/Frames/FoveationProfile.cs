namespace Oriel.OpenXR;

/// <summary>
/// A foveation profile of <c>XR_FB_foveation</c>. The runtime writes its pattern into the fragment density maps of each
/// swapchain that it is applied to.
/// </summary>
internal sealed unsafe class FoveationProfile : IDisposable
{
    private readonly Session _session;
    private readonly FeatureLog _features;
    private readonly XrFoveationProfileFB? _handle;

    public FoveationProfile(Session session, HeadsetOptions options, FeatureLog features)
    {
        _session = session;
        _features = features;

        var level = new XrFoveationLevelProfileCreateInfoFB
        {
            type = XR_TYPE_FOVEATION_LEVEL_PROFILE_CREATE_INFO_FB,
            level = (XrFoveationLevelFB)options.Foveation,
            dynamic = options.DynamicFoveation
                ? XrFoveationDynamicFB.XR_FOVEATION_DYNAMIC_LEVEL_ENABLED_FB
                : XrFoveationDynamicFB.XR_FOVEATION_DYNAMIC_DISABLED_FB,
        };
        var info = new XrFoveationProfileCreateInfoFB
        {
            type = XR_TYPE_FOVEATION_PROFILE_CREATE_INFO_FB,
            next = &level,
        };
        XrFoveationProfileFB handle;
        var result = session.Api.xrCreateFoveationProfileFB(session.Handle, &info, &handle);
        if (features.RecordResult(HeadsetFeature.Foveation, result))
            _handle = handle;
    }

    /// <summary>Whether foveation is in use. Once the runtime has refused any step, frames go on without it.</summary>
    public bool IsActive => _features[HeadsetFeature.Foveation] == FeatureStatus.Active;

    public void Apply(XrSwapchain swapchain)
    {
        var state = new XrSwapchainStateFoveationFB
        {
            type = XR_TYPE_SWAPCHAIN_STATE_FOVEATION_FB,
            profile = _handle!.Value,
        };
        var result = _session.Api.xrUpdateSwapchainFB(swapchain, (XrSwapchainStateBaseHeaderFB*)&state);
        _features.RecordResult(HeadsetFeature.Foveation, result);
    }

    /// <summary>Turns foveation off, for a runtime that accepts the profile but supplies no density maps.</summary>
    public void Disable() => _features.Negotiate(HeadsetFeature.Foveation, wanted: true, offered: false);

    public void Dispose()
    {
        if (_handle is { } handle)
            _session.Api.xrDestroyFoveationProfileFB(handle);
    }
}
