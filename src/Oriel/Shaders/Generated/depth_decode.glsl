// Generated from the C# types that are marked [Glsl("depth_decode")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_DEPTH_DECODE_GLSL
#define GENERATED_DEPTH_DECODE_GLSL
#include "Generated/bindings.glsl"

// SourceImageData. How one eye's depth image is stored.
struct SourceImageData {
    ivec2 size;
    int layer;
    int bottomRowFirst;
    // The near plane of a depth buffer's values. It is zero if the values are metres.
    float nearMetres;
    float nearOverFar;
    vec2 padding;
};

// DecodeData.
layout(push_constant) uniform DecodeData {
    SourceImageData images[2];
    // The width of each eye's half of the depth map.
    int tileWidth;
    // The depth that a red of 1 stands for.
    float depthMapMetres;
} decode;

#endif
