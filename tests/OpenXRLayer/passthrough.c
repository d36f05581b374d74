// XR_FB_passthrough and alpha blending. Nothing is shown: the layer only checks how they are asked for.
#include "layer.h"

typedef struct {
    bool exists;
    bool running;
} PassthroughObject;

static PassthroughObject feature;
static PassthroughObject layer;

bool passthroughLayerIsRunning(XrPassthroughLayerFB handle) {
    return (void *)handle == &layer && layer.running && feature.running;
}

static XrResult hook_xrCreatePassthroughFB(XrSession self, const XrPassthroughCreateInfoFB *info, void **created) {
    if (!control.offersPassthroughLayer)
        return violate(XR_ERROR_FEATURE_UNSUPPORTED, "passthrough was asked of a system that has none");
    if (feature.exists)
        return violate(XR_ERROR_FEATURE_ALREADY_CREATED_PASSTHROUGH_FB, "a second passthrough");
    feature.exists = true;
    feature.running = info->flags & XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB;
    control.liveObjects++;
    *created = &feature;
    return XR_SUCCESS;
}

static XrResult hook_xrCreatePassthroughLayerFB(
    XrSession self, const XrPassthroughLayerCreateInfoFB *info, void **created) {
    if ((void *)info->passthrough != &feature || info->purpose != XR_PASSTHROUGH_LAYER_PURPOSE_RECONSTRUCTION_FB)
        return violate(XR_ERROR_VALIDATION_FAILURE, "the passthrough layer is not a reconstruction of our passthrough");
    layer.running = info->flags & XR_PASSTHROUGH_IS_RUNNING_AT_CREATION_BIT_FB;
    control.liveObjects++;
    *created = &layer;
    return XR_SUCCESS;
}

static XrResult hook_xrDestroyPassthroughLayerFB(void *self) {
    layer.running = false;
    control.liveObjects--;
    return XR_SUCCESS;
}

static XrResult hook_xrDestroyPassthroughFB(void *self) {
    feature.exists = false;
    feature.running = false;
    control.liveObjects--;
    return XR_SUCCESS;
}

static XrResult hook_xrEnumerateEnvironmentBlendModes(
    XrInstance self,
    XrSystemId system,
    XrViewConfigurationType views,
    uint32_t capacity,
    uint32_t *count,
    XrEnvironmentBlendMode *output) {
    const XrEnvironmentBlendMode modes[] = {XR_ENVIRONMENT_BLEND_MODE_OPAQUE, XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND};
    return giveList(modes, control.offersAlphaBlend ? 2 : 1, sizeof *modes, capacity, count, output);
}

PFN_xrVoidFunction hookPassthrough(const char *name) {
    HOOK(xrCreatePassthroughFB);
    HOOK(xrDestroyPassthroughFB);
    HOOK(xrCreatePassthroughLayerFB);
    HOOK(xrDestroyPassthroughLayerFB);
    HOOK(xrEnumerateEnvironmentBlendModes);
    return NULL;
}
