// glTF's metallic-roughness model, with the light that bounces more than once put back. docs/shading.md has the maths.

layout(set = 0, binding = 13) uniform sampler2D albedoTable;

const float ALBEDO_TABLE_SIDE = 32.0;

// Below this, a highlight is narrower than half floats and pixels can hold.
const float LEAST_ROUGHNESS = 0.05;

// A surface as one eye sees it: all that does not depend on the light.
struct Brdf {
    vec3 normal;
    vec3 toEye;
    float nv;
    float roughness;
    float alphaSquared;
    float viewShadowing;
    vec3 facing;  // the lobe's colour head on, and at a grazing angle, both with all bounces
    vec3 grazing;
    vec3 diffuse;       // the share of even light that the base gives back
    vec3 firstBounce;   // that the lobe does at once
    vec3 laterBounces;  // and that it does after more
};

float pow5(float x) {
    return x * x * x * x * x;
}

// A highlight narrower than the spread of normals within a pixel would sparkle as the head moves (Tokuyoshi and
// Kaplanyan).
float widenedForCurvature(float roughness, vec3 normal) {
    vec3 across = dFdx(normal), down = dFdy(normal);
    float spread = min((dot(across, across) + dot(down, down)) / PI, 0.18);
    return sqrt(sqrt(min(roughness * roughness * roughness * roughness + spread, 1.0)));
}

Brdf brdfOf(Surface surface, vec3 toEye) {
    float roughness = max(surface.roughness, LEAST_ROUGHNESS),
          alphaSquared = roughness * roughness * roughness * roughness;
    float nv = clamp(dot(surface.normal, toEye), 1e-4, 1.0);
    vec2 albedo =
        textureLod(albedoTable, (vec2(sqrt(nv), roughness) * (ALBEDO_TABLE_SIDE - 1.0) + 0.5) / ALBEDO_TABLE_SIDE, 0.0)
            .rg;

    // glTF mixes a dielectric and a metal, so each gets back its own loss.
    float lost = 1.0 / (albedo.x + albedo.y) - 1.0, dielectric = (1.0 - surface.metallic) * (1.0 + 0.04 * lost);
    vec3 metal = surface.metallic * (1.0 + surface.color * lost);
    vec3 facing = 0.04 * dielectric + surface.color * metal, grazing = dielectric + metal;
    vec3 firstBounce = mix(vec3(0.04), surface.color, surface.metallic) * albedo.x + albedo.y;
    return Brdf(
        surface.normal,
        toEye,
        nv,
        roughness,
        alphaSquared,
        sqrt(nv * nv * (1.0 - alphaSquared) + alphaSquared),
        facing,
        grazing,
        surface.color * (1.0 - surface.metallic - dielectric * (0.04 * albedo.x + albedo.y)),
        firstBounce,
        facing * albedo.x + grazing * albedo.y - firstBounce);
}

// What reaches the eye of a unit of light, the cosine included: GGX, with height-correlated Smith visibility.
vec3 reflected(Brdf brdf, vec3 toLight) {
    float nl = clamp(dot(brdf.normal, toLight), 0.0, 1.0);
    vec3 halfway = toLight + brdf.toEye;
    halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
    float nh = clamp(dot(brdf.normal, halfway), 0.0, 1.0), d = nh * nh * (brdf.alphaSquared - 1.0) + 1.0;
    float shadowing = nl * brdf.viewShadowing + brdf.nv * sqrt(nl * nl * (1.0 - brdf.alphaSquared) + brdf.alphaSquared);
    vec3 fresnel = mix(brdf.facing, brdf.grazing, pow5(1.0 - clamp(dot(brdf.toEye, halfway), 0.0, 1.0)));
    return (brdf.diffuse + fresnel * (0.5 * brdf.alphaSquared / (d * d * max(shadowing, 1e-6)))) * (nl / PI);
}
