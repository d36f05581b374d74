// The layer's entry points, and its part in the instance.
#include "layer.h"
#include <openxr/openxr_loader_negotiation.h>
#include <stdio.h>

Control control;
XrInstance instance;
PFN_xrGetInstanceProcAddr nextGetProcAddr;

EXPORT Control *testLayerControl(size_t size) {
    return size == sizeof control ? &control : NULL;
}

XrResult violate(XrResult result, const char *rule) {
    if (!control.violation[0])
        snprintf(control.violation, sizeof control.violation, "%s", rule);
    return result;
}

XrResult giveList(
    const void *items, uint32_t count, size_t itemSize, uint32_t capacity, uint32_t *countOutput, void *output) {
    *countOutput = count;
    if (capacity == 0)
        return XR_SUCCESS;
    if (capacity < count)
        return XR_ERROR_SIZE_INSUFFICIENT;
    memcpy(output, items, count * itemSize);
    return XR_SUCCESS;
}

static XrResult hook_xrGetSystem(XrInstance self, const XrSystemGetInfo *info, XrSystemId *system) {
    return control.hasNoHeadset ? XR_ERROR_FORM_FACTOR_UNAVAILABLE : NEXT(xrGetSystem)(self, info, system);
}

static XrResult hook_xrGetSystemProperties(XrInstance self, XrSystemId system, XrSystemProperties *properties) {
    XrResult result = NEXT(xrGetSystemProperties)(self, system, properties);
    for (XrBaseOutStructure *next = properties->next; next; next = next->next) {
        if (next->type == XR_TYPE_SYSTEM_PASSTHROUGH_PROPERTIES_FB)
            ((XrSystemPassthroughPropertiesFB *)next)->supportsPassthrough = control.offersPassthroughLayer;
        if (next->type == XR_TYPE_SYSTEM_HAND_TRACKING_PROPERTIES_EXT)
            ((XrSystemHandTrackingPropertiesEXT *)next)->supportsHandTracking = control.offersHandTracking;
        if (next->type == XR_TYPE_SYSTEM_SPATIAL_ENTITY_PROPERTIES_FB)
            ((XrSystemSpatialEntityPropertiesFB *)next)->supportsSpatialEntity = control.offersScene;
        if (next->type != XR_TYPE_SYSTEM_ENVIRONMENT_DEPTH_PROPERTIES_META)
            continue;
        ((XrSystemEnvironmentDepthPropertiesMETA *)next)->supportsEnvironmentDepth = control.offersDepth;
        ((XrSystemEnvironmentDepthPropertiesMETA *)next)->supportsHandRemoval = control.offersHandRemoval;
    }
    return result;
}

static PFN_xrVoidFunction hookInstance(const char *name) {
    HOOK(xrGetSystem);
    HOOK(xrGetSystemProperties);
    return NULL;
}

static XrResult getProcAddr(XrInstance self, const char *name, PFN_xrVoidFunction *function) {
    PFN_xrVoidFunction (*const files[])(const char *) = {
        hookInstance,
        hookDepth,
        hookPassthrough,
        hookViews,
        hookSession,
        hookImages,
        hookInput,
        hookHands,
        hookScene,
        hookFoveation};
    *function = strcmp(name, "xrGetInstanceProcAddr") ? NULL : (PFN_xrVoidFunction)getProcAddr;
    for (size_t i = 0; !*function && i < sizeof files / sizeof *files; i++)
        *function = files[i](name);
    return *function ? XR_SUCCESS : nextGetProcAddr(self, name, function);
}

static XrResult createInstance(
    const XrInstanceCreateInfo *info, const XrApiLayerCreateInfo *layers, XrInstance *created) {
    // The runtime refuses extensions that it does not know, so ours are taken out.
    const char *names[info->enabledExtensionCount + 1];
    XrInstanceCreateInfo rest = *info;
    rest.enabledExtensionNames = names;
    rest.enabledExtensionCount = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        const char *name = info->enabledExtensionNames[i];
        bool isOurs = !strcmp(name, XR_META_ENVIRONMENT_DEPTH_EXTENSION_NAME)
                      || !strcmp(name, XR_FB_PASSTHROUGH_EXTENSION_NAME) || !strcmp(name, XR_FB_SCENE_EXTENSION_NAME);
        isOurs |= strstr(name, "_spatial_entity") || strstr(name, "XR_FB_foveation")
                  || strstr(name, "XR_FB_swapchain_update_state");
        if (!isOurs)
            names[rest.enabledExtensionCount++] = name;
    }

    XrApiLayerCreateInfo below = *layers;
    below.nextInfo = layers->nextInfo->next;
    nextGetProcAddr = layers->nextInfo->nextGetInstanceProcAddr;
    XrResult result = layers->nextInfo->nextCreateApiLayerInstance(&rest, &below, created);
    instance = *created;
    control.instances++;
    return result;
}

EXPORT XrResult xrNegotiateLoaderApiLayerInterface(
    const XrNegotiateLoaderInfo *loader, const char *name, XrNegotiateApiLayerRequest *request) {
    request->layerInterfaceVersion = XR_CURRENT_LOADER_API_LAYER_VERSION;
    request->layerApiVersion = XR_CURRENT_API_VERSION;
    request->getInstanceProcAddr = getProcAddr;
    request->createApiLayerInstance = createInstance;
    return XR_SUCCESS;
}
