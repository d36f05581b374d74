// Generated from the C# types that are marked [Glsl("grading_bake")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_GRADING_BAKE_GLSL
#define GENERATED_GRADING_BAKE_GLSL
#include "Generated/bindings.glsl"

// BakeBinding.
const int BAKE_BINDING_ADJUSTMENTS = 0;

// BakeData. The colour adjustments to bake into one LUT.
layout(set = 0, binding = BAKE_BINDING_ADJUSTMENTS) uniform BakeData {
    mat4 whiteBalance;
    mat4 filterAndMix;
    mat4 hueAndSaturation;
    vec3 lift;
    float contrast;
    vec3 gain;
    // The row of the image at which the LUT starts.
    int firstRow;
    vec3 inverseGamma;
    int hasCurves;
    // Red, green, blue, and the master curve for all three.
    vec4 curves[33];
} bake;

#endif
