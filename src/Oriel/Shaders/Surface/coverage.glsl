// Alpha to coverage with blue-noise dithering, for cut-outs and for `masked` (screen-door) transparency.
// The shader writes the sample mask itself, since the output's alpha already carries environment occlusion, and since
// drivers differ in how their fixed-function alpha to coverage dithers.
#ifndef COVERAGE_GLSL
#define COVERAGE_GLSL

#include "Common/frame.glsl"
#include "Surface/surface.glsl"
#include "Surface/varyings.glsl"

// A tile with two independent channels of blue noise.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_BLUE_NOISE) uniform sampler2D blueNoise;

const int BLUE_NOISE_SIDE = 1 << BLUE_NOISE_SIDE_LOG2;

// Two numbers from 0 to 1 that decide which samples a fraction of a pixel covers.
struct Dither {
    float rounding;     // added to the number of samples before that is rounded down
    float firstSample;  // where the run of covered samples starts, as a fraction of the sample count
};

// Each pattern is the same tile with another offset.
Dither blueNoiseDither(int pattern) {
    // Both steps are odd, so the offsets repeat only after a whole side. The pattern's high bits then shift them.
    const ivec2 PATTERN_STEP_TEXELS = ivec2(47, 27);

    ivec2 texel = ivec2(gl_FragCoord.xy) + pattern * PATTERN_STEP_TEXELS + (pattern >> BLUE_NOISE_SIDE_LOG2);
    vec2 bytes = texelFetch(blueNoise, texel & (BLUE_NOISE_SIDE - 1), 0).rg * 255.0;
    vec2 noise = (bytes + 0.5) / 256.0;
    return Dither(noise.x, noise.y);
}

// A 2x2 Bayer matrix, for shadow maps. The PCF tent cancels any pattern of that size exactly, so a faded caster's
// shadow is smooth, in steps of a quarter.
Dither bayerDither() {
    ivec2 pixel = ivec2(gl_FragCoord.xy) & 1;
    int rank = 2 * (pixel.x ^ pixel.y) + pixel.y;
    return Dither((float(rank) + 0.5) / 4.0, 0.0);
}

// A run of samples that wraps around. With the same dither, a greater fraction covers every sample that a lesser one
// does. With different dithers, two masks overlap no more than by chance.
uint sampleMask(float fraction, Dither dither) {
    uint count = uint(min(fraction * float(SAMPLE_COUNT) + dither.rounding, float(SAMPLE_COUNT)));
    uint first = uint(dither.firstSample * float(SAMPLE_COUNT));
    uint run = ((1u << count) - 1u) << first;
    uint allSamples = (1u << SAMPLE_COUNT) - 1u;
    return (run | (run >> SAMPLE_COUNT)) & allSamples;
}

// Sets the fragment's sample mask, or discards the fragment if it covers no sample.
void writeCoverage(CutOutCoverage cutOut, float alpha) {
    uint samples = ~0u;

    // Each card of a cut-out has its own pattern, so that layers of hair add up. A sharp edge rounds to nearest.
    if (CUT_OUT) {
        Dither dither = blueNoiseDither(cardPattern);
        dither.rounding = mix(0.5, dither.rounding, cutOut.dither);
        samples = sampleMask(cutOut.fraction, dither);
    }

    // All layers of a masked object share one pattern, so that its skin hides its insides.
    if (DITHERED)
        samples &= sampleMask(alpha, IN_SHADOW_MAP ? bayerDither() : blueNoiseDither(draw.ditherPattern));

    if (samples == 0u)
        discard;
    gl_SampleMask[0] = int(samples);
}

#endif
