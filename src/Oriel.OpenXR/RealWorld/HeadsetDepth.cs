using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>The headset's depth sensor, through XR_META_environment_depth.</summary>
internal sealed unsafe class HeadsetDepth : IEnvironment
{
    // The last depth bridges a gap this long. After that it is more likely to be wrong than none.
    private const long MaxStaleNanoseconds = 250_000_000;

    private readonly Session _session;
    private readonly bool _bottomRowFirst;
    private readonly nint _provider;
    private readonly nint _swapchain;
    private readonly DeviceImage[] _images = [];
    private DepthFrame? _last;
    private DepthFrame? _current;
    private long _lastSeenTime;

    public HeadsetDepth(Session session, HeadsetOptions options, FeatureLog features)
    {
        _session = session;
        _bottomRowFirst = !options.DepthTopRowFirst;
        var providerInfo = new XrEnvironmentDepthProviderCreateInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_PROVIDER_CREATE_INFO_META,
        };
        nint provider;
        nint swapchain;
        if (
            !features.Started(
                HeadsetFeature.EnvironmentDepth,
                session.Call.xrCreateEnvironmentDepthProviderMETA(session.Handle, &providerInfo, &provider)
            )
        )
        {
            return;
        }
        _provider = provider;

        var swapchainInfo = new XrEnvironmentDepthSwapchainCreateInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_SWAPCHAIN_CREATE_INFO_META,
        };
        if (
            !features.Started(
                HeadsetFeature.EnvironmentDepth,
                session.Call.xrCreateEnvironmentDepthSwapchainMETA(provider, &swapchainInfo, &swapchain)
            )
        )
        {
            return;
        }
        _swapchain = swapchain;
        var state = new XrEnvironmentDepthSwapchainStateMETA { type = XR_TYPE_ENVIRONMENT_DEPTH_SWAPCHAIN_STATE_META };
        session.Call.xrGetEnvironmentDepthSwapchainStateMETA(swapchain, &state).Check();
        _images = Swapchain.Borrow(
            session.Device,
            "xrEnumerateEnvironmentDepthSwapchainImagesMETA",
            (capacity, count, items) =>
                session.Call.xrEnumerateEnvironmentDepthSwapchainImagesMETA(_swapchain, capacity, count, items),
            ImageFormat.Depth16,
            new Size((int)state.width, (int)state.height),
            layers: 2
        );

        // Hand removal is reported to take effect only once the provider has started.
        IsOn = features.Started(
            HeadsetFeature.EnvironmentDepth,
            session.Call.xrStartEnvironmentDepthProviderMETA(provider)
        );
        var removal = new XrEnvironmentDepthHandRemovalSetInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_HAND_REMOVAL_SET_INFO_META,
            enabled = true,
        };
        if (IsOn && features.Settle(HeadsetFeature.HandRemoval, options.RemoveHands, session.Runtime.HasHandRemoval))
        {
            features.Started(
                HeadsetFeature.HandRemoval,
                session.Call.xrSetEnvironmentDepthHandRemovalMETA(provider, &removal)
            );
        }
    }

    public bool IsOn { get; }

    /// <summary>Once between xrBeginFrame and xrEndFrame. The image is ours only until the latter.</summary>
    public void Acquire(long displayTime)
    {
        var info = new XrEnvironmentDepthImageAcquireInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_IMAGE_ACQUIRE_INFO_META,
            space = _session.Space,
            displayTime = displayTime,
        };
        var blank = new XrEnvironmentDepthImageViewMETA { type = XR_TYPE_ENVIRONMENT_DEPTH_IMAGE_VIEW_META };
        var acquired = new XrEnvironmentDepthImageMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_IMAGE_META,
            views_0 = blank,
            views_1 = blank,
        };

        // "Not available" counts as a success, but leaves the outputs as they were.
        var result = _session.Call.xrAcquireEnvironmentDepthImageMETA(_provider, &info, &acquired).Check();
        if (result != XrResult.XR_SUCCESS || acquired.swapchainIndex >= _images.Length)
        {
            _current =
                _last is { } last && displayTime - _lastSeenTime < MaxStaleNanoseconds
                    ? last with
                    {
                        Image = null,
                    }
                    : null;
            return;
        }

        var image = _images[acquired.swapchainIndex];
        var view = new DepthView(default, image.Width, image.Height)
        {
            NearMetres = acquired.nearZ,
            FarMetres = acquired.farZ,
        };
        var frame = new DepthFrame(
            _last?.Serial ?? 0,
            view with
            {
                Viewpoint = XrCalls.ToViewpoint(acquired.views_0.pose, acquired.views_0.fov),
            },
            view with
            {
                Viewpoint = XrCalls.ToViewpoint(acquired.views_1.pose, acquired.views_1.fov),
                Layer = 1,
            }
        )
        {
            Image = image,
            BottomRowFirst = _bottomRowFirst,
        };

        // The sensor is slower than the display. The same image from the same pose is the same reading, unless there is
        // only one image.
        bool isNew = _images.Length == 1 || image != _last?.Image || frame.Left.Viewpoint != _last?.Left.Viewpoint;
        _current = _last = isNew ? frame with { Serial = frame.Serial + 1 } : frame;
        _lastSeenTime = displayTime;
    }

    public DepthFrame? SenseDepth(in Moment moment) => _current;

    public void Dispose()
    {
        if (IsOn)
            _session.Call.xrStopEnvironmentDepthProviderMETA(_provider);
        Swapchain.GiveBack(_session.Device, _images);
        if (_swapchain != 0)
            _session.Call.xrDestroyEnvironmentDepthSwapchainMETA(_swapchain);
        if (_provider != 0)
            _session.Call.xrDestroyEnvironmentDepthProviderMETA(_provider);
    }
}
