// Merges custom depth into the depth that is submitted to the compositor. The depth test keeps the nearer of the two.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Common/screen_images.glsl"

void main() {
    // The submitted depth was resolved from sample 0, so this reads the same sample.
    gl_FragDepth = storedDepthAt(ivec2(gl_FragCoord.xy), 0);
}
