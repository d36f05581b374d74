#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"

layout(location = 0) in vec3 position;

// Puts the part of the view that the lens hides at the nearest depth, so that nothing is shaded there.
// The draw's exit plane carries the scale and offset from tangents to clip coordinates.
void main() {
    gl_Position = drawsThisEye() ? vec4(position.xy * draw.exitPlane.xy + draw.exitPlane.zw, 1.0, 1.0) : NOWHERE;
}
