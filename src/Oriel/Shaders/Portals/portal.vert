// Draws a portal's surface into depth and stencil. There is no fragment shader.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Common/instance.glsl"

layout(location = VERTEX_LOCATION_POSITION) in vec3 position;

out gl_PerVertex {
    invariant vec4 gl_Position;
    float gl_ClipDistance[1];
};

// A relative depth bias, so that a portal wins the depth test against the wall that it lies in. It is smaller than
// OVERLAP_FRACTION, so the space behind still covers the gap.
const float DEPTH_BIAS_FACTOR = 1.00005;

void main() {
    vec4 spacePosition = instances[indexLists[gl_InstanceIndex]].meshToSpace * vec4(position, 1.0);
    vec4 trackingPosition = view.spaceToTracking * spacePosition;
    vec4 clipPosition = EYE(trackingToClip) * trackingPosition;
    clipPosition.z *= DEPTH_BIAS_FACTOR;
    gl_Position = drawsThisEye() ? clipPosition : CULLED_POSITION;

    // The app's near and far planes do not apply: a portal that they clipped would flash as the eye passed through it.
    gl_ClipDistance[0] = portalClipDistance(view.entryPlane, trackingPosition.xyz, clipPosition.w);
}
