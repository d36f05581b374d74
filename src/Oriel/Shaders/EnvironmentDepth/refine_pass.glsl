// What the three passes that refine a depth image share. Each is drawn once for each eye.
#include "EnvironmentDepth/refined_depth.glsl"

layout(set = 0, binding = 0) uniform sampler2D source;
layout(set = 0, binding = 1) uniform sampler2D earlier;  // the refined image before this one

// clang-format off
layout(push_constant) uniform RefineData {
    mat4 toEarlier;  // from (x, y, 1, q), with x and y in texels, to the same in the depth image before, up to scale
    ivec2 first;     // this eye's texels
    ivec2 last;
    float depthMapMetres;
    float rangeMetres;
    int hasHistory;
    int stride;  // how many texels make one of a headset's
} refine;
// clang-format on

vec4 sourceAt(ivec2 offset) {
    return texelFetch(source, clamp(ivec2(gl_FragCoord.xy) + offset, refine.first, refine.last), 0);
}

// Where a point at that place with that q was in the image before: its place, and its q there.
vec3 inEarlier(vec2 place, float q) {
    vec4 moved = refine.toEarlier * vec4(place - vec2(refine.first), 1.0, max(q, 0.0));
    return vec3(moved.xy + vec2(refine.first) * moved.z, moved.w) / max(moved.z, 1e-6);
}

bool wasInView(vec2 place) {
    return refine.hasHistory != 0 && all(greaterThan(place, vec2(refine.first)))
           && all(lessThan(place, vec2(refine.last) + 1.0));
}

// Where to gather the four texels around a place.
vec2 cornerOf(vec2 place) {
    return (floor(place - 0.5) + 1.0) / vec2(textureSize(earlier, 0));
}

// The margins of the four texels around a place in the image before, negated where a texel was not within `same` of
// that q.
vec4 earlierMargins(vec2 place, float q, float same) {
    vec4 signs = 2.0 * step(abs(textureGather(earlier, cornerOf(place), 0) - q), vec4(same)) - 1.0;
    return signs * textureGather(earlier, cornerOf(place), 1);
}
