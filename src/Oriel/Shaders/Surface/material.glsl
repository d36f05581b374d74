// The built-in material: evaluates glTF's metallic-roughness parameters and textures into a Surface.
#ifndef MATERIAL_GLSL
#define MATERIAL_GLSL

#include "Common/frame.glsl"
#include "Generated/material.glsl"
#include "Surface/surface.glsl"
#include "Surface/varyings.glsl"

layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_COLOR) uniform sampler2D colorMap;
layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_METALLIC_ROUGHNESS) uniform sampler2D metallicRoughnessMap;
layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_NORMAL) uniform sampler2D normalMap;
layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_AMBIENT_OCCLUSION) uniform sampler2D ambientOcclusionMap;
layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_EMISSIVE) uniform sampler2D emissiveMap;
layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_LIGHT) uniform sampler2D lightMap;

// A map's mapping is at the index of its binding.
layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_MAPPINGS) uniform Mappings {
    MappingData mappings[MAP_COUNT];
};

float alphaCutoff() {
    return materialParameters.w;
}

vec2 uvOf(int mapping) {
    if (!MAPPED_UVS)
        return mapping == MATERIAL_BINDING_LIGHT ? secondUv : firstUv;
    vec3 uv = vec3(mappings[mapping].uvSet > 0.0 ? secondUv : firstUv, 1.0);
    return vec2(dot(mappings[mapping].u, uv), dot(mappings[mapping].v, uv));
}

// Tangent-space normal mapping.
vec3 applyNormalMap(vec3 normal) {
    // These guard against a mesh without tangents, and against a texel that is no direction.
    const float MIN_TANGENT_LENGTH_SQUARED = 1e-20;
    const float MIN_NORMAL_LENGTH_SQUARED = 1e-12;

    vec3 texel = texture(normalMap, uvOf(MATERIAL_BINDING_NORMAL)).xyz * 2.0 - 1.0;

    // Interpolation skews the tangent, so it is made perpendicular to the normal again (Gram-Schmidt).
    vec3 tangent = spaceTangent.xyz - normal * dot(normal, spaceTangent.xyz);
    tangent *= inversesqrt(max(dot(tangent, tangent), MIN_TANGENT_LENGTH_SQUARED));

    // A back face has its whole tangent frame negated. The normal already is, and so the bitangent is too.
    vec3 alongTangent = tangent * (gl_FrontFacing ? texel.x : -texel.x);
    vec3 alongBitangent = cross(normal, tangent) * (spaceTangent.w * texel.y);
    vec3 mapped = (alongTangent + alongBitangent) * mappings[MATERIAL_BINDING_NORMAL].strength + normal * texel.z;
    return dot(mapped, mapped) > MIN_NORMAL_LENGTH_SQUARED ? normalize(mapped) : normal;
}

// An anti-aliased step: the fraction of the pixel in which a value is not negative, from its derivatives.
float fractionAboveZero(float value) {
    const float EPSILON = 1e-6;  // lets a constant value of exactly zero pass in full

    float changePerPixel = length(vec2(dFdx(value), dFdy(value)));
    return clamp((value + EPSILON) / max(changePerPixel, EPSILON) + 0.5, 0.0, 1.0);
}

// The alpha test. Mip level 0 of a cut-out's texture holds alpha, and gives a sharp edge. The other levels hold the
// fraction of texels that pass the test, so that hair does not thin out with distance.
CutOutCoverage alphaTest(float texelAlpha, float vertexAlpha, float cutoff) {
    float vertexCoverage = fractionAboveZero(vertexAlpha - cutoff);
    if (!COLOR_MAP)
        return CutOutCoverage(vertexCoverage, 0.0);

    // Towards level 1, the edge moves from an alpha at the cutoff to a fraction of one half.
    float minification = min(textureQueryLod(colorMap, uvOf(MATERIAL_BINDING_COLOR)).x, 1.0);
    float edgeAlpha = texelAlpha - minification * (0.5 - cutoff);
    float sharpCoverage = fractionAboveZero(edgeAlpha * vertexAlpha - cutoff);
    float meanCoverage = texelAlpha * vertexCoverage;
    return CutOutCoverage(mix(sharpCoverage, meanCoverage, minification), minification);
}

Surface builtInMaterial(vec3 normal) {
    vec4 colorTexel = vec4(1.0);
    if (COLOR_MAP)
        colorTexel = texture(colorMap, uvOf(MATERIAL_BINDING_COLOR));

    // glTF packs roughness into green and metallic into blue, and often ambient occlusion into red.
    vec3 packedTexel = vec3(1.0);
    if (METALLIC_ROUGHNESS_MAP)
        packedTexel = texture(metallicRoughnessMap, uvOf(MATERIAL_BINDING_METALLIC_ROUGHNESS)).rgb;

    Surface surface;
    surface.color = surfaceColor.rgb * colorTexel.rgb;
    surface.alpha = surfaceColor.a * colorTexel.a;
    surface.normal = NORMAL_MAP ? applyNormalMap(normal) : normal;

    vec2 metallicRoughness = materialParameters.xy * packedTexel.bg;
    surface.metallic = metallicRoughness.x;
    surface.roughness = metallicRoughness.y;

    surface.ambientOcclusion = 1.0;
    if (AMBIENT_OCCLUSION_MAP) {
        float texel =
            PACKED_OCCLUSION ? packedTexel.r : texture(ambientOcclusionMap, uvOf(MATERIAL_BINDING_AMBIENT_OCCLUSION)).r;
        surface.ambientOcclusion = max(mix(1.0, texel, mappings[MATERIAL_BINDING_AMBIENT_OCCLUSION].strength), 0.0);
    }

    vec3 emissiveTexel = EMISSIVE_MAP ? texture(emissiveMap, uvOf(MATERIAL_BINDING_EMISSIVE)).rgb : vec3(1.0);
    surface.emissive = emissiveAndOpacity.rgb * emissiveTexel;

    surface.bakedLight = vec3(1.0);
    if (LIGHT_MAP)
        surface.bakedLight =
            texture(lightMap, uvOf(MATERIAL_BINDING_LIGHT)).rgb * mappings[MATERIAL_BINDING_LIGHT].strength;

    surface.cutOut = FULL_COVERAGE;
    if (CUT_OUT)
        surface.cutOut = alphaTest(colorTexel.a, surfaceColor.a, alphaCutoff());
    return surface;
}

#endif
