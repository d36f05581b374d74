// The lights of all spaces, and their shadows. docs/shading.md has the maths.

struct LightData {
    vec3 position;
    float inverseRangeSquared;
    vec3 radiance;
    float isLocal;
    vec3 direction;
    float coneScale;
    float coneOffset;
    int firstShadow;
    int shadowCount;
    int unused;
};

struct ShadowData {
    mat4 spaceToMap;
    vec2 centre;
    float radius;
    float sharpness;
    float layer;
    float texelMetres;
    vec2 unused;
};

layout(set = 0, binding = 4) readonly buffer Lights { LightData lights[]; };
layout(set = 0, binding = 11) readonly buffer Shadows { ShadowData shadows[]; };
layout(set = 0, binding = 12) uniform sampler2DArrayShadow shadowMaps;

// The sampler has one level, and GLSL has no textureLod for it.
float compared(vec2 uv, float layer, float depth) {
    return textureGrad(shadowMaps, vec4(uv, layer, depth), vec2(0.0), vec2(0.0));
}

// A (1, 2, 1) filter each way over bilinear comparisons, folded into four of them.
float filteredShadow(vec3 place, float layer) {
    vec2 texel = place.xy / pass.shadowTexelSize + 0.5, corner = floor(texel), within = texel - corner;
    vec2 lowWeight = 3.0 - 2.0 * within, highWeight = 1.0 + 2.0 * within;
    vec2 low = (corner - 1.5 + (2.0 - within) / lowWeight) * pass.shadowTexelSize, high = (corner + 0.5 + within / highWeight) * pass.shadowTexelSize;
    float depth = max(place.z, 0.0);
    return (lowWeight.y * (lowWeight.x * compared(low, layer, depth) + highWeight.x * compared(vec2(high.x, low.y), layer, depth))
          + highWeight.y * (lowWeight.x * compared(vec2(low.x, high.y), layer, depth) + highWeight.x * compared(high, layer, depth))) / 16.0;
}

// The share of a light that reaches a point. The first of its maps that holds the point decides, fading into the next.
float shadowOf(int light, vec3 position, vec3 normal, vec3 toLight) {
    // A sloping surface would shadow itself within the filter's width, so it is lifted by as much as the slope needs.
    float nl = dot(normal, toLight), liftTexels = 0.3 + 1.3 * sqrt(max(1.0 - nl * nl, 0.0));
    float lit = 0.0, undecided = 1.0;
    int first = lights[light].firstShadow, end = first + lights[light].shadowCount;
    for (int i = first; i < end; i++) {
        vec4 place = shadows[i].spaceToMap * vec4(position, 1.0);
        place += shadows[i].spaceToMap * vec4(normal * (liftTexels * shadows[i].texelMetres * max(place.w, 0.0)), 0.0);
        place.xyz /= place.w;
        vec2 apart = abs(place.xy - shadows[i].centre);
        float share = undecided * clamp((shadows[i].radius - max(apart.x, apart.y)) * shadows[i].sharpness, 0.0, 1.0);
        if (place.w > 0.0 && share > 0.0) {
            lit += share * filteredShadow(place.xyz, shadows[i].layer);
            undecided -= share;
        }
    }
    return lit + undecided;
}
