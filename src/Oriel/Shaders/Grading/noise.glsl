// The screen-space noise of film grain and of dithering. Both range from -0.5 to 0.5.
#ifndef NOISE_GLSL
#define NOISE_GLSL

// White noise, uncorrelated between pixels and between seeds.
float grainNoise(uint seed) {
    // Three large primes mix the inputs. Two xorshift-multiply rounds then scramble them, with the constants of Chris
    // Wellons's lowbias32.
    uint hash = (uint(gl_FragCoord.x) * 0x9E3779B1u) ^ (uint(gl_FragCoord.y) * 0x85EBCA77u) ^ (seed * 0xC2B2AE3Du);
    hash = (hash ^ (hash >> 16)) * 0x7FEB352Du;
    hash = (hash ^ (hash >> 15)) * 0x846CA68Bu;

    // A float holds the top 24 bits exactly.
    return float(hash >> 8) / float(1 << 24) - 0.5;
}

// Low-discrepancy noise, evenly spread in every small patch: the R2 sequence (Roberts, 2018).
float ditherNoise() {
    const vec2 R2_STEPS = vec2(0.75487767, 0.56984029);  // the reciprocals of the plastic number and of its square
    return fract(dot(floor(gl_FragCoord.xy), R2_STEPS)) - 0.5;
}

#endif
