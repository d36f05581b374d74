namespace Oriel.OpenXR;

/// <summary>
/// Shows the real world under the picture: by the core's alpha blending where there is that, and else by Meta's own
/// layer.
/// </summary>
internal sealed unsafe class Passthrough : IDisposable
{
    private const ulong RunningAtCreation = 1;

    private readonly Session _session;
    private readonly XrPassthroughFB _feature;

    public Passthrough(Session session, bool wanted, FeatureLog features)
    {
        _session = session;
        var runtime = session.Runtime;
        var modes = XrCalls.List<XrEnvironmentBlendMode>("xrEnumerateEnvironmentBlendModes", (capacity, count, items) =>
            runtime.Call.xrEnumerateEnvironmentBlendModes(
                runtime.Instance,
                runtime.System,
                session.ViewConfiguration,
                capacity,
                count,
                items
            )
        );
        const XrEnvironmentBlendMode Opaque = XrEnvironmentBlendMode.XR_ENVIRONMENT_BLEND_MODE_OPAQUE;
        const XrEnvironmentBlendMode Alpha = XrEnvironmentBlendMode.XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND;
        BlendMode =
            wanted && modes.Contains(Alpha) ? Alpha
            : modes.Contains(Opaque) ? Opaque
            : modes[0];
        if (!wanted || BlendMode != Opaque || !runtime.HasPassthroughLayer)
        {
            IsOn = features.Settle(HeadsetFeature.Passthrough, wanted, offered: BlendMode != Opaque);
            return;
        }

        var info = new XrPassthroughCreateInfoFB
        {
            type = XR_TYPE_PASSTHROUGH_CREATE_INFO_FB,
            flags = RunningAtCreation,
        };
        XrPassthroughFB feature;
        if (
            !features.Started(
                HeadsetFeature.Passthrough,
                session.Call.xrCreatePassthroughFB(session.Handle, &info, &feature)
            )
        )
        {
            return;
        }
        _feature = feature;
        var layerInfo = new XrPassthroughLayerCreateInfoFB
        {
            type = XR_TYPE_PASSTHROUGH_LAYER_CREATE_INFO_FB,
            passthrough = feature,
            flags = RunningAtCreation,
        };
        XrPassthroughLayerFB layer;
        IsOn = features.Started(
            HeadsetFeature.Passthrough,
            session.Call.xrCreatePassthroughLayerFB(session.Handle, &layerInfo, &layer)
        );
        Layer = IsOn ? layer : null;
    }

    public bool IsOn { get; }

    public XrEnvironmentBlendMode BlendMode { get; }

    /// <summary>To be submitted under the picture, if there is one.</summary>
    public XrPassthroughLayerFB? Layer { get; }

    public void Dispose()
    {
        if (Layer is { } layer)
            _session.Call.xrDestroyPassthroughLayerFB(layer);
        if (_feature.Handle != 0)
            _session.Call.xrDestroyPassthroughFB(_feature);
    }
}
