// Generated from the C# types that are marked [Glsl("depth_soft")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_DEPTH_SOFT_GLSL
#define GENERATED_DEPTH_SOFT_GLSL
#include "Generated/bindings.glsl"

// SoftBinding.
const int SOFT_BINDING_DEPTH_MAP = 0;

// SoftData.
layout(push_constant) uniform SoftData {
    // The size of the left eye's depth image, in texels.
    ivec2 leftSize;
    ivec2 rightSize;
    // The width of each eye's half of the depth map.
    int tileWidth;
    // The depth that a red of 1 stands for.
    float depthMapMetres;
    float rangeMetres;
} soft;

#endif
