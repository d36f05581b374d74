// The BRDF of glTF's metallic-roughness model: a GGX specular lobe over a Lambertian base. Energy compensation puts
// back the light that scatters more than once between microfacets, so the BRDF passes a white-furnace test.
// docs/shading.md has the maths.
#ifndef BRDF_GLSL
#define BRDF_GLSL

#include "Common/frame.glsl"
#include "Generated/bindings.glsl"
#include "Generated/constants.glsl"
#include "Surface/surface.glsl"

// The DFG table: the lobe's single-scattering albedo is f0 * red + green, at (sqrt(n . v), roughness).
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_ALBEDO_TABLE) uniform sampler2D albedoTable;

// The reflectance of a dielectric at normal incidence, for an index of refraction of 1.5.
const float DIELECTRIC_F0 = 0.04;

// Below this roughness, a highlight is narrower than half floats and pixels can hold.
const float MIN_ROUGHNESS = 0.05;

// The terms that depend on the surface and the eye but not on the light, so that all lights can share them.
struct Brdf {
    vec3 normal;
    vec3 toEye;
    float nDotV;
    float alphaSquared;  // roughness to the fourth power
    float smithView;     // the eye's factor in the Smith visibility term
    vec3 f0;             // the lobe's colour at normal incidence, with energy compensation
    vec3 f90;            // the same at a grazing angle

    // The fractions of uniform light that the base and the lobe reflect.
    vec3 diffuseAlbedo;
    vec3 singleScatteringAlbedo;
    vec3 multipleScatteringAlbedo;
};

float pow5(float x) {
    return x * x * x * x * x;
}

// Widens a highlight by the spread of normals within the pixel, so that it does not sparkle as the head moves
// (Tokuyoshi and Kaplanyan, "Improved Geometric Specular Antialiasing", 2019). It takes derivatives.
float antialiasRoughness(float roughness, vec3 normal) {
    const float MAX_KERNEL_ROUGHNESS = 0.18;  // the paper's limit on what is added to alpha squared

    vec3 normalDx = dFdx(normal);
    vec3 normalDy = dFdy(normal);
    float kernelRoughness = min((dot(normalDx, normalDx) + dot(normalDy, normalDy)) / PI, MAX_KERNEL_ROUGHNESS);
    float alphaSquared = min(roughness * roughness * roughness * roughness + kernelRoughness, 1.0);
    return sqrt(sqrt(alphaSquared));
}

// One direction's factor in the height-correlated Smith visibility (Heitz, "Understanding the Masking-Shadowing
// Function in Microfacet-Based BRDFs", 2014).
float smithFactor(float cosine, float alphaSquared) {
    return sqrt(cosine * cosine * (1.0 - alphaSquared) + alphaSquared);
}

Brdf prepareBrdf(Surface surface, vec3 toEye) {
    const float MIN_N_DOT_V = 1e-4;  // a normal map can turn a visible surface away from the eye

    float roughness = max(surface.roughness, MIN_ROUGHNESS);

    Brdf brdf;
    brdf.normal = surface.normal;
    brdf.toEye = toEye;
    brdf.nDotV = clamp(dot(surface.normal, toEye), MIN_N_DOT_V, 1.0);
    brdf.alphaSquared = roughness * roughness * roughness * roughness;
    brdf.smithView = smithFactor(brdf.nDotV, brdf.alphaSquared);

    vec2 tableUv = (vec2(sqrt(brdf.nDotV), roughness) * (ALBEDO_TABLE_SIDE - 1.0) + 0.5) / ALBEDO_TABLE_SIDE;
    vec2 dfg = textureLod(albedoTable, tableUv, 0.0).rg;

    // Energy compensation scales a lobe by 1 + f0 * loss (Turquin, "Practical multiple scattering compensation for
    // microfacet models", 2019). glTF mixes a dielectric and a metal, so each gets its own factor.
    float loss = 1.0 / (dfg.x + dfg.y) - 1.0;
    float dielectricWeight = (1.0 - surface.metallic) * (1.0 + DIELECTRIC_F0 * loss);
    vec3 metalWeight = surface.metallic * (1.0 + surface.color * loss);
    brdf.f0 = DIELECTRIC_F0 * dielectricWeight + surface.color * metalWeight;
    brdf.f90 = dielectricWeight + metalWeight;

    // The base gets exactly the energy that the dielectric's lobe does not reflect.
    float dielectricAlbedo = dielectricWeight * (DIELECTRIC_F0 * dfg.x + dfg.y);
    brdf.diffuseAlbedo = surface.color * (1.0 - surface.metallic - dielectricAlbedo);
    brdf.singleScatteringAlbedo = mix(vec3(DIELECTRIC_F0), surface.color, surface.metallic) * dfg.x + dfg.y;
    brdf.multipleScatteringAlbedo = brdf.f0 * dfg.x + brdf.f90 * dfg.y - brdf.singleScatteringAlbedo;
    return brdf;
}

// The BRDF times n . l, for a light from one direction.
vec3 evaluateBrdf(Brdf brdf, vec3 toLight) {
    const float MIN_LENGTH_SQUARED = 1e-12;  // for a light that is exactly opposite the eye
    const float MIN_SMITH = 1e-6;            // for a light and an eye that are both at a grazing angle

    vec3 halfVector = toLight + brdf.toEye;
    halfVector *= inversesqrt(max(dot(halfVector, halfVector), MIN_LENGTH_SQUARED));
    float nDotL = clamp(dot(brdf.normal, toLight), 0.0, 1.0);
    float nDotH = clamp(dot(brdf.normal, halfVector), 0.0, 1.0);
    float vDotH = clamp(dot(brdf.toEye, halfVector), 0.0, 1.0);

    // GGX is D = alpha^2 / (pi ggx^2), and Smith's visibility is V = 0.5 / smith. They share one division, and the
    // lobe shares its 1 / pi with the base.
    float ggx = nDotH * nDotH * (brdf.alphaSquared - 1.0) + 1.0;
    float smith = nDotL * brdf.smithView + brdf.nDotV * smithFactor(nDotL, brdf.alphaSquared);
    float lobe = 0.5 * brdf.alphaSquared / (ggx * ggx * max(smith, MIN_SMITH));
    vec3 fresnel = mix(brdf.f0, brdf.f90, pow5(1.0 - vDotH));  // Schlick's approximation
    return (brdf.diffuseAlbedo + fresnel * lobe) * (nDotL / PI);
}

#endif
