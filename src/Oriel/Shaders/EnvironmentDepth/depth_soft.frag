// The pre-pass of `soft` occlusion: reduces the 4x4 block around each depth texel to a near and a far layer.
// docs/occlusion.md has the maths.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "EnvironmentDepth/depth_map.glsl"
#include "Generated/depth_soft.glsl"
#include "Portable/depth_test.glsl"

layout(set = 0, binding = SOFT_BINDING_DEPTH_MAP) uniform sampler2D depthMap;

layout(location = 0) out vec4 outLayers;

void main() {
    ivec2 centre = ivec2(gl_FragCoord.xy);
    bool isRightEye = centre.x >= soft.tileWidth;
    ivec2 firstTexel = ivec2(isRightEye ? soft.tileWidth : 0, 0);
    ivec2 lastTexel = firstTexel + (isRightEye ? soft.rightSize : soft.leftSize) - 1;

    float metres[16];
    for (int i = 0; i < 16; i++) {
        ivec2 texel = clamp(centre + ivec2(i & 3, i >> 2) - 1, firstTexel, lastTexel);
        float red = texelFetch(depthMap, texel, 0).r;
        metres[i] = trustedMetres(red, soft.depthMapMetres, soft.rangeMetres);
    }
    outLayers = softLayers(metres);
}
