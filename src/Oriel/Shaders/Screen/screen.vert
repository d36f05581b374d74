// The vertex shader of every full-screen pass.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/full_screen.glsl"

void main() {
    gl_Position = fullScreenVertex();
}
