// Generated from the C# types that are marked [Glsl("portal_mask")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_PORTAL_MASK_GLSL
#define GENERATED_PORTAL_MASK_GLSL

// MaskData. One portal as one eye's depth sensor sees it.
struct MaskData {
    // To (u z, v z, z), with u and v running from 0 to 1 over the sensor's image.
    mat4 meshToSensor;
    // The size of that image, as a fraction of the depth map.
    vec2 tileScale;
    // Where that image starts, as a fraction of the depth map's width.
    float tileLeft;
    // The rank of a mask mesh's cut, or 0 for a portal that the main pass tests exactly. A mirrored mesh has -rank - 1.
    int rank;
};

#endif
