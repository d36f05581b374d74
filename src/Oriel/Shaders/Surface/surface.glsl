// The result of a material: everything about one fragment's surface that lighting and coverage need.
#ifndef SURFACE_GLSL
#define SURFACE_GLSL

// The result of an alpha test, anti-aliased.
struct CutOutCoverage {
    float fraction;  // of the pixel that passes the test
    float dither;    // 0 for an edge that is seen sharply, up to 1 for a mean over edges that are too small to see
};

const CutOutCoverage FULL_COVERAGE = CutOutCoverage(1.0, 0.0);

struct Surface {
    vec3 color;
    float alpha;
    vec3 normal;
    float metallic;
    float roughness;
    float ambientOcclusion;  // 1 where nothing blocks indirect light
    vec3 emissive;
    vec3 bakedLight;  // from the light map, and 1 without one
    CutOutCoverage cutOut;
};

#endif
