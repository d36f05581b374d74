// The session's life cycle and its frames. States that a test injects are seen by the app alone: the runtime's session
// runs on underneath.
#include "layer.h"

XrSession session;
XrGraphicsBindingVulkanKHR vulkan;
bool frameIsOpen;

static bool isRunning;
static bool runtimeIsRunning;
static bool isStopping;
static bool isLost;
static bool posesWereInvalid;
static uint32_t viewCount;

static XrResult hook_xrCreateSession(XrInstance self, const XrSessionCreateInfo *info, XrSession *created) {
    for (const XrBaseInStructure *next = info->next; next; next = next->next)
        if (next->type == XR_TYPE_GRAPHICS_BINDING_VULKAN_KHR)
            vulkan = *(const XrGraphicsBindingVulkanKHR *)next;
    XrResult result = NEXT(xrCreateSession)(self, info, created);
    session = *created;
    frameIsOpen = false;
    isRunning = false;
    runtimeIsRunning = false;
    isStopping = false;
    isLost = false;
    control.liveObjects += XR_SUCCEEDED(result);
    return result;
}

static XrResult hook_xrDestroySession(XrSession self) {
    control.liveObjects--;
    return NEXT(xrDestroySession)(self);
}

static XrResult hook_xrPollEvent(XrInstance self, XrEventDataBuffer *event) {
    XrSessionState state = __atomic_exchange_n(&control.injectedState, 0, __ATOMIC_SEQ_CST);
    if (!state)
        return nextSceneEvent(event) ? XR_SUCCESS : NEXT(xrPollEvent)(self, event);
    isStopping |= state == XR_SESSION_STATE_STOPPING;
    isLost |= state == XR_SESSION_STATE_LOSS_PENDING;
    *(XrEventDataSessionStateChanged *)event =
        (XrEventDataSessionStateChanged){XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED, NULL, session, state, 1};
    return XR_SUCCESS;
}

static XrResult hook_xrBeginSession(XrSession self, const XrSessionBeginInfo *info) {
    if (isRunning)
        return violate(XR_ERROR_SESSION_RUNNING, "the session was begun twice");
    viewCount = info->primaryViewConfigurationType == XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO ? 2 : 4;
    isRunning = true;
    control.sessionBegins++;
    if (runtimeIsRunning)
        return XR_SUCCESS;
    runtimeIsRunning = true;
    return NEXT(xrBeginSession)(
        self, &(XrSessionBeginInfo){XR_TYPE_SESSION_BEGIN_INFO, NULL, XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO});
}

static XrResult hook_xrEndSession(XrSession self) {
    if (!isStopping)
        return violate(XR_ERROR_SESSION_NOT_STOPPING, "the session was ended before it was stopping");
    isRunning = false;
    isStopping = false;
    return XR_SUCCESS;
}

static XrResult hook_xrWaitFrame(XrSession self, const XrFrameWaitInfo *info, XrFrameState *state) {
    if (!isRunning || isStopping)
        return violate(XR_ERROR_SESSION_NOT_RUNNING, "a frame was started while the session was not running");
    if (isLost)
        return violate(XR_ERROR_SESSION_LOST, "a frame was started after the session was lost");
    XrResult result = NEXT(xrWaitFrame)(self, info, state);
    state->shouldRender &= !control.shouldNotRender;
    return result;
}

static XrResult hook_xrBeginFrame(XrSession self, const XrFrameBeginInfo *info) {
    if (frameIsOpen)
        violate(XR_SUCCESS, "a frame was begun before the last was ended");
    frameIsOpen = true;
    posesWereInvalid = control.posesInvalid;
    return NEXT(xrBeginFrame)(self, info);
}

static XrResult hook_xrDestroySwapchain(XrSwapchain swapchain) {
    if (frameIsOpen && !isLost)
        violate(XR_SUCCESS, "a swapchain was destroyed inside a frame");
    control.liveObjects--;
    destroyDensityMaps(swapchain);
    return NEXT(xrDestroySwapchain)(swapchain);
}

