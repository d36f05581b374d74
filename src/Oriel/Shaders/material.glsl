// The built-in material: glTF's metallic-roughness model. A material is one function that returns a Surface.

struct Surface {
    vec3 color;
    float alpha;
    vec3 normal;
    float metallic;
    float roughness;
    float ambientShare;
    vec3 emissive;
};

layout(set = 1, binding = 0) uniform sampler2D colorMap;
layout(set = 1, binding = 1) uniform sampler2D metallicRoughnessMap;
layout(set = 1, binding = 2) uniform sampler2D normalMap;
layout(set = 1, binding = 3) uniform sampler2D ambientOcclusionMap;
layout(set = 1, binding = 4) uniform sampler2D emissiveMap;

// The tangents come from how position and UV change across the pixel, so the mesh needs none.
vec3 mappedNormal(vec3 normal, vec3 position, vec2 uv, float scale) {
    vec3 texel = texture(normalMap, uv).xyz * 2.0 - 1.0;
    vec3 stepX = dFdx(position), stepY = dFdy(position);
    vec2 uvX = dFdx(uv), uvY = dFdy(uv);
    float handedness = uvX.x * uvY.y - uvX.y * uvY.x < 0.0 ? -1.0 : 1.0;
    vec3 alongU = (stepX * uvY.y - stepY * uvX.y) * handedness, againstV = (stepX * uvY.x - stepY * uvX.x) * handedness;
    alongU -= normal * dot(normal, alongU);
    if (dot(alongU, alongU) < 1e-30) return normal;
    vec3 tangent = normalize(alongU), bitangent = cross(normal, tangent);
    if (dot(bitangent, againstV) < 0.0) bitangent = -bitangent;
    return normalize((tangent * texel.x + bitangent * texel.y) * scale + normal * texel.z);
}

Surface material(vec3 position, vec3 normal, vec2 uv) {
    vec4 color = surfaceColor * (COLOR_MAP ? texture(colorMap, uv) : vec4(1.0));
    vec2 metallicRoughness = finish.xy * (METALLIC_ROUGHNESS_MAP ? texture(metallicRoughnessMap, uv).bg : vec2(1.0));
    return Surface(
        color.rgb,
        color.a,
        NORMAL_MAP ? mappedNormal(normal, position, uv, finish.w) : normal,
        metallicRoughness.x,
        metallicRoughness.y,
        AMBIENT_OCCLUSION_MAP ? texture(ambientOcclusionMap, uv).r : 1.0,
        emissiveAndOpacity.rgb * (EMISSIVE_MAP ? texture(emissiveMap, uv).rgb : vec3(1.0)));
}
