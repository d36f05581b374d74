// Images of this pass's own size that an earlier pass has drawn.

layout(set = 3, binding = 0) uniform usampler2DArray shadowMask;

// The prepass's depth for the pass that makes the mask, and custom depth for any other. Only one of the two is real.
layout(set = 3, binding = 1) uniform sampler2DArray storedDepth;
layout(set = 3, binding = 2) uniform sampler2DMSArray storedDepthSamples;

// From a pixel's centre to its sample 0, in Vulkan's standard patterns.
vec2 toFirstSample() {
    return (SAMPLE_COUNT == 1   ? vec2(0.0)
            : SAMPLE_COUNT == 2 ? vec2(4.0)
            : SAMPLE_COUNT == 4 ? vec2(-2.0, -6.0)
            : SAMPLE_COUNT == 8 ? vec2(1.0, -3.0)
                                : vec2(1.0))
           / 16.0;
}

// The bits of sample 0's depth, and a byte for each of four lights.
uvec2 shadowMaskHere() {
    return texelFetch(shadowMask, ivec3(gl_FragCoord.xy, gl_ViewIndex), 0).xy;
}

float storedDepthAt(ivec2 pixel, int sampleIndex) {
    ivec3 texel = ivec3(pixel, gl_ViewIndex);
    return SAMPLE_COUNT == 1 ? texelFetch(storedDepth, texel, 0).r
                             : texelFetch(storedDepthSamples, texel, sampleIndex).r;
}

// Over this pixel's samples. Depth is reversed, so that is the greatest.
float nearestStoredDepth() {
    float nearest = 0.0;
    for (int i = 0; i < SAMPLE_COUNT; i++)
        nearest = max(nearest, storedDepthAt(ivec2(gl_FragCoord.xy), i));
    return nearest;
}
