// The inputs and the history reprojection of the three passes of `refined` occlusion: depth_clean.frag,
// depth_motion.frag and depth_refine.frag. Each runs once for each eye of a new depth image.
// Positions are in texels of the whole depth map, which holds both eyes.
#ifndef REFINE_PASS_GLSL
#define REFINE_PASS_GLSL

#include "EnvironmentDepth/refined_depth.glsl"
#include "Generated/depth_refine.glsl"

layout(set = 0, binding = REFINE_BINDING_SOURCE) uniform sampler2D source;
// The refined image of the previous depth image.
layout(set = 0, binding = REFINE_BINDING_HISTORY) uniform sampler2D history;

// Where a point was in the previous depth image, if only the head has moved.
struct Reprojection {
    vec2 position;
    float q;
};

ivec2 clampToEye(ivec2 texel) {
    return clamp(texel, refine.firstTexel, refine.lastTexel);
}

// Reads the source at an offset from this fragment.
vec4 sourceAt(ivec2 offset) {
    return texelFetch(source, clampToEye(ivec2(gl_FragCoord.xy) + offset), 0);
}

// The offset of tap `index` in a square kernel with an odd `side`, counted row by row.
ivec2 kernelOffset(int index, int side) {
    return ivec2(index % side - side / 2, index / side - side / 2);
}

// A weighted mean is accumulated in one vector, by adding up vec2(value, 1.0) * weight.
float weightedMean(vec2 sums) {
    return sums.x / sums.y;
}

Reprojection reproject(vec2 position, float q) {
    const float MIN_DIVISOR = 1e-6;  // for a point that was behind the sensor

    vec2 eyeOrigin = vec2(refine.firstTexel);
    vec4 projected = refine.toHistory * vec4(position - eyeOrigin, 1.0, max(q, 0.0));
    vec3 previous = vec3(projected.xy + eyeOrigin * projected.z, projected.w) / max(projected.z, MIN_DIVISOR);
    return Reprojection(previous.xy, previous.z);
}

bool hasHistoryAt(vec2 position) {
    return refine.hasHistory != 0 && all(greaterThan(position, vec2(refine.firstTexel)))
           && all(lessThan(position, vec2(refine.lastTexel) + 1.0));
}

vec2 historyGatherUv(vec2 position) {
    return gatherCorner(position) / vec2(textureSize(history, 0));
}

// The history's margins around a position, as signed distances to the edge of the surface at `q`: positive for a
// texel that was on that surface, and negative for one that was not.
vec4 signedHistoryMargins(vec2 position, float q, float tolerance) {
    vec2 uv = historyGatherUv(position);
    vec4 wasOnSurface = step(abs(textureGather(history, uv, 0) - q), vec4(tolerance));
    vec4 margins = textureGather(history, uv, 1);
    return (2.0 * wasOnSurface - 1.0) * margins;
}

#endif
