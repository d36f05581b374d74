// How the environment depth map is encoded.
//
// Red is linear depth, and 0 where it is unknown.
// Green is a 16-bit code, drawn with MAX blending. 0 is no portal. 1 is a portal that the eye pass tests exactly.
// Anything more is a mask mesh: the rank of its cut in the top 6 bits, and its nearness in the low 10.
#include "Portable/depth_test.glsl"

const float GREEN_CODES = 65535.0;
const uint NEARNESS_BITS = 10u;
const float NEARNESS_CODES = 1023.0;
const float FARTHEST_MASK_METRES = 51.2;
const float MASK_OCTAVES = 9.0;

// Rounds towards the sensor, so that content just behind a mask counts as behind it.
uint maskNearness(float depthMetres) {
    return uint(
        clamp(ceil(log2(FARTHEST_MASK_METRES / depthMetres) / MASK_OCTAVES * NEARNESS_CODES), 0.0, NEARNESS_CODES));
}

float maskDepthMetres(uint code) {
    return FARTHEST_MASK_METRES * exp2(-float(code & uint(NEARNESS_CODES)) * (MASK_OCTAVES / NEARNESS_CODES));
}

// Red 1 means too far to store. The factor forgives rounding, so that a depth of exactly the range is within it.
bool isTrusted(float red, float depthMapMetres, float rangeMetres) {
    return red > 0.0 && red < 1.0 && red * depthMapMetres <= rangeMetres * 1.000001;
}

float trustedMetres(float red, float depthMapMetres, float rangeMetres) {
    return isTrusted(red, depthMapMetres, rangeMetres) ? red * depthMapMetres : 0.0;
}
