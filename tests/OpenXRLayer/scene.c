// XR_FB_scene and the spatial entities under it, with the anchors that a test gives. An anchor's space is its address.
// Results come in two batches, and an anchor becomes locatable only some frames after it was asked to.
#include "layer.h"

enum {
    REQUEST = 77,
    FRAMES_TO_ENABLE = 2
};

static int announced;
static int retrieved;
static int enabledAtFrame[MOST_ANCHORS];
static bool isQuerying;

static Anchor *anchorOf(XrSpace space) {
    uintptr_t offset = (uintptr_t)space - (uintptr_t)control.anchors;
    return offset < sizeof control.anchors ? (Anchor *)space : NULL;
}

static bool isLocatable(const Anchor *anchor) {
    return control.framesEnded >= enabledAtFrame[anchor - control.anchors];
}

static bool supports(const Anchor *anchor, XrSpaceComponentTypeFB component) {
    if (component == XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB)
        return anchor->rectangle.extent.width > 0;
    if (component == XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB)
        return anchor->box.extent.width > 0;
    if (component == XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META)
        return !strcmp(anchor->labels, "GLOBAL_MESH");
    return component == XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB || component == XR_SPACE_COMPONENT_TYPE_SEMANTIC_LABELS_FB;
}

bool nextSceneEvent(XrEventDataBuffer *event) {
    if (!isQuerying)
        return false;
    isQuerying = announced < control.anchorCount;
    announced = announced ? control.anchorCount : (control.anchorCount + 1) / 2;
    if (isQuerying)
        *(XrEventDataSpaceQueryResultsAvailableFB *)event = (XrEventDataSpaceQueryResultsAvailableFB){
            XR_TYPE_EVENT_DATA_SPACE_QUERY_RESULTS_AVAILABLE_FB, NULL, REQUEST};
    else
        *(XrEventDataSpaceQueryCompleteFB *)event =
            (XrEventDataSpaceQueryCompleteFB){XR_TYPE_EVENT_DATA_SPACE_QUERY_COMPLETE_FB, NULL, REQUEST, XR_SUCCESS};
    return true;
}

static XrResult hook_xrLocateSpace(XrSpace space, XrSpace base, XrTime time, XrSpaceLocation *location) {
    const Anchor *anchor = anchorOf(space);
    if (!anchor)
        return NEXT(xrLocateSpace)(space, base, time, location);
    if (!isLocatable(anchor))
        return violate(XR_ERROR_SPACE_COMPONENT_NOT_ENABLED_FB, "an anchor was located before it was locatable");
    location->locationFlags =
        anchor->isLost ? 0 : XR_SPACE_LOCATION_POSITION_VALID_BIT | XR_SPACE_LOCATION_ORIENTATION_VALID_BIT;
    location->pose = anchor->pose;
    return XR_SUCCESS;
}

static XrResult hook_xrQuerySpacesFB(
    XrSession self, const XrSpaceQueryInfoBaseHeaderFB *header, XrAsyncRequestIdFB *request) {
    const XrSpaceQueryInfoFB *info = (const void *)header;
    const XrSpaceComponentFilterInfoFB *filter = (const void *)info->filter;
    if (!control.offersScene)
        return violate(XR_ERROR_FEATURE_UNSUPPORTED, "spaces were queried on a system without spatial entities");
    if (info->type != XR_TYPE_SPACE_QUERY_INFO_FB || info->queryAction != XR_SPACE_QUERY_ACTION_LOAD_FB
        || info->maxResultCount < (uint32_t)control.anchorCount || !filter
        || filter->type != XR_TYPE_SPACE_COMPONENT_FILTER_INFO_FB
        || filter->componentType != XR_SPACE_COMPONENT_TYPE_SEMANTIC_LABELS_FB)
        return violate(XR_ERROR_VALIDATION_FAILURE, "a query's type, action, count or filter is wrong");
    if (control.deniesPermission)
        return XR_ERROR_PERMISSION_INSUFFICIENT;
    for (int i = 0; i < MOST_ANCHORS; i++)
        enabledAtFrame[i] = INT32_MAX;
    announced = 0;
    retrieved = 0;
    isQuerying = true;
    *request = REQUEST;
    return XR_SUCCESS;
}

static XrResult hook_xrRetrieveSpaceQueryResultsFB(
    XrSession self, XrAsyncRequestIdFB request, XrSpaceQueryResultsFB *out) {
    if (request != REQUEST || out->type != XR_TYPE_SPACE_QUERY_RESULTS_FB)
        return violate(XR_ERROR_VALIDATION_FAILURE, "results were asked for with a wrong request or type");
    XrSpaceQueryResultFB results[MOST_ANCHORS] = {0};
    for (int i = retrieved; i < announced; i++)
        results[i - retrieved].space = (XrSpace)&control.anchors[i];
    XrResult result = giveList(
        results,
        announced - retrieved,
        sizeof *results,
        out->resultCapacityInput,
        &out->resultCountOutput,
        out->results);
    if (out->resultCapacityInput)
        retrieved = announced;
    return result;
}

