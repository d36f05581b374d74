// The encoding of the environment depth map: one R16G16_UNORM image, with the eyes side by side.
//
// Red is linear depth as a fraction of `depthMapMetres`. It is 0 where depth is unknown, and 1 where it is too far.
// Green is the portal mask, a 16-bit code that is drawn with MAX blending:
//   0     no portal
//   1     a portal that the main pass tests exactly, for each pixel
//   more  a mask mesh: the rank of its settings in the top 6 bits, and its logarithmic nearness in the low 10
#ifndef DEPTH_MAP_GLSL
#define DEPTH_MAP_GLSL

#include "Generated/constants.glsl"

const float MAX_MASK_CODE = 65535.0;
const uint NO_PORTAL_CODE = 0u;
const uint EXACT_PORTAL_CODE = 1u;
const float MAX_NEARNESS = 1023.0;

// Nearness covers nine halvings of distance, from 51.2 m down to 0.1 m.
const float FARTHEST_MASK_METRES = 51.2;
const float MASK_OCTAVES = 9.0;

// Rounds towards the sensor, so that content just behind a mask counts as behind it.
uint maskNearness(float depthMetres) {
    float octaves = log2(FARTHEST_MASK_METRES / depthMetres);
    return uint(clamp(ceil(octaves / MASK_OCTAVES * MAX_NEARNESS), 0.0, MAX_NEARNESS));
}

uint maskCode(vec2 depthMapTexel) {
    return uint(depthMapTexel.g * MAX_MASK_CODE + 0.5);
}

// The rank is 0 for anything but a mask mesh.
uint maskRank(uint code) {
    return code >> NEARNESS_BITS;
}

float maskDepthMetres(uint code) {
    float nearness = float(code & uint(MAX_NEARNESS));
    return FARTHEST_MASK_METRES * exp2(-nearness * (MASK_OCTAVES / MAX_NEARNESS));
}

// Depth may occlude only if it is known and within the trusted range.
bool isTrusted(float red, float depthMapMetres, float rangeMetres) {
    const float ROUNDING_SLACK = 1.000001;  // keeps a depth of exactly the range within it
    return red > 0.0 && red < 1.0 && red * depthMapMetres <= rangeMetres * ROUNDING_SLACK;
}

// Returns 0 for depth that is not trusted.
float trustedMetres(float red, float depthMapMetres, float rangeMetres) {
    return isTrusted(red, depthMapMetres, rangeMetres) ? red * depthMapMetres : 0.0;
}

#endif
