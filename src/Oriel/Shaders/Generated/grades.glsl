// Generated from the C# types that are marked [Glsl("grades")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_GRADES_GLSL
#define GENERATED_GRADES_GLSL

// TableData. Where one of a user's LUTs is in the image that holds them all, and the colours that it covers.
struct TableData {
    // The colour of its first node.
    vec3 domainMin;
    int firstTexel;
    vec3 nodesPerUnit;
    // The number of nodes along a side. It is zero if there is no such table.
    int size;
};

// GradeData. One of the frame's grades.
struct GradeData {
    // The user's 1D LUT.
    TableData curves;
    // The user's 3D LUT.
    TableData cube;
    // A linear factor.
    float exposure;
    // Where its baked LUT starts. It is negative if nothing is adjusted.
    int firstBakedTexel;
    float vignette;
    uint tonemap;
    float lutStrength;
    float grain;
    int dither;
    uint grainSeed;
};

#endif
