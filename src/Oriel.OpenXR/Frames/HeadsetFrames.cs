using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>A running session's frames: wait, begin, acquire, locate; then release and end.</summary>
internal sealed unsafe class HeadsetFrames(
    Session session,
    Passthrough passthrough,
    HeadsetDepth? depth,
    HiddenAreas? hiddenAreas,
    Controllers controllers,
    HandTrackers? hands,
    FoveationProfile? foveation,
    bool submitsDepth
) : IDisposable
{
    private const int MaxViews = 4;

    private readonly XrView[] _views = new XrView[session.Views.Length];
    private EyeSwapchains? _swapchains;
    private RectangleF _viewport;

    /// <summary>In nanoseconds, on the runtime's clock.</summary>
    public long DisplayTime { get; private set; }

    /// <summary>Returns false if there is nothing to draw, in which case the frame has already been ended.</summary>
    public bool Begin(RenderSettings hints, FrameDescription frame)
    {
        // Only here is no frame open, so only here may swapchains be replaced.
        if (_swapchains?.Suit(hints) != true)
        {
            Dispose();
            _swapchains = new EyeSwapchains(session, hints, foveation, submitsDepth);
        }

        var state = new XrFrameState { type = XR_TYPE_FRAME_STATE };
        session.Call.xrWaitFrame(session.Handle, null, &state).Check();
        session.Call.xrBeginFrame(session.Handle, null).Check();
        DisplayTime = state.predictedDisplayTime;
        _viewport = hints.Viewport;
        if (!state.shouldRender)
        {
            End(showsPicture: false, hasDepth: false);
            return false;
        }

        // These may block, so the poses come after them.
        _swapchains.Acquire();
        depth?.Acquire(DisplayTime);
        (frame.LeftController, frame.RightController) = controllers.Read(DisplayTime);

        // The app poses the frame after this one with them.
        if (hands is not null)
            (frame.LeftHand, frame.RightHand) = hands.Locate(DisplayTime + state.predictedDisplayPeriod);
        if (!LocateViews())
        {
            Finish(showsPicture: false, hasDepth: false);
            return false;
        }

        for (int view = 0; view < _views.Length; view += _swapchains.ViewsPerPass)
        {
            frame.RenderPasses.Add(
                new RenderPass(
                    _swapchains.TextureOf(view),
                    Describe(view),
                    _swapchains.ViewsPerPass > 1 ? Describe(view + 1) : null
                )
            );
        }
        frame.PeriodSeconds = state.predictedDisplayPeriod / 1e9;
        frame.HasPassthrough = passthrough.IsOn;
        return true;
    }

    public void Finish(bool showsPicture, bool hasDepth)
    {
        _swapchains!.Release();
        End(showsPicture, hasDepth);
    }

    public void Dispose()
    {
        _swapchains?.Dispose();
        _swapchains = null;
    }

    private bool LocateViews()
    {
        var info = new XrViewLocateInfo
        {
            type = XR_TYPE_VIEW_LOCATE_INFO,
            viewConfigurationType = session.ViewConfiguration,
            displayTime = DisplayTime,
            space = session.Space,
        };
        var state = new XrViewState { type = XR_TYPE_VIEW_STATE };
        Array.Fill(_views, new XrView { type = XR_TYPE_VIEW });
        uint count;
        fixed (XrView* views = _views)
        {
            session.Call.xrLocateViews(session.Handle, &info, &state, (uint)_views.Length, &count, views).Check();
        }
        foreach (var view in _views)
        {
            if (view.pose.IfValid(state.viewStateFlags) is null)
                return false;
        }

        return count == _views.Length;
    }

    /// <summary>Views 2 and 3 are the insets of views 0 and 1, so the even ones are the left eye's.</summary>
    private RenderView Describe(int view) =>
        new(
            (Eye)(view % 2),
            XrCalls.ToViewpoint(_views[view].pose, _views[view].fov),
            _swapchains!.AreaOf(view, _viewport),
            view % _swapchains.ViewsPerPass
        )
        {
            HiddenArea = hiddenAreas?.Of(view),
        };

    private void End(bool showsPicture, bool hasDepth)
    {
        var views = stackalloc XrCompositionLayerProjectionView[MaxViews];
        var depths = stackalloc XrCompositionLayerDepthInfoKHR[MaxViews];
        for (int i = 0; showsPicture && i < _views.Length; i++)
        {
            var color = _swapchains!.SubImageOf(i, _viewport, depth: false);
            views[i] = new()
            {
                type = XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                next = hasDepth ? depths + i : null,
                pose = _views[i].pose,
                fov = _views[i].fov,
                subImage = color,
            };
            if (!hasDepth)
                continue;

            // nearZ is the distance at minDepth. Ours is reversed, so that is infinity.
            var image = _swapchains.SubImageOf(i, _viewport, depth: true);
            depths[i] = new()
            {
                type = XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR,
                subImage = image,
                maxDepth = 1,
                nearZ = float.PositiveInfinity,
                farZ = DisplayTexture.DepthScaleMetres,
            };
        }

        // The picture is premultiplied, which is what OpenXR assumes.
        const ulong UsesAlpha = (ulong)XrCompositionLayerFlags.XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT;
        var realWorld = new XrCompositionLayerPassthroughFB
        {
            type = XR_TYPE_COMPOSITION_LAYER_PASSTHROUGH_FB,
            flags = UsesAlpha,
            layerHandle = passthrough.Layer ?? default,
        };
        var picture = new XrCompositionLayerProjection
        {
            type = XR_TYPE_COMPOSITION_LAYER_PROJECTION,
            layerFlags = passthrough.IsOn ? UsesAlpha : 0,
            space = session.Space,
            viewCount = (uint)_views.Length,
            views = views,
        };
        var layers = stackalloc XrCompositionLayerBaseHeader*[2];
        var info = new XrFrameEndInfo
        {
            type = XR_TYPE_FRAME_END_INFO,
            displayTime = DisplayTime,
            environmentBlendMode = passthrough.BlendMode,
            layers = layers,
        };
        if (showsPicture && passthrough.Layer is not null)
            layers[info.layerCount++] = (XrCompositionLayerBaseHeader*)&realWorld;
        if (showsPicture)
            layers[info.layerCount++] = (XrCompositionLayerBaseHeader*)&picture;

        // After these two the frame is dropped, and the next may do better.
        var result = session.Call.xrEndFrame(session.Handle, &info);
        if (result is not (XrResult.XR_ERROR_POSE_INVALID or XrResult.XR_ERROR_TIME_INVALID))
            result.Check("xrEndFrame");
    }
}