static XrResult checkLayers(const XrFrameEndInfo *info, const XrCompositionLayerProjection *picture) {
    if (info->environmentBlendMode != XR_ENVIRONMENT_BLEND_MODE_OPAQUE && !control.offersAlphaBlend)
        return violate(XR_ERROR_ENVIRONMENT_BLEND_MODE_UNSUPPORTED, "a blend mode that was not offered");
    if (!picture)
        return XR_SUCCESS;
    if (picture->type != XR_TYPE_COMPOSITION_LAYER_PROJECTION || picture->viewCount != viewCount)
        return violate(XR_ERROR_VALIDATION_FAILURE, "the top layer is not a projection with all the views");
    if (posesWereInvalid && control.posesInvalid)
        return violate(XR_ERROR_POSE_INVALID, "a layer was submitted with invalid poses");
    const XrCompositionLayerPassthroughFB *under = (const XrCompositionLayerPassthroughFB *)info->layers[0];
    if (info->layerCount > 1
        && (under->type != XR_TYPE_COMPOSITION_LAYER_PASSTHROUGH_FB || under->space
            || !passthroughLayerIsRunning(under->layerHandle)))
        return violate(
            XR_ERROR_LAYER_INVALID, "the layer under the picture is not a running passthrough layer with no space");
    return XR_SUCCESS;
}

static XrResult hook_xrEndFrame(XrSession self, const XrFrameEndInfo *info) {
    frameIsOpen = false;
    depthFrameEnded();
    if (__atomic_exchange_n(&control.sessionLostAtEndFrame, 0, __ATOMIC_SEQ_CST)) {
        isLost = true;
        return XR_ERROR_SESSION_LOST;
    }

    const XrCompositionLayerProjection *picture =
        info->layerCount ? (const XrCompositionLayerProjection *)info->layers[info->layerCount - 1] : NULL;
    XrResult verdict = checkLayers(info, picture);
    if (XR_FAILED(verdict))
        return verdict;
    control.framesEnded++;
    control.framesWithoutLayers += !picture;
    control.layerCount = info->layerCount;
    control.blendMode = info->environmentBlendMode;

    // The runtime gets what it can show: the first two views, opaque.
    XrFrameEndInfo plain = {XR_TYPE_FRAME_END_INFO, NULL, info->displayTime, XR_ENVIRONMENT_BLEND_MODE_OPAQUE, 0, NULL};
    if (!picture)
        return NEXT(xrEndFrame)(self, &plain);
    control.firstLayerType = info->layers[0]->type;
    control.projectionFlags = picture->layerFlags;
    control.viewCount = picture->viewCount;
    for (uint32_t i = 0; i < picture->viewCount; i++)
        keepView(i, &picture->views[i]);
    XrCompositionLayerProjection stereo = *picture;
    stereo.viewCount = 2;
    plain.layerCount = 1;
    plain.layers = (const XrCompositionLayerBaseHeader *const[]){(const XrCompositionLayerBaseHeader *)&stereo};
    return NEXT(xrEndFrame)(self, &plain);
}

static XrResult hook_xrEnumerateDisplayRefreshRatesFB(
    XrSession self, uint32_t capacity, uint32_t *count, float *output) {
    return giveList((const float[]){72, 90, 120}, 3, sizeof *output, capacity, count, output);
}

static XrResult hook_xrRequestDisplayRefreshRateFB(XrSession self, float hertz) {
    control.requestedHz = hertz;
    return hertz == 72 || hertz == 90 || hertz == 120
               ? XR_SUCCESS
               : violate(XR_ERROR_DISPLAY_REFRESH_RATE_UNSUPPORTED_FB, "a refresh rate that was not offered");
}

PFN_xrVoidFunction hookSession(const char *name) {
    HOOK(xrCreateSession);
    HOOK(xrDestroySession);
    HOOK(xrPollEvent);
    HOOK(xrBeginSession);
    HOOK(xrEndSession);
    HOOK(xrWaitFrame);
    HOOK(xrBeginFrame);
    HOOK(xrEndFrame);
    HOOK(xrDestroySwapchain);
    HOOK(xrEnumerateDisplayRefreshRatesFB);
    HOOK(xrRequestDisplayRefreshRateFB);
    return NULL;
}
