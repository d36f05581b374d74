#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"
#include "Common/screen_images.glsl"

// Puts custom depth into the depth that is submitted, which was resolved from sample 0 too.
void main() {
    gl_FragDepth = storedDepthAt(ivec2(gl_FragCoord.xy), 0);
}
