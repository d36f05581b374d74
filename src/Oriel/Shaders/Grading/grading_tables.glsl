// The storage of the grading LUTs, and the logarithmic shaper that maps HDR light to the baked LUT's nodes.
// GradeTables.cs has the same numbers.
#ifndef GRADING_TABLES_GLSL
#define GRADING_TABLES_GLSL

#include "Portable/lut.glsl"

// A LUT is a range of texels in a 2D image, which wraps into rows of this length.
const int TABLE_ROW_TEXELS = 1024;

// The baked LUT's nodes are a third of a stop apart. The slope puts one at 0 and one at 1, and the last is at 40.
const int BAKED_SIDE = 41;
const float NODES_PER_STOP = 3.0;
const float SHAPER_SLOPE = 255.0;

vec3 lightAtNode(vec3 node) {
    return (exp2(node / NODES_PER_STOP) - 1.0) / SHAPER_SLOPE;
}

vec3 nodeOfLight(vec3 light) {
    return log2(light * SHAPER_SLOPE + 1.0) * NODES_PER_STOP;
}

#endif
