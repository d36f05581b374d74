// Generated from the C# types that are marked [Glsl("screen")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_SCREEN_GLSL
#define GENERATED_SCREEN_GLSL
#include "Generated/bindings.glsl"

// ScreenBinding.
const int SCREEN_BINDING_COLOR = 0;
const int SCREEN_BINDING_GEOMETRY = 1;
const int SCREEN_BINDING_REFRACTION = 2;
const int SCREEN_BINDING_DEPTH = 3;

layout(constant_id = 0) const uint FEATURES_0 = 0u;

// ScreenEffects. The effects that read a pixel's neighbours, and so cannot run on the tile.
const bool REFRACT = (FEATURES_0 & 0x1u) != 0u;
// Darkens the picture along outlines and creases.
const bool DRAW_EDGES = (FEATURES_0 & 0x2u) != 0u;
// Shows only the outlines and creases.
const bool SHOW_EDGES = (FEATURES_0 & 0x4u) != 0u;

// ScreenData.
layout(push_constant) uniform ScreenData {
    // In pixels of the render target.
    vec2 viewportCorner;
    // As a fraction of the viewport.
    vec2 pixelSize;
    // Turns a bend of the view ray, in tangents, into an offset of texture coordinates.
    vec2 uvPerTangent;
    // The layer of the source images that gl_ViewIndex 0 reads.
    int firstLayer;
} screen;

#endif
