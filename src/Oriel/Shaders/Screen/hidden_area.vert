// Draws the hidden-area mesh, the part of the view that the lens cannot show, at the nearest depth. Early-Z then
// rejects every fragment there.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"

// Its x and y are tangents of the angles from the view's axis.
layout(location = VERTEX_LOCATION_POSITION) in vec3 position;

void main() {
    // This draw has no exit plane, so that member carries the mapping from tangents to clip coordinates.
    vec2 scale = draw.exitPlane.xy;
    vec2 offset = draw.exitPlane.zw;
    gl_Position = drawsThisEye() ? vec4(position.xy * scale + offset, 1.0, 1.0) : CULLED_POSITION;
}
