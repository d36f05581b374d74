using System.Drawing;
using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.OpenXR;

/// <summary>
/// The OpenXR frame loop of a running session. <see cref="Begin"/> waits for a frame, begins it, acquires the images
/// and locates the views. <see cref="Finish"/> releases the images, and ends the frame with its composition layers.
/// </summary>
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
    private const int MaxLayers = 2;

    private readonly XrView[] _views = new XrView[session.Views.Length];
    private EyeSwapchains? _swapchains;
    private RectangleF _viewport;

    /// <summary>The current frame's predicted display time, in nanoseconds on the runtime's clock.</summary>
    public long DisplayTime { get; private set; }

    /// <summary>
    /// Begins a frame, and describes it. Returns false if there is nothing to draw, in which case the frame has already
    /// been ended.
    /// </summary>
    public bool Begin(RenderSettings hints, FrameDescription frame)
    {
        // Swapchains may be replaced only between frames.
        if (_swapchains is null || !_swapchains.IsCompatibleWith(hints))
        {
            Dispose();
            _swapchains = new EyeSwapchains(session, hints, foveation, submitsDepth);
        }

        var state = new XrFrameState { type = XR_TYPE_FRAME_STATE };
        session.Api.xrWaitFrame(session.Handle, null, &state).Check();
        session.Api.xrBeginFrame(session.Handle, null).Check();
        DisplayTime = state.predictedDisplayTime;
        _viewport = hints.Viewport;
        if (!state.shouldRender)
        {
            EndFrame(showsPicture: false, hasDepth: false);
            return false;
        }

        // Acquiring may block, so the poses are fetched afterwards, to be as fresh as possible.
        _swapchains.Acquire();
        depth?.Acquire(DisplayTime);
        (frame.LeftController, frame.RightController) = controllers.Read(DisplayTime);

        // The app uses the hands to pose the next frame, so they are predicted one period further.
        if (hands is not null)
            (frame.LeftHand, frame.RightHand) = hands.Locate(DisplayTime + state.predictedDisplayPeriod);

        if (!LocateViews())
        {
            Finish(showsPicture: false, hasDepth: false);
            return false;
        }

        for (int view = 0; view < _views.Length; view += _swapchains.ViewsPerPass)
        {
            var first = RenderViewOf(view);
            RenderView? second = _swapchains.ViewsPerPass > 1 ? RenderViewOf(view + 1) : null;
            frame.RenderPasses.Add(new RenderPass(_swapchains.TextureOf(view), first, second));
        }

        frame.PeriodSeconds = state.predictedDisplayPeriod / XrCalls.NanosecondsPerSecond;
        frame.HasPassthrough = passthrough.IsActive;
        return true;
    }

    /// <summary>Releases the swapchain images, and ends the frame.</summary>
    public void Finish(bool showsPicture, bool hasDepth)
    {
        _swapchains!.Release();
        EndFrame(showsPicture, hasDepth);
    }

    public void Dispose()
    {
        _swapchains?.Dispose();
        _swapchains = null;
    }

    /// <summary>Locates the views at the display time, and returns whether every pose is valid.</summary>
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
            session.Api.xrLocateViews(session.Handle, &info, &state, (uint)_views.Length, &count, views).Check();
        }

        foreach (var view in _views)
        {
            if (view.pose.ToPoseIfValid(state.viewStateFlags) is null)
                return false;
        }

        return count == _views.Length;
    }

    private RenderView RenderViewOf(int view)
    {
        // Views 2 and 3 are the insets of views 0 and 1, so the even views are the left eye's.
        var eye = view % 2 == 0 ? Eye.Left : Eye.Right;
        var viewpoint = XrCalls.ToViewpoint(_views[view].pose, _views[view].fov);
        var area = _swapchains!.AreaOf(view, _viewport);
        int layer = view % _swapchains.ViewsPerPass;
        return new RenderView(eye, viewpoint, area, layer) { HiddenArea = hiddenAreas?.Of(view) };
    }

    private void EndFrame(bool showsPicture, bool hasDepth)
    {
        // OpenXR assumes premultiplied alpha unless it is told otherwise, and that is what Oriel draws.
        const ulong BlendsAlpha = (ulong)XrCompositionLayerFlags.XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT;
        var passthroughLayer = new XrCompositionLayerPassthroughFB
        {
            type = XR_TYPE_COMPOSITION_LAYER_PASSTHROUGH_FB,
            flags = BlendsAlpha,
            layerHandle = passthrough.Layer ?? default,
        };

        var views = stackalloc XrCompositionLayerProjectionView[MaxViews];
        var depthInfos = stackalloc XrCompositionLayerDepthInfoKHR[MaxViews];
        var projectionLayer = new XrCompositionLayerProjection
        {
            type = XR_TYPE_COMPOSITION_LAYER_PROJECTION,
            layerFlags = passthrough.IsActive ? BlendsAlpha : 0,
            space = session.Space,
            viewCount = (uint)_views.Length,
            views = views,
        };

        // The layers are listed from back to front. A frame with nothing to show has none.
        var layers = stackalloc XrCompositionLayerBaseHeader*[MaxLayers];
        uint layerCount = 0;
        if (showsPicture)
        {
            FillProjectionViews(views, hasDepth ? depthInfos : null);
            if (passthrough.Layer is not null)
                layers[layerCount++] = (XrCompositionLayerBaseHeader*)&passthroughLayer;
            layers[layerCount++] = (XrCompositionLayerBaseHeader*)&projectionLayer;
        }

        var info = new XrFrameEndInfo
        {
            type = XR_TYPE_FRAME_END_INFO,
            displayTime = DisplayTime,
            environmentBlendMode = passthrough.BlendMode,
            layerCount = layerCount,
            layers = layers,
        };
        var result = session.Api.xrEndFrame(session.Handle, &info);

        // These two errors only drop this frame, and the next one may succeed.
        if (result is not (XrResult.XR_ERROR_POSE_INVALID or XrResult.XR_ERROR_TIME_INVALID))
            result.Check("xrEndFrame");
    }

    /// <summary>Fills in each projection view, and chains a depth structure to it unless those are null.</summary>
    private void FillProjectionViews(
        XrCompositionLayerProjectionView* views,
        XrCompositionLayerDepthInfoKHR* depthInfos
    )
    {
        for (int i = 0; i < _views.Length; i++)
        {
            views[i] = new XrCompositionLayerProjectionView
            {
                type = XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                pose = _views[i].pose,
                fov = _views[i].fov,
                subImage = _swapchains!.SubImageOf(i, _viewport, depth: false),
            };
            if (depthInfos is null)
                continue;

            // OpenXR's nearZ is the distance at minDepth. With reversed-Z and no far plane, that is infinity.
            depthInfos[i] = new XrCompositionLayerDepthInfoKHR
            {
                type = XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR,
                subImage = _swapchains.SubImageOf(i, _viewport, depth: true),
                minDepth = 0,
                maxDepth = 1,
                nearZ = float.PositiveInfinity,
                farZ = DisplayTexture.DepthScaleMetres,
            };
            views[i].next = &depthInfos[i];
        }
    }
}
