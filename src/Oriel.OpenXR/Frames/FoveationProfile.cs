namespace Oriel.OpenXR;

/// <summary>
/// A level of <c>XR_FB_foveation</c>. The runtime draws it into the density maps of each swapchain that it is applied
/// to.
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
        if (
            features.Started(
                HeadsetFeature.Foveation,
                session.Call.xrCreateFoveationProfileFB(session.Handle, &info, &handle)
            )
        )
        {
            _handle = handle;
        }
    }

    /// <summary>False once the runtime has refused any step. Frames then go on without.</summary>
    public bool IsOn => _features[HeadsetFeature.Foveation] == FeatureStatus.Active;

    public void Apply(XrSwapchain swapchain)
    {
        var state = new XrSwapchainStateFoveationFB
        {
            type = XR_TYPE_SWAPCHAIN_STATE_FOVEATION_FB,
            profile = _handle!.Value,
        };
        _features.Started(
            HeadsetFeature.Foveation,
            _session.Call.xrUpdateSwapchainFB(swapchain, (XrSwapchainStateBaseHeaderFB*)&state)
        );
    }

    public void GiveUp() => _features.Settle(HeadsetFeature.Foveation, wanted: true, offered: false);

    public void Dispose()
    {
        if (_handle is { } handle)
            _session.Call.xrDestroyFoveationProfileFB(handle);
    }
}
