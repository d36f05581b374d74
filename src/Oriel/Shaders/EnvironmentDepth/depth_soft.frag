#version 450
#extension GL_GOOGLE_include_directive : require
#include "EnvironmentDepth/depth_map.glsl"

// Sums up each 4x4 block of the depth map as a near and a far layer. docs/occlusion.md has the maths.

layout(set = 0, binding = 0) uniform sampler2D depthMap;

// clang-format off
layout(push_constant) uniform SoftData {
    ivec4 sizes;  // of the left image, then the right
    int tileWidth;
    float depthMapMetres;
    float rangeMetres;
} soft;
// clang-format on

layout(location = 0) out vec4 layers;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    bool right = place.x >= soft.tileWidth;
    ivec2 first = ivec2(right ? soft.tileWidth : 0, 0);
    ivec2 last = first + (right ? soft.sizes.zw : soft.sizes.xy) - 1;

    float metres[16];
    for (int i = 0; i < 16; i++)
        metres[i] = trustedMetres(
            texelFetch(depthMap, clamp(place + ivec2(i & 3, i >> 2) - 1, first, last), 0).r,
            soft.depthMapMetres,
            soft.rangeMetres);
    layers = softLayers(metres);
}
