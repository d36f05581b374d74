// Generated from the C# types that are marked [Glsl("lights")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_LIGHTS_GLSL
#define GENERATED_LIGHTS_GLSL

// LightData. A directional, point or spot light. docs/shading.md has the formulas, which follow KHR_lights_punctual.
struct LightData {
    vec3 position;
    // 0 for a light with no range.
    float inverseRangeSquared;
    // Colour times intensity.
    vec3 radiance;
    // 1 for a point or spot light, and 0 for a directional one.
    float isLocal;
    // The way in which the light travels.
    vec3 direction;
    // A spot light fades as cosine * scale + offset. Other lights have a scale of 0 and an offset of 1.
    float coneScale;
    float coneOffset;
    // The index of its first shadow map.
    int firstShadow;
    int shadowCount;
    int padding;
};

#endif
