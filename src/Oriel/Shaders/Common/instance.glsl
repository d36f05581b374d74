// Per-instance data, and the clip distance at a portal. Objects and portal surfaces share both, so they meet without a
// seam.
#ifndef INSTANCE_GLSL
#define INSTANCE_GLSL

#include "Common/frame.glsl"
#include "Generated/instance.glsl"

layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_INSTANCES) readonly buffer Instances {
    InstanceData instances[];
};

// A space starts slightly before its portal, by the sum of these two. A floor that runs through a doorway then overlaps
// itself, where rounding, vertex snapping and the portal's own depth bias would leave a crack.
const float OVERLAP_FRACTION = 2e-4;  // of the eye's distance from the plane
const float OVERLAP_PIXELS = 1.0 / 48.0;

// Positive beyond a portal's plane, which is in tracking coordinates and need not be normalised.
float portalClipDistance(vec4 plane, vec3 trackingPosition, float depthMetres) {
    float pixelMetres = length(EYE(rayRight)) * pass.pixelSize.x * depthMetres;
    float pointDistance = dot(plane, vec4(trackingPosition, 1.0));
    float eyeDistance = dot(plane, vec4(EYE(position), 1.0));
    return pointDistance - OVERLAP_FRACTION * eyeDistance + OVERLAP_PIXELS * pixelMetres * length(plane.xyz);
}

#endif
