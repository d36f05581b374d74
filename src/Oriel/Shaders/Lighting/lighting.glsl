// Forward shading of one surface: emission, ambient and image-based light, the sun, and the other punctual lights.
// All of it is in the coordinates of the surface's own space, so one set of lights serves every eye, portal and mirror.
// docs/shading.md has the maths.
#ifndef LIGHTING_GLSL
#define LIGHTING_GLSL

#include "Common/panorama.glsl"
#include "Common/screen_images.glsl"
#include "Lighting/brdf.glsl"
#include "Lighting/lights.glsl"
#include "Lighting/shadows.glsl"
#include "Surface/surface.glsl"

layout(set = SCENE_SET_PASS_INPUT, binding = PASS_INPUT_BINDING_SKYLIGHT) uniform samplerCube skylight;

// This pixel of the screen-space shadow mask, which shadow_mask.frag wrote.
struct MaskedShadows {
    bool isValid;  // false if the mask was made for another surface; the fragment then reads the shadow maps itself
    uint factors;  // a byte for each light
};

// It takes derivatives, so it must be called in uniform control flow.
MaskedShadows readShadowMask() {
    const float DEPTH_TOLERANCE = 1e-3;  // as a fraction of the depth

    if (!READS_SHADOW_MASK)
        return MaskedShadows(false, 0u);

    // The mask records the depth of sample 0, so this fragment's depth is extrapolated to that sample.
    uvec2 texel = fetchShadowMask();
    vec2 depthGradient = vec2(dFdx(gl_FragCoord.z), dFdy(gl_FragCoord.z));
    float depth = gl_FragCoord.z + dot(depthGradient, firstSampleOffset());
    bool isSameSurface = abs(uintBitsToFloat(texel.x) - depth) < DEPTH_TOLERANCE * depth;
    return MaskedShadows(isSameSurface, texel.y);
}

float maskedShadowFactor(MaskedShadows mask, int index) {
    return float((mask.factors >> (8 * index)) & 255u) / 255.0;
}

// Constant ambient light, the light map, and image-based light by the split sum (Karis, "Real Shading in Unreal
// Engine 4", 2013). The cube map's last level is the cosine-weighted mean, which serves as irradiance.
vec3 indirectLight(Brdf brdf, Surface surface) {
    // Roughness r is at level 5 r (1.6 - 0.6 r). Skylight.cs prefilters the levels by the inverse of this curve.
    const float LAST_LEVEL = 5.0;
    const float LEVEL_LINEAR = 1.6;
    const float LEVEL_QUADRATIC = 0.6;

    vec3 irradiance = view.ambient;
    vec3 reflection = view.ambient;
    if (SKYLIGHT && view.skylight.z > 0.0) {
        // The dominant direction of a rough lobe leans from the mirror direction towards the normal.
        vec3 dominant = mix(reflect(-brdf.toEye, brdf.normal), brdf.normal, brdf.alphaSquared);
        float level = LAST_LEVEL * surface.roughness * (LEVEL_LINEAR - LEVEL_QUADRATIC * surface.roughness);
        float intensity = view.skylight.z;
        irradiance += textureLod(skylight, toPanorama(brdf.normal, view.skylight.xy), LAST_LEVEL).rgb * intensity;
        reflection += textureLod(skylight, toPanorama(dominant, view.skylight.xy), level).rgb * intensity;
    }

    vec3 diffuse = (LIGHT_MAP ? surface.bakedLight : irradiance) * brdf.diffuseAlbedo;
    vec3 multipleScattering = irradiance * brdf.multipleScatteringAlbedo;
    vec3 singleScattering = reflection * brdf.singleScatteringAlbedo;
    return surface.ambientOcclusion * (diffuse + multipleScattering + singleScattering);
}

void addSun(Brdf brdf, vec3 position, vec3 meshNormal, MaskedShadows mask, inout vec3 radiance) {
    float shadow = 1.0;
    if (SHADOWS && view.shadowedLights > 0) {
        if (UNIFORM_SHADOW)
            shadow = draw.litFraction;
        else if (mask.isValid)
            shadow = maskedShadowFactor(mask, 0);
        else
            shadow = sunShadowFactor(position, meshNormal);
    }
    if (shadow > 0.0)
        radiance += view.sun.radiance * shadow * evaluateBrdf(brdf, view.sun.toLight);
}

// Adds a light that every fragment visits. `index` counts from the first light of this space.
void addUnclusteredLight(
    int index, Brdf brdf, vec3 position, vec3 meshNormal, MaskedShadows mask, inout vec3 radiance) {
    int light = view.firstLight + index;
    vec3 toLight = -lights[light].direction;
    float attenuation = 1.0;
    if (lights[light].isLocal != 0.0)
        attenuation = localAttenuation(light, position, toLight);

    bool reachesFront = attenuation * dot(brdf.normal, toLight) > 0.0;
    if (reachesFront) {
        if (SHADOWS && index < view.shadowedLights) {
            float shadow;
            if (UNIFORM_SHADOW)
                shadow = draw.litFraction;
            else if (mask.isValid && index < SHADOW_MASK_LIGHTS)
                shadow = maskedShadowFactor(mask, index);
            else
                shadow = shadowFactor(light, position, meshNormal, toLight);
            attenuation *= shadow;
        }
        radiance += lights[light].radiance * attenuation * evaluateBrdf(brdf, toLight);
    }
}

// Clustered shading, for local lights without shadows. The clusters are a world-space grid, and not froxels, so that
// all views share them. The grid's indices wrap around, so it needs no bounds.
void addClusteredLights(Brdf brdf, vec3 position, inout vec3 radiance) {
    ivec3 cell = ivec3(floor(position * view.clustersPerMetre)) & (view.clusterCounts - 1);

    // A cell's header is the offset of its list of lights, which ends where the next cell's starts.
    int header = view.clusterGridStart + (cell.z * view.clusterCounts.y + cell.y) * view.clusterCounts.x + cell.x;
    int end = indexLists[header + 1];
    for (int entry = indexLists[header]; entry < end; entry++) {
        int light = view.firstLight + indexLists[view.clusterGridStart + entry];
        vec3 toLight;
        float attenuation = localAttenuation(light, position, toLight);
        if (attenuation > 0.0)
            radiance += lights[light].radiance * attenuation * evaluateBrdf(brdf, toLight);
    }
}

// Returns the radiance towards the eye. `meshNormal` is the normal before any normal map, for the shadows' offset.
vec3 shade(Surface surface, vec3 position, vec3 meshNormal, vec3 toEye, MaskedShadows mask) {
    Brdf brdf = prepareBrdf(surface, toEye);
    vec3 radiance = surface.emissive + indirectLight(brdf, surface);

    if (SUN && view.firstOtherLight > 0 && dot(brdf.normal, view.sun.toLight) > 0.0)
        addSun(brdf, position, meshNormal, mask, radiance);

    for (int i = view.firstOtherLight; OTHER_LIGHTS && i < view.lightCount; i++) {
        addUnclusteredLight(i, brdf, position, meshNormal, mask, radiance);
    }

    if (CLUSTERS && view.clusterGridStart >= 0)
        addClusteredLights(brdf, position, radiance);
    return radiance;
}

#endif
