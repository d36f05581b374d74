// A full-screen triangle at infinite depth, for the eyes that the draw is for.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Common/full_screen.glsl"

void main() {
    gl_Position = drawsThisEye() ? fullScreenVertex() : CULLED_POSITION;
}