static XrResult hook_xrGetSpaceComponentStatusFB(
    XrSpace space, XrSpaceComponentTypeFB component, XrSpaceComponentStatusFB *status) {
    if (!anchorOf(space) || status->type != XR_TYPE_SPACE_COMPONENT_STATUS_FB)
        return violate(XR_ERROR_VALIDATION_FAILURE, "a status was asked for with a wrong space or type");
    status->enabled = component != XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB || isLocatable(anchorOf(space));
    return supports(anchorOf(space), component) ? XR_SUCCESS : XR_ERROR_SPACE_COMPONENT_NOT_SUPPORTED_FB;
}

static XrResult hook_xrSetSpaceComponentStatusFB(
    XrSpace space, const XrSpaceComponentStatusSetInfoFB *info, XrAsyncRequestIdFB *request) {
    int *frame = &enabledAtFrame[anchorOf(space) - control.anchors];
    if (info->type != XR_TYPE_SPACE_COMPONENT_STATUS_SET_INFO_FB
        || info->componentType != XR_SPACE_COMPONENT_TYPE_LOCATABLE_FB || !info->enabled || *frame != INT32_MAX)
        return violate(XR_ERROR_VALIDATION_FAILURE, "a component was set wrongly, or twice");
    *frame = control.framesEnded + FRAMES_TO_ENABLE;
    *request = REQUEST + 1;
    return XR_SUCCESS;
}

static XrResult hook_xrGetSpaceSemanticLabelsFB(XrSession self, XrSpace space, XrSemanticLabelsFB *out) {
    const XrSemanticLabelsSupportInfoFB *support = out->next;
    if (out->type != XR_TYPE_SEMANTIC_LABELS_FB || !support || support->type != XR_TYPE_SEMANTIC_LABELS_SUPPORT_INFO_FB
        || !strstr(support->recognizedLabels, "OTHER"))
        return violate(
            XR_ERROR_VALIDATION_FAILURE, "labels were asked for with a wrong type, or without OTHER among those known");
    const char *labels = anchorOf(space)->labels;
    const char *last = strrchr(labels, ',');
    if (!strstr(support->recognizedLabels, last ? last + 1 : labels))
        labels = "OTHER";
    return giveList(labels, strlen(labels), 1, out->bufferCapacityInput, &out->bufferCountOutput, out->buffer);
}

static XrResult hook_xrGetSpaceBoundingBox2DFB(XrSession self, XrSpace space, XrRect2Df *rectangle) {
    *rectangle = anchorOf(space)->rectangle;
    return supports(anchorOf(space), XR_SPACE_COMPONENT_TYPE_BOUNDED_2D_FB)
               ? XR_SUCCESS
               : violate(XR_ERROR_SPACE_COMPONENT_NOT_ENABLED_FB, "an anchor has no rectangle");
}

static XrResult hook_xrGetSpaceBoundingBox3DFB(XrSession self, XrSpace space, XrRect3DfFB *box) {
    *box = anchorOf(space)->box;
    return supports(anchorOf(space), XR_SPACE_COMPONENT_TYPE_BOUNDED_3D_FB)
               ? XR_SUCCESS
               : violate(XR_ERROR_SPACE_COMPONENT_NOT_ENABLED_FB, "an anchor has no box");
}

// Every mesh is the triangle of the three unit points.
static XrResult hook_xrGetSpaceTriangleMeshMETA(
    XrSpace space, const XrSpaceTriangleMeshGetInfoMETA *info, XrSpaceTriangleMeshMETA *mesh) {
    if (info->type != XR_TYPE_SPACE_TRIANGLE_MESH_GET_INFO_META || mesh->type != XR_TYPE_SPACE_TRIANGLE_MESH_META
        || !supports(anchorOf(space), XR_SPACE_COMPONENT_TYPE_TRIANGLE_MESH_META))
        return violate(
            XR_ERROR_VALIDATION_FAILURE, "a mesh was asked for with a wrong type, or of an anchor that has none");
    XrResult result = giveList(
        (XrVector3f[]){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        3,
        sizeof(XrVector3f),
        mesh->vertexCapacityInput,
        &mesh->vertexCountOutput,
        mesh->vertices);
    return XR_FAILED(result) ? result
                             : giveList(
                                 (uint32_t[]){0, 1, 2},
                                 3,
                                 sizeof(uint32_t),
                                 mesh->indexCapacityInput,
                                 &mesh->indexCountOutput,
                                 mesh->indices);
}

PFN_xrVoidFunction hookScene(const char *name) {
    HOOK(xrLocateSpace);
    HOOK(xrQuerySpacesFB);
    HOOK(xrRetrieveSpaceQueryResultsFB);
    HOOK(xrGetSpaceComponentStatusFB);
    HOOK(xrSetSpaceComponentStatusFB);
    HOOK(xrGetSpaceSemanticLabelsFB);
    HOOK(xrGetSpaceBoundingBox2DFB);
    HOOK(xrGetSpaceBoundingBox3DFB);
    HOOK(xrGetSpaceTriangleMeshMETA);
    return NULL;
}
