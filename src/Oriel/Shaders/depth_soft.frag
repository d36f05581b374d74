#version 450
#extension GL_GOOGLE_include_directive : require
#include "depth_map.glsl"

// Sums up each 4x4 block of the depth map as a near and a far layer. docs/occlusion.md has the maths.

layout(set = 0, binding = 0) uniform sampler2D depthMap;

layout(push_constant) uniform SoftData {
    ivec4 sizes;  // of the left image, then the right
    int tileWidth;
    float depthMapMetres;
    float rangeMetres;
} soft;

layout(location = 0) out vec4 layers;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    bool right = place.x >= soft.tileWidth;
    ivec2 first = ivec2(right ? soft.tileWidth : 0, 0);
    ivec2 last = first + (right ? soft.sizes.zw : soft.sizes.xy) - 1;

    // Depth that is not trusted hides nothing, so it counts as infinitely far.
    float q[16];
    float nearest = 0.0, farthest = 1e30, mean = 0.0;
    for (int i = 0; i < 16; i++) {
        float red = texelFetch(depthMap, clamp(place + ivec2(i & 3, i >> 2) - 1, first, last), 0).r;
        q[i] = isTrusted(red, soft.depthMapMetres, soft.rangeMetres) ? SOFT_NEAR_METRES / (red * soft.depthMapMetres) : 0.0;
        nearest = max(nearest, q[i]);
        farthest = min(farthest, q[i]);
        mean += q[i] / 16.0;
    }

    vec2 nearSum = vec2(0.0), farSum = vec2(0.0);
    for (int i = 0; i < 16; i++) {
        if (q[i] >= nearest / 1.15) nearSum += vec2(q[i], 1.0);
        if (q[i] <= farthest / 0.85) farSum += vec2(q[i], 1.0);
    }

    bool oneSurface = nearest < 1.15 * farthest;
    float near = oneSurface ? mean : nearSum.x / nearSum.y;
    float far = oneSurface ? mean : farSum.x / farSum.y;
    layers = vec4(near, far, near - mean, near - far);
}
