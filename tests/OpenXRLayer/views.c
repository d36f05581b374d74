// Quad views over the runtime's stereo, poses that are lost, and a visibility mask that is easy to find in a picture.
#include "layer.h"

#define STEREO XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO
#define QUAD XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO_WITH_FOVEATED_INSET

static XrResult hook_xrEnumerateViewConfigurations(
    XrInstance self, XrSystemId system, uint32_t capacity, uint32_t *count, XrViewConfigurationType *output) {
    const XrViewConfigurationType types[] = {
        control.offersMonoOnly ? XR_VIEW_CONFIGURATION_TYPE_PRIMARY_MONO : STEREO, QUAD};
    return giveList(types, control.offersQuadViews ? 2 : 1, sizeof *types, capacity, count, output);
}

static XrResult hook_xrEnumerateViewConfigurationViews(
    XrInstance self,
    XrSystemId system,
    XrViewConfigurationType type,
    uint32_t capacity,
    uint32_t *count,
    XrViewConfigurationView *output) {
    XrViewConfigurationView views[MOST_VIEWS] = {
        {.type = XR_TYPE_VIEW_CONFIGURATION_VIEW}, {.type = XR_TYPE_VIEW_CONFIGURATION_VIEW}};
    XrResult result = NEXT(xrEnumerateViewConfigurationViews)(self, system, STEREO, 2, count, views);
    for (int inset = 2; inset < MOST_VIEWS; inset++) {
        views[inset] = views[inset - 2];
        views[inset].recommendedImageRectWidth = 200;
        views[inset].recommendedImageRectHeight = 200;
    }
    return XR_FAILED(result) ? result : giveList(views, type == QUAD ? 4 : 2, sizeof *views, capacity, count, output);
}

static XrResult hook_xrLocateViews(
    XrSession self,
    const XrViewLocateInfo *info,
    XrViewState *state,
    uint32_t capacity,
    uint32_t *count,
    XrView *output) {
    XrView views[MOST_VIEWS] = {{.type = XR_TYPE_VIEW}, {.type = XR_TYPE_VIEW}};
    XrViewLocateInfo stereo = *info;
    stereo.viewConfigurationType = STEREO;
    XrResult result = NEXT(xrLocateViews)(self, &stereo, state, 2, count, views);
    for (int inset = 2; inset < MOST_VIEWS; inset++) {
        views[inset] = views[inset - 2];
        views[inset].fov = (XrFovf){-0.4f, 0.3f, 0.25f, -0.45f};
    }
    if (control.posesInvalid) {
        state->viewStateFlags = 0;
        for (int i = 0; i < MOST_VIEWS; i++)
            views[i].pose = (XrPosef){0};
    }
    return XR_FAILED(result)
               ? result
               : giveList(views, info->viewConfigurationType == QUAD ? 4 : 2, sizeof *views, capacity, count, output);
}

// In the left view alone, everything left of a tangent of -0.3.
static XrResult hook_xrGetVisibilityMaskKHR(
    XrSession self,
    XrViewConfigurationType type,
    uint32_t view,
    XrVisibilityMaskTypeKHR kind,
    XrVisibilityMaskKHR *mask) {
    const XrVector2f corners[] = {{-9, -9}, {-0.3f, -9}, {-0.3f, 9}, {-9, 9}};
    const uint32_t indices[] = {0, 1, 2, 0, 2, 3};
    bool hides = control.hidesLeftThird && view == 0;
    giveList(
        corners, hides ? 4 : 0, sizeof *corners, mask->vertexCapacityInput, &mask->vertexCountOutput, mask->vertices);
    return giveList(
        indices, hides ? 6 : 0, sizeof *indices, mask->indexCapacityInput, &mask->indexCountOutput, mask->indices);
}

PFN_xrVoidFunction hookViews(const char *name) {
    HOOK(xrEnumerateViewConfigurations);
    HOOK(xrEnumerateViewConfigurationViews);
    HOOK(xrLocateViews);
    HOOK(xrGetVisibilityMaskKHR);
    return NULL;
}
