// How look-up tables are stored: as runs of texels, row after row. Rendering/Grading/GradeTables.cs has these numbers
// too.
#include "Portable/lut.glsl"

const int TABLE_ROW_TEXELS = 1024;

// The baked table's nodes are a third of a stop apart, with one at 0 and one at 1. The last is at 40.
const int BAKED_SIDE = 41;
const float NODES_PER_STOP = 3.0, SHAPER_SLOPE = 255.0;

vec3 lightAtNode(vec3 node) {
    return (exp2(node / NODES_PER_STOP) - 1.0) / SHAPER_SLOPE;
}

vec3 nodeOfLight(vec3 light) {
    return log2(light * SHAPER_SLOPE + 1.0) * NODES_PER_STOP;
}
