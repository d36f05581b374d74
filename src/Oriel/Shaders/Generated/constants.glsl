// Generated from the C# types that are marked [Glsl("constants")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_CONSTANTS_GLSL
#define GENERATED_CONSTANTS_GLSL

// ShaderConstants. The numbers that both C# and GLSL depend on. Each has its definition in the type that owns it.
// Reversed Z with an infinite far plane: a depth buffer holds this over the depth in metres.
const float DEPTH_SCALE_METRES = 0.0001;
const uint OCCLUSION_OFF = 1u;
const uint OCCLUSION_HARD = 2u;
const uint OCCLUSION_SOFT = 3u;
const uint OCCLUSION_GUIDED = 5u;
const uint SHOW_PICTURE = 0u;
const uint SHOW_DEPTH = 1u;
const uint SHOW_ENVIRONMENT_DEPTH = 2u;
const uint SHOW_PORTAL_MASK = 3u;
const uint SHOW_STENCIL = 4u;
const uint SHOW_SHADOW_MASK = 6u;
const uint SHOW_CUSTOM_DEPTH = 7u;
// Stands in the place of a tonemap when the grades differ, so that the shader reads it from each grade.
const uint TONEMAP_OF_EACH_GRADE = 15u;
const int MAX_GRADES = 16;
const int CURVE_STEPS = 32;
// The width of the images that hold LUTs.
const int TABLE_ROW_TEXELS = 1024;
// The number of nodes along each side of a baked LUT.
const int BAKED_SIDE = 41;
// The number of cells along each side of an eye's grid of see-through rectangles.
const int CUT_GRID_SIDE = 32;
// The low bits of the portal mask, which hold a mask mesh's depth.
const uint NEARNESS_BITS = 10u;
// The side of the block of depth texels that shares one motion vector.
const float MOTION_BLOCK_TEXELS = 4.0;
const int BLUE_NOISE_SIDE_LOG2 = 6;
const float ALBEDO_TABLE_SIDE = 32.0;
// The number of a material's built-in maps.
const int MAP_COUNT = 6;
// The work group size of skinning.
const uint SKINNING_GROUP_VERTICES = 64u;
// The 32-bit words of a vertex's position, normal and tangent.
const uint SHAPE_WORDS = 6u;

#endif
