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

layout(set = 0, binding = 4) readonly buffer Lights {
    LightData lights[];
};
layout(set = 0, binding = 11) readonly buffer Shadows {
    ShadowData shadows[];
};
layout(set = 0, binding = 12) uniform sampler2DArrayShadow shadowMaps;

// The sampler has one level, and GLSL has no textureLod for it.
float compared(vec2 uv, float layer, float depth) {
    return textureGrad(shadowMaps, vec4(uv, layer, depth), vec2(0.0), vec2(0.0));
}

// A (1, 2, 1) filter each way over bilinear comparisons, folded into four of them.
float filteredShadow(vec3 place, float layer) {
    vec2 texel = place.xy / pass.shadowTexelSize + 0.5, corner = floor(texel), within = texel - corner;
    vec2 lowWeight = 3.0 - 2.0 * within, highWeight = 1.0 + 2.0 * within;
    vec2 low = (corner - 1.5 + (2.0 - within) / lowWeight) * pass.shadowTexelSize,
         high = (corner + 0.5 + within / highWeight) * pass.shadowTexelSize;
    float depth = max(place.z, 0.0);
    return (lowWeight.y
                * (lowWeight.x * compared(low, layer, depth)
                   + highWeight.x * compared(vec2(high.x, low.y), layer, depth))
            + highWeight.y
                  * (lowWeight.x * compared(vec2(low.x, high.y), layer, depth)
                     + highWeight.x * compared(high, layer, depth)))
           / 16.0;
}

// A sloping surface would shadow itself within the filter's width, so it is lifted by as much as the slope needs.
vec3 liftPerTexelMetre(vec3 normal, vec3 toLight) {
    float nl = dot(normal, toLight);
    return normal * (0.3 + 1.3 * sqrt(max(1.0 - nl * nl, 0.0)));
}

// `shares` holds how much is lit, and how much no map has decided yet. A map decides all that it holds, fading out at
// its rim.
void consult(ShadowData map, vec4 place, inout vec2 shares) {
    vec2 apart = abs(place.xy - map.centre);
    float share = shares.y * clamp((map.radius - max(apart.x, apart.y)) * map.sharpness, 0.0, 1.0);
    if (place.w > 0.0 && share > 0.0)
        shares += share * vec2(filteredShadow(place.xyz, map.layer), -1.0);
}

float throughMaps(int first, int end, vec3 position, vec3 lift, vec2 shares) {
    for (int i = first; i < end && shares.y > 0.0; i++) {
        vec4 place = shadows[i].spaceToMap * vec4(position, 1.0);
        place += shadows[i].spaceToMap * vec4(lift * (shadows[i].texelMetres * max(place.w, 0.0)), 0.0);
        consult(shadows[i], vec4(place.xyz / place.w, place.w), shares);
    }
    return shares.x + shares.y;
}

// The share of a light that reaches a point.
float shadowOf(int light, vec3 position, vec3 normal, vec3 toLight) {
    int first = lights[light].firstShadow;
    return throughMaps(
        first, first + lights[light].shadowCount, position, liftPerTexelMetre(normal, toLight), vec2(0.0, 1.0));
}

float sunShadow(vec3 position, vec3 normal) {
    vec3 lift = liftPerTexelMetre(normal, view.sun.toLight);
    vec2 shares = vec2(0.0, 1.0);
    consult(
        view.sun.nearest,
        vec4((view.sun.nearest.spaceToMap * vec4(position + lift * view.sun.nearest.texelMetres, 1.0)).xyz, 1.0),
        shares);
    if (shares.y == 0.0)
        return shares.x;
    return throughMaps(view.sun.firstShadow + 1, view.sun.firstShadow + view.sun.shadowCount, position, lift, shares);
}
