// Generated from the C# types that are marked [Glsl("material")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_MATERIAL_GLSL
#define GENERATED_MATERIAL_GLSL

// MappingData. How one of a material's maps lies on a mesh.
struct MappingData {
    // The row of the UV transform that gives u.
    vec3 u;
    // 0 for the first UV set, and 1 for the second.
    float uvSet;
    vec3 v;
    float strength;
};

#endif
