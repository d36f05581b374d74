// Generated from the C# types that are marked [Glsl("features")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_FEATURES_GLSL
#define GENERATED_FEATURES_GLSL

layout(constant_id = 0) const uint FEATURES_0 = 0u;

// DrawFeatures. The parts of the surface shader that depend on how a pass draws the surface.
const bool BLENDED = (FEATURES_0 & 0x200u) != 0u;
// Alpha sets the number of samples that are covered.
const bool DITHERED = (FEATURES_0 & 0x400u) != 0u;
// Fragments behind the second depth buffer are discarded.
const bool CUSTOM_DEPTH = (FEATURES_0 & 0x800u) != 0u;
const bool READS_SHADOW_MASK = (FEATURES_0 & 0x1000u) != 0u;
const bool IN_SHADOW_MAP = (FEATURES_0 & 0x2000u) != 0u;
// The occlusion mode.
const uint OCCLUSION = (FEATURES_0 >> 24) & 0xFu;

layout(constant_id = 1) const uint FEATURES_1 = 0u;

// LightingFeatures. The parts of the lighting shader that a scene needs.
const bool SHADOWS = (FEATURES_1 & 0x1000u) != 0u;
// Some lights are looked up in a grid.
const bool CLUSTERS = (FEATURES_1 & 0x2000u) != 0u;
// Image-based lighting.
const bool SKYLIGHT = (FEATURES_1 & 0x4000u) != 0u;
const bool FOG = (FEATURES_1 & 0x8000u) != 0u;
// Some lights other than the sun are visited by every fragment.
const bool OTHER_LIGHTS = (FEATURES_1 & 0x10000u) != 0u;
// Some lights are spot lights.
const bool CONES = (FEATURES_1 & 0x20000u) != 0u;
// Some space's first light is directional.
const bool SUN = (FEATURES_1 & 0x40000u) != 0u;

// MapFeatures. The parts of the surface shader that a material's textures switch on.
// Some map has a UV transform, or lies on another UV set than is usual for it.
const bool MAPPED_UVS = (FEATURES_0 & 0x8000u) != 0u;
const bool COLOR_MAP = (FEATURES_0 & 0x10000u) != 0u;
const bool METALLIC_ROUGHNESS_MAP = (FEATURES_0 & 0x20000u) != 0u;
const bool NORMAL_MAP = (FEATURES_0 & 0x40000u) != 0u;
const bool AMBIENT_OCCLUSION_MAP = (FEATURES_0 & 0x80000u) != 0u;
const bool EMISSIVE_MAP = (FEATURES_0 & 0x100000u) != 0u;
const bool LIGHT_MAP = (FEATURES_0 & 0x200000u) != 0u;
const bool ANY_MAP = (FEATURES_0 & 0x3F0000u) != 0u;
// One texture holds ambient occlusion, roughness and metalness, as glTF exporters arrange.
const bool PACKED_OCCLUSION = (FEATURES_0 & 0x400000u) != 0u;

// PassFeatures. The parts of a shader that are the same for a whole pass.
// The tonemap, if all grades have the same.
const uint TONEMAP = (FEATURES_1 >> 0) & 0xFu;
// The debug view.
const uint SHOW = (FEATURES_1 >> 4) & 0xFu;
// Some grade is more than an exposure and a tonemap.
const bool FULL_GRADE = (FEATURES_1 & 0x100u) != 0u;
// The shader writes HDR colour, and a later subpass or pass grades it.
const bool GRADED_LATER = (FEATURES_1 & 0x200u) != 0u;
// All spaces have the same grade.
const bool ONE_GRADE = (FEATURES_1 & 0x400u) != 0u;
// The base-2 logarithm of the MSAA sample count.
const uint SAMPLE_COUNT_LOG2 = (FEATURES_1 >> 28) & 0x7u;

// SurfaceFeatures. The parts of the surface shader that a material and its object switch on.
const bool UNLIT = (FEATURES_0 & 0x1u) != 0u;
// Alpha testing, anti-aliased through the sample mask.
const bool CUT_OUT = (FEATURES_0 & 0x2u) != 0u;
// The material's own alpha counts.
const bool USES_ALPHA = (FEATURES_0 & 0x4u) != 0u;
const bool GLASS = (FEATURES_0 & 0x8u) != 0u;
const bool ADDITIVE = (FEATURES_0 & 0x10u) != 0u;
// The object has a height, near or rim fade.
const bool FADES = (FEATURES_0 & 0x20u) != 0u;
// The object has one shadow value, and reads no shadow map.
const bool UNIFORM_SHADOW = (FEATURES_0 & 0x40u) != 0u;
const bool POINTS = (FEATURES_0 & 0x80u) != 0u;
// Some of the mesh has no normals, so the shader derives them from its faces.
const bool FLAT_FACES = (FEATURES_0 & 0x100u) != 0u;

#endif
