namespace Oriel.OpenXR;

/// <summary>
/// Shows the real world behind the virtual image. It uses core OpenXR's alpha blend mode if the runtime has that, and
/// otherwise a composition layer of <c>XR_FB_passthrough</c>.
/// </summary>
internal sealed unsafe class Passthrough : IDisposable
{
    private const XrEnvironmentBlendMode Opaque = XrEnvironmentBlendMode.XR_ENVIRONMENT_BLEND_MODE_OPAQUE;
    private const XrEnvironmentBlendMode AlphaBlend = XrEnvironmentBlendMode.XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
    private const ulong RunningAtCreation = (ulong)XrPassthroughFlagsFB.XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB;

    private readonly Session _session;
    private readonly XrPassthroughFB _handle;

    public Passthrough(Session session, bool wanted, FeatureLog features)
    {
        _session = session;
        BlendMode = ChooseBlendMode(session, wanted);

        bool usesLayer = wanted && BlendMode == Opaque && session.Runtime.HasPassthroughLayer;
        if (!usesLayer)
        {
            IsActive = features.Negotiate(HeadsetFeature.Passthrough, wanted, offered: BlendMode != Opaque);
            return;
        }

        var info = new XrPassthroughCreateInfoFB
        {
            type = XR_TYPE_PASSTHROUGH_CREATE_INFO_FB,
            flags = RunningAtCreation,
        };
        XrPassthroughFB handle;
        var result = session.Api.xrCreatePassthroughFB(session.Handle, &info, &handle);
        if (!features.RecordResult(HeadsetFeature.Passthrough, result))
            return;

        _handle = handle;
        var layerInfo = new XrPassthroughLayerCreateInfoFB
        {
            type = XR_TYPE_PASSTHROUGH_LAYER_CREATE_INFO_FB,
            passthrough = handle,
            flags = RunningAtCreation,
        };
        XrPassthroughLayerFB layer;
        result = session.Api.xrCreatePassthroughLayerFB(session.Handle, &layerInfo, &layer);
        IsActive = features.RecordResult(HeadsetFeature.Passthrough, result);
        Layer = IsActive ? layer : null;
    }

    public bool IsActive { get; }

    public XrEnvironmentBlendMode BlendMode { get; }

    /// <summary>The passthrough layer to submit behind the projection layer, or null if none is used.</summary>
    public XrPassthroughLayerFB? Layer { get; }

    public void Dispose()
    {
        if (Layer is { } layer)
            _session.Api.xrDestroyPassthroughLayerFB(layer);
        if (_handle.Handle != 0)
            _session.Api.xrDestroyPassthroughFB(_handle);
    }

    private static XrEnvironmentBlendMode ChooseBlendMode(Session session, bool wantsPassthrough)
    {
        var instance = session.Runtime.Instance;
        var system = session.Runtime.SystemId;
        var views = session.ViewConfiguration;
        var offered = XrCalls.Enumerate<XrEnvironmentBlendMode>(
            "xrEnumerateEnvironmentBlendModes",
            (capacity, count, items) =>
                session.Api.xrEnumerateEnvironmentBlendModes(instance, system, views, capacity, count, items)
        );

        if (wantsPassthrough && offered.Contains(AlphaBlend))
            return AlphaBlend;

        // An optical see-through display may have no opaque mode.
        return offered.Contains(Opaque) ? Opaque : offered[0];
    }
}
