#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"

// One triangle that covers the viewport, at a depth of zero, which is infinitely far.
void main() {
    gl_Position =
        drawsThisEye() ? vec4(gl_VertexIndex == 1 ? 3.0 : -1.0, gl_VertexIndex == 2 ? 3.0 : -1.0, 0.0, 1.0) : NOWHERE;
}
