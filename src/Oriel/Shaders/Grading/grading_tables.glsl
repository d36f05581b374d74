// The storage of the grading LUTs, and the logarithmic shaper that maps HDR light to the baked LUT's nodes.
#ifndef GRADING_TABLES_GLSL
#define GRADING_TABLES_GLSL

#include "Generated/constants.glsl"
#include "Portable/lut.glsl"

// The baked LUT's nodes are a third of a stop apart. The slope puts one at 0 and one at 1, and the last is at 40.
const float NODES_PER_STOP = 3.0;
const float SHAPER_SLOPE = 255.0;

vec3 lightAtNode(vec3 node) {
    return (exp2(node / NODES_PER_STOP) - 1.0) / SHAPER_SLOPE;
}

vec3 nodeOfLight(vec3 light) {
    return log2(light * SHAPER_SLOPE + 1.0) * NODES_PER_STOP;
}

#endif
