// Generated from the C# types that are marked [Glsl("depth_refine")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_DEPTH_REFINE_GLSL
#define GENERATED_DEPTH_REFINE_GLSL
#include "Generated/bindings.glsl"

// RefineBinding.
const int REFINE_BINDING_SOURCE = 0;
const int REFINE_BINDING_HISTORY = 1;
const int REFINE_BINDING_MOTION = 2;

// RefineData. The push constants of the three draws that refine one eye's depth image.
layout(push_constant) uniform RefineData {
    // From (x, y, 1, 1 / z), with x and y in texels, to the same in the previous depth image, up to scale.
    mat4 toHistory;
    // The eye's top left texel in the depth map.
    ivec2 firstTexel;
    // The eye's bottom right texel.
    ivec2 lastTexel;
    // The depth that a red of 1 in the depth map stands for.
    float depthMapMetres;
    float rangeMetres;
    int hasHistory;
    // How many texels of this sensor make one of a headset's.
    int stride;
} refine;

#endif
