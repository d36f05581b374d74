#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"
#include "Common/instance.glsl"

layout(location = 0) in vec3 position;

out gl_PerVertex {
    invariant vec4 gl_Position;
    float gl_ClipDistance[1];
};

// A portal wins against the wall that it lies in. This is less than OVERLAP, so the space behind still covers the gap.
const float DEPTH_ADVANTAGE = 1.00005;

// The view's near and far planes do not apply: a portal that they clipped would flash as the eye came through it.
void main() {
    vec4 tracked = view.spaceToTracking * (instances[words[gl_InstanceIndex]].meshToSpace * vec4(position, 1.0));
    vec4 clip = EYE(trackingToClip) * tracked;
    clip.z *= DEPTH_ADVANTAGE;
    gl_Position = drawsThisEye() ? clip : NOWHERE;
    gl_ClipDistance[0] = beyond(view.entryPlane, tracked.xyz, clip.w);
}
