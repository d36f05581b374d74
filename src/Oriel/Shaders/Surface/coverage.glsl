// Turns shares of a pixel into samples. The mask is written here, since alpha is taken and drivers differ in
// alpha-to-coverage.

// Two blue noises, 64 texels a side.
layout(set = 0, binding = 14) uniform sampler2D blueNoise;

vec2 noiseOf(int pattern) {
    return (texelFetch(blueNoise, (ivec2(gl_FragCoord.xy) + pattern * ivec2(47, 27) + (pattern >> 6)) & 63, 0).rg
                * 255.0
            + 0.5)
           / 256.0;
}

// The shadow filter cancels a pattern of 2x2 texels exactly. So a faded caster's shadow is smooth, in steps of a
// quarter.
vec2 shadowNoise() {
    ivec2 pixel = ivec2(gl_FragCoord.xy) & 1;
    return vec2((float(2 * (pixel.x ^ pixel.y) + pixel.y) + 0.5) / 4.0, 0.0);
}

// The first noise rounds the count, and the second picks where its run of samples starts. So a greater share covers all
// that a lesser one of the same pattern does, and two patterns overlap no more than chance.
uint samplesOf(float share, vec2 noise) {
    uint count = uint(min(share * float(SAMPLE_COUNT) + noise.x, float(SAMPLE_COUNT))),
         start = uint(noise.y * float(SAMPLE_COUNT));
    uint run = ((1u << count) - 1u) << start;
    return (run | (run >> SAMPLE_COUNT)) & ((1u << SAMPLE_COUNT) - 1u);
}

// A masked object has one pattern, so that its skin hides its insides. Each card of a cut-out has its own, so that
// layers add up.
void cover(vec2 cutOut, float alpha) {
    uint samples = ~0u;
    if (CUT_OUT) {
        vec2 noise = noiseOf(cardPattern);
        samples = samplesOf(cutOut.x, vec2(mix(0.5, noise.x, cutOut.y), noise.y));
    }
    if (MASKED)
        samples &= samplesOf(alpha, IN_SHADOW_MAP ? shadowNoise() : noiseOf(draw.pattern));
    if (samples == 0u)
        discard;
    gl_SampleMask[0] = int(samples);
}
