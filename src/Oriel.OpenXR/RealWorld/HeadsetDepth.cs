using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>The headset's depth sensor, through <c>XR_META_environment_depth</c>.</summary>
internal sealed unsafe class HeadsetDepth : IEnvironment
{
    // How long the last depth image stands in while no new one is available. Older depth is worse than none.
    private const long MaxStaleNanoseconds = 250_000_000;

    private readonly Session _session;
    private readonly bool _bottomRowFirst;
    private readonly nint _provider;
    private readonly nint _swapchain;
    private readonly DeviceImage[] _images = [];

    // The depth for the current frame, if there is any.
    private DepthFrame? _current;

    // The depth that was acquired last, and the display time of that frame.
    private DepthFrame? _lastAcquired;
    private long _lastAcquiredTime;

    public HeadsetDepth(Session session, HeadsetOptions options, FeatureLog features)
    {
        _session = session;
        _bottomRowFirst = !options.DepthTopRowFirst;

        var providerInfo = new XrEnvironmentDepthProviderCreateInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_PROVIDER_CREATE_INFO_META,
        };
        nint provider;
        var result = session.Api.xrCreateEnvironmentDepthProviderMETA(session.Handle, &providerInfo, &provider);
        if (!features.RecordResult(HeadsetFeature.EnvironmentDepth, result))
            return;
        _provider = provider;

        var swapchainInfo = new XrEnvironmentDepthSwapchainCreateInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_SWAPCHAIN_CREATE_INFO_META,
        };
        nint swapchain;
        result = session.Api.xrCreateEnvironmentDepthSwapchainMETA(provider, &swapchainInfo, &swapchain);
        if (!features.RecordResult(HeadsetFeature.EnvironmentDepth, result))
            return;
        _swapchain = swapchain;
        _images = BorrowImages();

        result = session.Api.xrStartEnvironmentDepthProviderMETA(provider);
        IsActive = features.RecordResult(HeadsetFeature.EnvironmentDepth, result);

        // Hand removal is reported to take effect only once the provider has started.
        if (
            IsActive
            && features.Negotiate(HeadsetFeature.HandRemoval, options.RemoveHands, session.Runtime.HasHandRemoval)
        )
        {
            EnableHandRemoval(features);
        }
    }

    /// <summary>Whether the depth provider has started. If not, the object is only good for disposing.</summary>
    public bool IsActive { get; }

    /// <summary>
    /// Acquires the frame's depth image. Call it once between <c>xrBeginFrame</c> and <c>xrEndFrame</c>. The image is
    /// valid only until the frame ends.
    /// </summary>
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

        // XR_ENVIRONMENT_DEPTH_NOT_AVAILABLE_META is a success code, but it writes no outputs.
        var result = _session.Api.xrAcquireEnvironmentDepthImageMETA(_provider, &info, &acquired).Check();
        if (result != XrResult.XR_SUCCESS || acquired.swapchainIndex >= _images.Length)
        {
            _current = StaleDepth(displayTime);
            return;
        }

        _current = ToDepthFrame(acquired);
        _lastAcquired = _current;
        _lastAcquiredTime = displayTime;
    }

    public DepthFrame? SenseDepth(in Moment moment) => _current;

    public void Dispose()
    {
        if (IsActive)
            _session.Api.xrStopEnvironmentDepthProviderMETA(_provider);
        Swapchain.ReturnImages(_session.Device, _images);
        if (_swapchain != 0)
            _session.Api.xrDestroyEnvironmentDepthSwapchainMETA(_swapchain);
        if (_provider != 0)
            _session.Api.xrDestroyEnvironmentDepthProviderMETA(_provider);
    }

    private DeviceImage[] BorrowImages()
    {
        var state = new XrEnvironmentDepthSwapchainStateMETA { type = XR_TYPE_ENVIRONMENT_DEPTH_SWAPCHAIN_STATE_META };
        _session.Api.xrGetEnvironmentDepthSwapchainStateMETA(_swapchain, &state).Check();

        // The extension fixes the format as 16-bit depth, with a layer for each eye.
        return Swapchain.BorrowImages(
            _session.Device,
            "xrEnumerateEnvironmentDepthSwapchainImagesMETA",
            (capacity, count, items) =>
                _session.Api.xrEnumerateEnvironmentDepthSwapchainImagesMETA(_swapchain, capacity, count, items),
            ImageFormat.Depth16,
            new Size((int)state.width, (int)state.height),
            layers: 2
        );
    }

    private void EnableHandRemoval(FeatureLog features)
    {
        var info = new XrEnvironmentDepthHandRemovalSetInfoMETA
        {
            type = XR_TYPE_ENVIRONMENT_DEPTH_HAND_REMOVAL_SET_INFO_META,
            enabled = true,
        };
        var result = _session.Api.xrSetEnvironmentDepthHandRemovalMETA(_provider, &info);
        features.RecordResult(HeadsetFeature.HandRemoval, result);
    }

    /// <summary>
    /// Returns the last depth if it is recent enough, or null. Its image has gone back to the runtime, so the result
    /// has none, and the renderer goes on with its own copy.
    /// </summary>
    private DepthFrame? StaleDepth(long displayTime)
    {
        if (_lastAcquired is not { } last || displayTime - _lastAcquiredTime >= MaxStaleNanoseconds)
            return null;

        return last with
        {
            Image = null,
        };
    }

    private DepthFrame ToDepthFrame(in XrEnvironmentDepthImageMETA acquired)
    {
        var image = _images[acquired.swapchainIndex];
        var leftViewpoint = XrCalls.ToViewpoint(acquired.views_0.pose, acquired.views_0.fov);
        var rightViewpoint = XrCalls.ToViewpoint(acquired.views_1.pose, acquired.views_1.fov);
        var left = new DepthView(leftViewpoint, image.Width, image.Height)
        {
            NearMetres = acquired.nearZ,
            FarMetres = acquired.farZ,
        };
        var right = left with { Viewpoint = rightViewpoint, Layer = 1 };

        // The sensor is slower than the display, so the same image with the same pose is the same reading. A swapchain
        // of one image gives no such sign, and then every frame counts as new.
        bool isNew =
            _images.Length == 1 || image != _lastAcquired?.Image || leftViewpoint != _lastAcquired?.Left.Viewpoint;
        long serial = _lastAcquired?.Serial ?? 0;
        if (isNew)
            serial++;

        return new DepthFrame(serial, left, right) { Image = image, BottomRowFirst = _bottomRowFirst };
    }
}
