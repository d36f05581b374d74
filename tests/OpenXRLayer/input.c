// A pair of Touch controllers that are held in one way. An action's state comes from the path that the app bound it to.
#include "layer.h"

enum {
    MOST_BINDINGS = 64,
    PATH_SIZE = 128
};

static struct {
    XrAction action;
    char path[PATH_SIZE];
} bindings[MOST_BINDINGS];
static uint32_t bindingCount;

static void spell(XrPath path, char text[PATH_SIZE]) {
    uint32_t length;
    NEXT(xrPathToString)(instance, path, PATH_SIZE, &length, text);
}

static XrResult hook_xrSuggestInteractionProfileBindings(
    XrInstance self, const XrInteractionProfileSuggestedBinding *info) {
    char profile[PATH_SIZE];
    spell(info->interactionProfile, profile);
    if (!strcmp(profile, "/interaction_profiles/oculus/touch_controller")) {
        for (bindingCount = 0; bindingCount < info->countSuggestedBindings && bindingCount < MOST_BINDINGS;
             bindingCount++) {
            bindings[bindingCount].action = info->suggestedBindings[bindingCount].action;
            spell(info->suggestedBindings[bindingCount].binding, bindings[bindingCount].path);
        }
    }
    return NEXT(xrSuggestInteractionProfileBindings)(self, info);
}

static bool isBoundTo(const XrActionStateGetInfo *info, const char *path) {
    char hand[PATH_SIZE];
    spell(info->subactionPath, hand);
    for (uint32_t i = 0; control.holdsControllers && i < bindingCount; i++)
        if (bindings[i].action == info->action && !strcmp(bindings[i].path, path) && strstr(path, hand))
            return true;
    return false;
}

static XrResult hook_xrGetActionStateFloat(
    XrSession self, const XrActionStateGetInfo *info, XrActionStateFloat *state) {
    XrResult result = NEXT(xrGetActionStateFloat)(self, info, state);
    if (isBoundTo(info, "/user/hand/right/input/trigger/value"))
        state->currentState = 0.75f;
    if (isBoundTo(info, "/user/hand/left/input/squeeze/value"))
        state->currentState = 0.25f;
    return result;
}

static XrResult hook_xrGetActionStateVector2f(
    XrSession self, const XrActionStateGetInfo *info, XrActionStateVector2f *state) {
    XrResult result = NEXT(xrGetActionStateVector2f)(self, info, state);
    if (isBoundTo(info, "/user/hand/left/input/thumbstick"))
        state->currentState = (XrVector2f){0.5f, -1};
    return result;
}

static XrResult hook_xrGetActionStateBoolean(
    XrSession self, const XrActionStateGetInfo *info, XrActionStateBoolean *state) {
    XrResult result = NEXT(xrGetActionStateBoolean)(self, info, state);
    state->currentState |= isBoundTo(info, "/user/hand/left/input/y/click")
                           || isBoundTo(info, "/user/hand/left/input/menu/click")
                           || isBoundTo(info, "/user/hand/right/input/a/click")
                           || isBoundTo(info, "/user/hand/right/input/thumbstick/click");
    return result;
}

PFN_xrVoidFunction hookInput(const char *name) {
    HOOK(xrSuggestInteractionProfileBindings);
    HOOK(xrGetActionStateFloat);
    HOOK(xrGetActionStateVector2f);
    HOOK(xrGetActionStateBoolean);
    return NULL;
}
