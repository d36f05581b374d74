// The built-in material: evaluates glTF's metallic-roughness parameters and textures into a Surface.
#ifndef MATERIAL_GLSL
#define MATERIAL_GLSL

#include "Common/frame.glsl"
#include "Surface/surface.glsl"
#include "Surface/varyings.glsl"

layout(set = 1, binding = 0) uniform sampler2D colorMap;
layout(set = 1, binding = 1) uniform sampler2D metallicRoughnessMap;
layout(set = 1, binding = 2) uniform sampler2D normalMap;
layout(set = 1, binding = 3) uniform sampler2D ambientOcclusionMap;
layout(set = 1, binding = 4) uniform sampler2D emissiveMap;
layout(set = 1, binding = 5) uniform sampler2D lightMap;

// How one texture is applied: the two rows of its UV transform, which UV set it reads, and its strength.
struct MappingData {
    vec3 u;
    float uvSet;
    vec3 v;
    float strength;
};

layout(set = 1, binding = 6) uniform Mappings {
    MappingData mappings[6];
};

// The indices of `mappings`, which are in the order of the textures' bindings.
const int COLOR_MAPPING = 0;
const int METALLIC_ROUGHNESS_MAPPING = 1;
const int NORMAL_MAPPING = 2;
const int AMBIENT_OCCLUSION_MAPPING = 3;
const int EMISSIVE_MAPPING = 4;
const int LIGHT_MAPPING = 5;

float alphaCutoff() {
    return materialParameters.w;
}

vec2 uvOf(int mapping) {
    if (!MAPPED_UVS)
        return mapping == LIGHT_MAPPING ? secondUv : firstUv;
    vec3 uv = vec3(mappings[mapping].uvSet > 0.0 ? secondUv : firstUv, 1.0);
    return vec2(dot(mappings[mapping].u, uv), dot(mappings[mapping].v, uv));
}

// Tangent-space normal mapping.
vec3 applyNormalMap(vec3 normal) {
    // These guard against a mesh without tangents, and against a texel that is no direction.
    const float MIN_TANGENT_LENGTH_SQUARED = 1e-20;
    const float MIN_NORMAL_LENGTH_SQUARED = 1e-12;

    vec3 texel = texture(normalMap, uvOf(NORMAL_MAPPING)).xyz * 2.0 - 1.0;

    // Interpolation skews the tangent, so it is made perpendicular to the normal again (Gram-Schmidt).
    vec3 tangent = spaceTangent.xyz - normal * dot(normal, spaceTangent.xyz);
    tangent *= inversesqrt(max(dot(tangent, tangent), MIN_TANGENT_LENGTH_SQUARED));

    // A back face has its whole tangent frame negated. The normal already is, and so the bitangent is too.
    vec3 alongTangent = tangent * (gl_FrontFacing ? texel.x : -texel.x);
    vec3 alongBitangent = cross(normal, tangent) * (spaceTangent.w * texel.y);
    vec3 mapped = (alongTangent + alongBitangent) * mappings[NORMAL_MAPPING].strength + normal * texel.z;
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
    float minification = min(textureQueryLod(colorMap, uvOf(COLOR_MAPPING)).x, 1.0);
    float edgeAlpha = texelAlpha - minification * (0.5 - cutoff);
    float sharpCoverage = fractionAboveZero(edgeAlpha * vertexAlpha - cutoff);
    float meanCoverage = texelAlpha * vertexCoverage;
    return CutOutCoverage(mix(sharpCoverage, meanCoverage, minification), minification);
}

Surface builtInMaterial(vec3 normal) {
    vec4 colorTexel = vec4(1.0);
    if (COLOR_MAP)
        colorTexel = texture(colorMap, uvOf(COLOR_MAPPING));

    // glTF packs roughness into green and metallic into blue, and often ambient occlusion into red.
    vec3 packedTexel = vec3(1.0);
    if (METALLIC_ROUGHNESS_MAP)
        packedTexel = texture(metallicRoughnessMap, uvOf(METALLIC_ROUGHNESS_MAPPING)).rgb;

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
            PACKED_OCCLUSION ? packedTexel.r : texture(ambientOcclusionMap, uvOf(AMBIENT_OCCLUSION_MAPPING)).r;
        surface.ambientOcclusion = max(mix(1.0, texel, mappings[AMBIENT_OCCLUSION_MAPPING].strength), 0.0);
    }

    vec3 emissiveTexel = EMISSIVE_MAP ? texture(emissiveMap, uvOf(EMISSIVE_MAPPING)).rgb : vec3(1.0);
    surface.emissive = emissiveAndOpacity.rgb * emissiveTexel;

    surface.bakedLight = vec3(1.0);
    if (LIGHT_MAP)
        surface.bakedLight = texture(lightMap, uvOf(LIGHT_MAPPING)).rgb * mappings[LIGHT_MAPPING].strength;

    surface.cutOut = FULL_COVERAGE;
    if (CUT_OUT)
        surface.cutOut = alphaTest(colorTexel.a, surfaceColor.a, alphaCutoff());
    return surface;
}

#endif
