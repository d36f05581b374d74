// The screen-sized images that earlier passes of this view have drawn: the shadow mask, and a depth buffer.
#ifndef SCREEN_IMAGES_GLSL
#define SCREEN_IMAGES_GLSL

#include "Common/frame.glsl"

layout(set = SCENE_SET_PASS_INPUT, binding = PASS_INPUT_BINDING_SHADOW_MASK) uniform usampler2DArray shadowMask;

// The shadow-mask pass finds the depth prepass here, and any other pass finds custom depth. The sample count decides
// which of the two bindings is in use.
layout(set = SCENE_SET_PASS_INPUT, binding = PASS_INPUT_BINDING_DEPTH) uniform sampler2DArray storedDepth;
layout(set = SCENE_SET_PASS_INPUT, binding = PASS_INPUT_BINDING_DEPTH_SAMPLES) uniform sampler2DMSArray
    storedDepthSamples;

// The shadow mask has a byte for each of this many lights.
const int SHADOW_MASK_LIGHTS = 4;

// The offset in pixels from a pixel's centre to its sample 0, in Vulkan's standard sample locations.
vec2 firstSampleOffset() {
    vec2 sixteenths;
    if (SAMPLE_COUNT == 1)
        sixteenths = vec2(0.0, 0.0);
    else if (SAMPLE_COUNT == 2)
        sixteenths = vec2(4.0, 4.0);
    else if (SAMPLE_COUNT == 4)
        sixteenths = vec2(-2.0, -6.0);
    else if (SAMPLE_COUNT == 8)
        sixteenths = vec2(1.0, -3.0);
    else
        sixteenths = vec2(1.0, 1.0);
    return sixteenths / 16.0;
}

// Returns the bits of sample 0's depth, and the packed shadow factors.
uvec2 fetchShadowMask() {
    return texelFetch(shadowMask, ivec3(gl_FragCoord.xy, gl_ViewIndex), 0).xy;
}

float storedDepthAt(ivec2 pixel, int sampleIndex) {
    ivec3 texel = ivec3(pixel, gl_ViewIndex);
    return SAMPLE_COUNT == 1 ? texelFetch(storedDepth, texel, 0).r
                             : texelFetch(storedDepthSamples, texel, sampleIndex).r;
}

// The nearest of this pixel's samples, which under reversed-Z is the greatest.
float nearestStoredDepth() {
    float nearest = 0.0;
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        nearest = max(nearest, storedDepthAt(ivec2(gl_FragCoord.xy), i));
    }
    return nearest;
}

#endif
