// XR_EXT_hand_tracking, with the joints that a test gives. A tracker's handle is its hand.
#include "layer.h"

static XrResult hook_xrCreateHandTrackerEXT(
    XrSession self, const XrHandTrackerCreateInfoEXT *info, XrHandTrackerEXT *tracker) {
    if (!control.offersHandTracking)
        return violate(XR_ERROR_FEATURE_UNSUPPORTED, "a hand tracker was made on a system without hand tracking");
    if (info->type != XR_TYPE_HAND_TRACKER_CREATE_INFO_EXT || info->handJointSet != XR_HAND_JOINT_SET_DEFAULT_EXT
        || (info->hand != XR_HAND_LEFT_EXT && info->hand != XR_HAND_RIGHT_EXT))
        return violate(XR_ERROR_VALIDATION_FAILURE, "a hand tracker's type, joint set or hand is wrong");
    if (control.deniesPermission)
        return XR_ERROR_PERMISSION_INSUFFICIENT;
    *tracker = (XrHandTrackerEXT)(uintptr_t)info->hand;
    control.liveObjects++;
    return XR_SUCCESS;
}

static XrResult hook_xrDestroyHandTrackerEXT(XrHandTrackerEXT tracker) {
    control.liveObjects--;
    return XR_SUCCESS;
}

static XrResult hook_xrLocateHandJointsEXT(
    XrHandTrackerEXT tracker, const XrHandJointsLocateInfoEXT *info, XrHandJointLocationsEXT *found) {
    if (info->type != XR_TYPE_HAND_JOINTS_LOCATE_INFO_EXT || found->type != XR_TYPE_HAND_JOINT_LOCATIONS_EXT
        || found->jointCount != XR_HAND_JOINT_COUNT_EXT)
        return violate(XR_ERROR_VALIDATION_FAILURE, "hand joints were asked for with a wrong type or count");
    if (!info->baseSpace || info->time <= 0)
        return violate(XR_ERROR_TIME_INVALID, "hand joints were asked for without a space or a time");
    found->isActive = (control.trackedHands & (uintptr_t)tracker) != 0;
    for (int i = 0; i < XR_HAND_JOINT_COUNT_EXT; i++) {
        bool isValid = found->isActive && i + 1 != control.invalidHandJoint;
        XrSpaceLocationFlags valid = XR_SPACE_LOCATION_POSITION_VALID_BIT | XR_SPACE_LOCATION_ORIENTATION_VALID_BIT;
        found->jointLocations[i] = (XrHandJointLocationEXT){isValid ? valid : 0, control.handJoints[i], 0.01f};
    }
    return XR_SUCCESS;
}

PFN_xrVoidFunction hookHands(const char *name) {
    HOOK(xrCreateHandTrackerEXT);
    HOOK(xrDestroyHandTrackerEXT);
    HOOK(xrLocateHandJointsEXT);
    return NULL;
}
