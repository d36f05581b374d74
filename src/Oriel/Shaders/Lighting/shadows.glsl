// Shadow-map lookups, with percentage-closer filtering (PCF) and a normal offset.
//
// A light has a list of maps: the cascades of a directional light, the six faces of a point light, or one map for a
// narrow spot light. One loop serves all three. A "shadow factor" is 1 where a point is lit and 0 where it is not.
#ifndef SHADOWS_GLSL
#define SHADOWS_GLSL

#include "Common/frame.glsl"
#include "Lighting/lights.glsl"

layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_SHADOWS) readonly buffer Shadows {
    ShadowData shadows[];
};
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_SHADOW_ATLAS) uniform sampler2DArrayShadow shadowAtlas;

// One bilinear comparison. GLSL has no textureLod for this sampler type, so zero gradients select its only level.
float shadowTap(vec2 uv, float layer, float depth) {
    return textureGrad(shadowAtlas, vec4(uv, layer, depth), vec2(0.0), vec2(0.0));
}

// PCF with a (1, 2, 1) tent over 3x3 bilinear comparisons, folded into four taps by weighting and shifting them
// (Castaño, "Shadow Mapping Summary, Part 1", 2013).
float filterShadow(vec3 uvAndDepth, float layer) {
    const float TOTAL_WEIGHT = 16.0;

    vec2 texel = uvAndDepth.xy / pass.shadowTexelSize + 0.5;
    vec2 corner = floor(texel);
    vec2 fraction = texel - corner;
    vec2 lowWeight = 3.0 - 2.0 * fraction;
    vec2 highWeight = 1.0 + 2.0 * fraction;
    vec2 lowUv = (corner - 1.5 + (2.0 - fraction) / lowWeight) * pass.shadowTexelSize;
    vec2 highUv = (corner + 0.5 + fraction / highWeight) * pass.shadowTexelSize;
    float depth = max(uvAndDepth.z, 0.0);

    float lowRow = lowWeight.x * shadowTap(lowUv, layer, depth);
    lowRow += highWeight.x * shadowTap(vec2(highUv.x, lowUv.y), layer, depth);
    float highRow = lowWeight.x * shadowTap(vec2(lowUv.x, highUv.y), layer, depth);
    highRow += highWeight.x * shadowTap(highUv, layer, depth);
    return (lowWeight.y * lowRow + highWeight.y * highRow) / TOTAL_WEIGHT;
}

// The normal offset against shadow acne, in shadow-map texels. A surface that slopes away from the light would shadow
// itself within the filter's width, so the offset grows with the sine of that angle.
vec3 normalOffsetTexels(vec3 normal, vec3 toLight) {
    const float CONSTANT_TEXELS = 0.3;
    const float SLOPE_TEXELS = 1.3;

    float nDotL = dot(normal, toLight);
    float sine = sqrt(max(1.0 - nDotL * nDotL, 0.0));
    return normal * (CONSTANT_TEXELS + SLOPE_TEXELS * sine);
}

// A shadow factor that is being blended together from a light's maps, finest first.
struct ShadowBlend {
    float lit;
    float remainingWeight;  // what no map has covered yet
};

const ShadowBlend EMPTY_BLEND = ShadowBlend(0.0, 1.0);

// A map takes all of the remaining weight inside its square, and less towards the border, so cascades cross-fade.
// `clipW` is negative behind a point or spot light's map.
void blendMap(ShadowData map, vec3 uvAndDepth, float clipW, inout ShadowBlend blend) {
    vec2 fromCentre = abs(uvAndDepth.xy - map.centre);
    float toBorder = map.radius - max(fromCentre.x, fromCentre.y);
    float weight = blend.remainingWeight * clamp(toBorder * map.sharpness, 0.0, 1.0);
    if (clipW > 0.0 && weight > 0.0) {
        vec2 change = weight * vec2(filterShadow(uvAndDepth, map.layer), -1.0);
        blend.lit += change.x;
        blend.remainingWeight += change.y;
    }
}

// Blends in the maps from `first` up to `end`, and returns the shadow factor. What no map covers is lit.
float blendMaps(int first, int end, vec3 position, vec3 offsetTexels, ShadowBlend blend) {
    for (int i = first; i < end && blend.remainingWeight > 0.0; i++) {
        vec4 inMap = shadows[i].spaceToMap * vec4(position, 1.0);

        // Under a perspective projection, a texel grows with the distance w.
        float texelMetres = shadows[i].texelMetres * max(inMap.w, 0.0);
        inMap += shadows[i].spaceToMap * vec4(offsetTexels * texelMetres, 0.0);
        blendMap(shadows[i], inMap.xyz / inMap.w, inMap.w, blend);
    }
    return blend.lit + blend.remainingWeight;
}

float shadowFactor(int light, vec3 position, vec3 normal, vec3 toLight) {
    int first = lights[light].firstShadow;
    int end = first + lights[light].shadowCount;
    return blendMaps(first, end, position, normalOffsetTexels(normal, toLight), EMPTY_BLEND);
}

// The fast path for the sun. Its first cascade, which covers most fragments, is orthographic and in the uniforms.
float sunShadowFactor(vec3 position, vec3 normal) {
    vec3 offsetTexels = normalOffsetTexels(normal, view.sun.toLight);
    vec3 offsetPosition = position + offsetTexels * view.sun.firstCascade.texelMetres;
    vec3 uvAndDepth = (view.sun.firstCascade.spaceToMap * vec4(offsetPosition, 1.0)).xyz;

    ShadowBlend blend = EMPTY_BLEND;
    blendMap(view.sun.firstCascade, uvAndDepth, 1.0, blend);
    if (blend.remainingWeight == 0.0)
        return blend.lit;

    int end = view.sun.firstShadow + view.sun.shadowCount;
    return blendMaps(view.sun.firstShadow + 1, end, position, offsetTexels, blend);
}

#endif
