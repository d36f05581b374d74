using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>
/// Everything that is created for one connection to an OpenXR runtime: the instance, the Vulkan device, the session and
/// the optional features. When the runtime is lost, the whole connection is disposed and a new one is made.
/// </summary>
internal sealed unsafe class Connection : IDisposable
{
    // The parts are disposed in the reverse order of their creation.
    private readonly Stack<IDisposable> _owned = new();
    private readonly HeadsetOptions _options;
    private readonly FeatureLog _features;

    public Connection(HeadsetOptions options, FeatureLog features)
    {
        _options = options;
        _features = features;
        try
        {
            var runtime = Own(new XrRuntime(options.AppName));
            var device = OpenDevice(runtime);
            Session = Own(new Session(runtime, device, options.QuadViews, features));

            var passthrough = Own(new Passthrough(Session, options.Passthrough, features));
            Depth = StartEnvironmentDepth();
            bool submitsDepth = NegotiateDepthSubmission();
            var hiddenAreas = CreateHiddenAreas();
            RefreshRates = ChooseRefreshRate();
            var hands = CreateHandTrackers();
            var foveation = CreateFoveationProfile();
            var controllers = new Controllers(Session);
            if (hands is not null && !hands.Start(features))
                hands = null;

            Frames = Own(
                new HeadsetFrames(Session, passthrough, Depth, hiddenAreas, controllers, hands, foveation, submitsDepth)
            );
            Room = StartRoomQuery();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Session Session { get; }

    /// <summary>The headset's environment depth, or null if it is not in use.</summary>
    public HeadsetDepth? Depth { get; }

    /// <summary>The headset's room scan, or null if it is not in use.</summary>
    public HeadsetRoom? Room { get; }

    public HeadsetFrames Frames { get; }

    /// <summary>The refresh rates that the runtime offers, in hertz.</summary>
    public float[] RefreshRates { get; }

    private XrRuntime Runtime => Session.Runtime;

    private bool WantsFoveation => _options.Foveation != Foveation.Off;

    public void Dispose()
    {
        while (_owned.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Push(part);
        return part;
    }

    private GraphicsDevice OpenDevice(XrRuntime runtime)
    {
        var deviceOptions = new GraphicsDeviceOptions
        {
            Logger = _options.Logger,
            Factory = new XrVulkanFactory(runtime),
            DensityMaps = WantsFoveation,
        };
        return Own(new GraphicsDevice(deviceOptions));
    }

    private HeadsetDepth? StartEnvironmentDepth()
    {
        bool wanted = _options.EnvironmentDepth && _options.Environment is null;
        if (wanted && Runtime.HasEnvironmentDepth)
        {
            var depth = Own(new HeadsetDepth(Session, _options, _features));
            if (depth.IsActive)
                return depth;
        }
        else
        {
            _features.Negotiate(HeadsetFeature.EnvironmentDepth, wanted, offered: false);
        }

        // Without depth, there is nothing to remove hands from.
        _features.Negotiate(HeadsetFeature.HandRemoval, _options.RemoveHands, offered: false);
        return null;
    }

    private bool NegotiateDepthSubmission()
    {
        bool offered =
            Runtime.Has(XrExtensions.DepthLayer)
            && EyeSwapchains.OfferedFormats(Session).Contains(ImageFormat.Depth32Stencil8);
        return _features.Negotiate(HeadsetFeature.DepthSubmission, _options.SubmitDepth, offered);
    }

    private HiddenAreas? CreateHiddenAreas()
    {
        if (!_features.Negotiate(HeadsetFeature.VisibilityMask, wanted: true, Runtime.Has(XrExtensions.VisibilityMask)))
            return null;

        return new HiddenAreas(Session);
    }

    /// <summary>Requests the offered rate that is nearest to the app's, and returns all the offered rates.</summary>
    private float[] ChooseRefreshRate()
    {
        float[] rates = [];
        if (Runtime.Has(XrExtensions.RefreshRate))
        {
            rates = XrCalls.Enumerate<float>("xrEnumerateDisplayRefreshRatesFB", (capacity, count, items) =>
                Session.Api.xrEnumerateDisplayRefreshRatesFB(Session.Handle, capacity, count, items)
            );
        }

        float? wantedHz = _options.RefreshHz;
        if (_features.Negotiate(HeadsetFeature.RefreshRate, wantedHz is not null, offered: rates.Length > 0))
        {
            float nearestHz = rates.MinBy(rate => MathF.Abs(rate - wantedHz!.Value));
            var result = Session.Api.xrRequestDisplayRefreshRateFB(Session.Handle, nearestHz);
            _features.RecordResult(HeadsetFeature.RefreshRate, result);
        }

        return rates;
    }

    private HandTrackers? CreateHandTrackers()
    {
        if (!_features.Negotiate(HeadsetFeature.HandTracking, _options.TrackHands, Runtime.HasHandTracking))
            return null;

        return Own(new HandTrackers(Session));
    }

    private FoveationProfile? CreateFoveationProfile()
    {
        bool offered = Runtime.HasFoveation && Session.Device.Gpu.Adapter.HasDensityMaps;
        if (!_features.Negotiate(HeadsetFeature.Foveation, WantsFoveation, offered))
            return null;

        return Own(new FoveationProfile(Session, _options, _features));
    }

    private HeadsetRoom? StartRoomQuery()
    {
        if (!_features.Negotiate(HeadsetFeature.Room, _options.Room, Runtime.HasScene))
            return null;

        var room = new HeadsetRoom(Session, _features, _options.Logger);
        return room.Start() ? room : null;
    }
}
