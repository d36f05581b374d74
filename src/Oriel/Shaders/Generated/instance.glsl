// Generated from the C# types that are marked [Glsl("instance")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_INSTANCE_GLSL
#define GENERATED_INSTANCE_GLSL

// InstanceData. What may differ between the instances of one draw.
struct InstanceData {
    mat4 meshToSpace;
    // The base colour and alpha. A cut-out's alpha is 1 here, because it is folded into its cutoff.
    vec4 color;
    vec3 emissive;
    float opacity;
    float metallic;
    float roughness;
    float glass;
    float cutoff;
};

#endif
