// The built-in material: glTF's metallic-roughness model. A material is one function that returns a Surface.

struct Surface {
    vec3 color;
    float alpha;
    vec3 normal;
    float metallic;
    float roughness;
    float ambientShare;
    vec3 emissive;
    vec3 bakedLight;
    vec2 cutOut;  // the share of the pixel that a cut-out keeps, and how far that is a mean over edges too small to see
};

layout(set = 1, binding = 0) uniform sampler2D colorMap;
layout(set = 1, binding = 1) uniform sampler2D metallicRoughnessMap;
layout(set = 1, binding = 2) uniform sampler2D normalMap;
layout(set = 1, binding = 3) uniform sampler2D ambientOcclusionMap;
layout(set = 1, binding = 4) uniform sampler2D emissiveMap;
layout(set = 1, binding = 5) uniform sampler2D lightMap;

struct MappingData {
    vec3 u;
    float uvSet;
    vec3 v;
    float strength;
};

layout(set = 1, binding = 6) uniform Mappings {
    MappingData mappings[6];
};

vec2 uvOf(int map) {
    if (!MAPPED_UVS)
        return map == 5 ? secondUv : firstUv;
    vec3 uv = vec3(mappings[map].uvSet > 0.0 ? secondUv : firstUv, 1.0);
    return vec2(dot(mappings[map].u, uv), dot(mappings[map].v, uv));
}

vec3 mappedNormal(vec3 normal) {
    vec3 texel = texture(normalMap, uvOf(2)).xyz * 2.0 - 1.0;

    // The back of a surface has the whole frame turned round.
    vec3 tangent = spaceTangent.xyz - normal * dot(normal, spaceTangent.xyz);
    tangent *= inversesqrt(max(dot(tangent, tangent), 1e-20));
    vec3 bent = (tangent * (gl_FrontFacing ? texel.x : -texel.x) + cross(normal, tangent) * (spaceTangent.w * texel.y))
                    * mappings[2].strength
                + normal * texel.z;
    return dot(bent, bent) > 1e-12 ? normalize(bent) : normal;
}

// The share of the pixel in which a value is not negative.
float shareAboveZero(float value) {
    return clamp((value + 1e-6) / max(length(vec2(dFdx(value), dFdy(value))), 1e-6) + 0.5, 0.0, 1.0);
}

// The first mip level holds alpha, and the others the share of it that reaches the cutoff.
vec2 cutOut(float texelAlpha, float vertexAlpha, float cutoff) {
    float kept = shareAboveZero(vertexAlpha - cutoff);
    if (!COLOR_MAP)
        return vec2(kept, 0.0);
    float minified = min(textureQueryLod(colorMap, uvOf(0)).x, 1.0);
    return vec2(
        mix(shareAboveZero((texelAlpha - minified * (0.5 - cutoff)) * vertexAlpha - cutoff),
            texelAlpha * kept,
            minified),
        minified);
}

Surface material(vec3 normal) {
    vec4 texel = COLOR_MAP ? texture(colorMap, uvOf(0)) : vec4(1.0);
    vec3 finishTexel = METALLIC_ROUGHNESS_MAP ? texture(metallicRoughnessMap, uvOf(1)).rgb : vec3(1.0);
    vec2 metallicRoughness = finish.xy * finishTexel.bg;
    return Surface(
        surfaceColor.rgb * texel.rgb,
        surfaceColor.a * texel.a,
        NORMAL_MAP ? mappedNormal(normal) : normal,
        metallicRoughness.x,
        metallicRoughness.y,
        AMBIENT_OCCLUSION_MAP ? max(
            mix(1.0, PACKED_OCCLUSION ? finishTexel.r : texture(ambientOcclusionMap, uvOf(3)).r, mappings[3].strength),
            0.0)
                              : 1.0,
        emissiveAndOpacity.rgb * (EMISSIVE_MAP ? texture(emissiveMap, uvOf(4)).rgb : vec3(1.0)),
        LIGHT_MAP ? texture(lightMap, uvOf(5)).rgb * mappings[5].strength : vec3(1.0),
        CUT_OUT ? cutOut(texel.a, surfaceColor.a, finish.w) : vec2(1.0, 0.0));
}
