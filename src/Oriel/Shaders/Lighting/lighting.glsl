// Lights a surface in its own space's coordinates, so that one set of lights serves every eye, portal and mirror.
#include "Lighting/brdf.glsl"
#include "Lighting/lights.glsl"

layout(set = 3, binding = 3) uniform samplerCube skylight;

const float ROUGHEST_SKYLIGHT_LEVEL = 5.0;

// A byte for each of the first four lights, if the mask was made for this very surface.
struct MaskedShadows {
    bool hold;
    uint bytes;
};

MaskedShadows readShadowMask() {
    if (!READS_SHADOW_MASK)
        return MaskedShadows(false, 0u);
    uvec2 texel = shadowMaskHere();
    float depth = gl_FragCoord.z + dot(vec2(dFdx(gl_FragCoord.z), dFdy(gl_FragCoord.z)), toFirstSample());
    return MaskedShadows(abs(uintBitsToFloat(texel.x) - depth) < 1e-3 * depth, texel.y);
}

float maskedShadow(MaskedShadows mask, int light) {
    return float((mask.bytes >> (8 * light)) & 255u) / 255.0;
}

// The share of a point or spot light that its range and its cone leave.
float falloff(int light, vec3 position, out vec3 toLight) {
    toLight = lights[light].position - position;
    float distanceSquared = max(dot(toLight, toLight), 1e-4),
          reach = distanceSquared * lights[light].inverseRangeSquared;
    if (reach >= 1.0)
        return 0.0;
    toLight *= inversesqrt(distanceSquared);
    float cone =
        CONES ? clamp(
            dot(-toLight, lights[light].direction) * lights[light].coneScale + lights[light].coneOffset, 0.0, 1.0)
              : 1.0;
    float share = (1.0 - reach * reach) * cone;
    return share * share / distanceSquared;
}

vec3 ambientLight(Brdf brdf, Surface surface) {
    vec3 around = view.ambient, mirrored = view.ambient;
    if (SKYLIGHT && view.skylight.z > 0.0) {
        // A rough lobe leans from the mirror's direction towards the normal.
        vec3 lobe = mix(reflect(-brdf.toEye, brdf.normal), brdf.normal, brdf.alphaSquared);
        float level = ROUGHEST_SKYLIGHT_LEVEL * surface.roughness * (1.6 - 0.6 * surface.roughness);
        around += textureLod(skylight, intoPanorama(brdf.normal, view.skylight), ROUGHEST_SKYLIGHT_LEVEL).rgb
                  * view.skylight.z;
        mirrored += textureLod(skylight, intoPanorama(lobe, view.skylight), level).rgb * view.skylight.z;
    }
    return surface.ambientShare
           * ((LIGHT_MAP ? surface.bakedLight : around) * brdf.diffuse + around * brdf.laterBounces
              + mirrored * brdf.firstBounce);
}

// `meshNormal` is the one before any normal map.
vec3 shade(Surface surface, vec3 position, vec3 meshNormal, vec3 toEye, MaskedShadows mask) {
    Brdf brdf = brdfOf(surface, toEye);
    vec3 radiance = surface.emissive + ambientLight(brdf, surface);
    if (SUN && view.firstOtherLight > 0 && dot(brdf.normal, view.sun.toLight) > 0.0) {
        float share = 1.0;
        if (SHADOWS && view.shadowedLights > 0)
            share = UNIFORM_SHADOW ? draw.lit : mask.hold ? maskedShadow(mask, 0) : sunShadow(position, meshNormal);
        if (share > 0.0)
            radiance += view.sun.radiance * share * reflected(brdf, view.sun.toLight);
    }

    for (int i = view.firstOtherLight; OTHER_LIGHTS && i < view.lightCount; i++) {
        int light = view.firstLight + i;
        vec3 toLight = -lights[light].direction;
        float share = 1.0;
        if (lights[light].isLocal != 0.0)
            share = falloff(light, position, toLight);
        if (share * dot(brdf.normal, toLight) > 0.0) {
            if (SHADOWS && i < view.shadowedLights)
                share *= UNIFORM_SHADOW       ? draw.lit
                         : mask.hold && i < 4 ? maskedShadow(mask, i)
                                              : shadowOf(light, position, meshNormal, toLight);
            radiance += lights[light].radiance * share * reflected(brdf, toLight);
        }
    }

    if (CLUSTERS && view.firstClusterWord >= 0) {
        ivec3 cube = ivec3(floor(position * view.clustersPerMetre)) & (view.clusterCounts - 1);
        int header = view.firstClusterWord + (cube.z * view.clusterCounts.y + cube.y) * view.clusterCounts.x + cube.x;
        int end = words[header + 1];
        for (int word = words[header]; word < end; word++) {
            int light = view.firstLight + words[view.firstClusterWord + word];
            vec3 toLight;
            float share = falloff(light, position, toLight);
            if (share > 0.0)
                radiance += lights[light].radiance * share * reflected(brdf, toLight);
        }
    }
    return radiance;
}
