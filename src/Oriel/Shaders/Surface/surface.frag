// The fragment shader of every mesh: material, transparency, lighting and fog, and then Common/ending.glsl.
//
// Most features are specialisation constants (see Common/frame.glsl). Those that change the shader's interface are
// macros, and scripts/compile-shaders.sh builds a module for each combination that is used:
//   COVERAGE       writes the sample mask, which costs a GPU its early-Z writes
//   DEPTH          with COVERAGE, does nothing else: for depth passes and shadow maps
//   CUSTOM         calls a custom material, which is linked in at run time
//   EFFECTS, AUXILIARY  write further attachments (see Common/ending.glsl)
#version 450
#extension GL_GOOGLE_include_directive : require

#define VARYING in

#include "Common/frame.glsl"
#include "Common/normals.glsl"
#include "Common/pixel.glsl"
#include "Surface/fading.glsl"
#include "Surface/glass.glsl"
#include "Surface/material.glsl"
#include "Surface/varyings.glsl"

#ifdef CUSTOM
#include "Surface/custom.glsl"
#endif

#ifdef COVERAGE
#include "Surface/coverage.glsl"
#endif

#ifndef DEPTH
#include "Common/ending.glsl"
#include "Common/fog.glsl"
#include "Lighting/lighting.glsl"
#endif

// The normal before any normal map, on the side that the eye sees. A mesh without normals gets flat shading.
vec3 meshNormal(vec3 toEye) {
    const float MIN_LENGTH_SQUARED = 1e-8;  // a shorter normal counts as missing

    vec3 normal = gl_FrontFacing ? spaceNormal : -spaceNormal;
    if (FLAT_FACES) {
        // The position at the pixel's centre has true derivatives at a triangle's edges, which the centroid does not.
        vec3 fromEye = directionToSpace(pixelRay() / gl_FragCoord.w);
        vec3 faceNormal = cross(dFdx(fromEye), dFdy(fromEye));
        if (dot(normal, normal) < MIN_LENGTH_SQUARED)
            normal = dot(faceNormal, toEye) > 0.0 ? faceNormal : -faceNormal;
    }
    return safeNormalize(normal);
}

// The material's alpha, combined with the object's opacity and fades.
float finalAlpha(float materialAlpha, float nDotV, vec3 spacePosition, vec3 trackingPosition) {
    float alpha = USES_ALPHA ? materialAlpha : 1.0;
    if (GLASS)
        alpha = glassAlpha(alpha, nDotV);
    if (BLENDED || DITHERED)
        alpha *= emissiveAndOpacity.a;
    if (FADES)
        alpha *= fadeFactor(spacePosition, nDotV, distance(trackingPosition, EYE(position)));
    return alpha;
}

#ifdef EFFECTS
// Writes what edge detection and refraction read. It needs outColor's alpha, so it comes after finishFragment().
void writeEffectInputs(vec3 spacePosition, vec3 normal, float depthMetres) {
    const float MAX_INVERSE_DEPTH = 1000.0;  // 1 mm; keeps the value well within a half float

    // At the pixel's centre, two triangles of one plane agree on 1 / depth. At their centroids they would not.
    float inverseDepth = clamp(gl_FragCoord.w, 0.0, MAX_INVERSE_DEPTH);
    outGeometry = vec4(mat3(view.spaceToTracking) * normal, inverseDepth);

    // Glass adds its bend to that of the glass behind it. Any other surface covers that as far as it is opaque.
    vec4 refraction;
    if (GLASS) {
        vec2 bend = refractionBend(spacePosition, normal, materialParameters.z, depthMetres);
        refraction = vec4(bend, 1.0, 0.0) * emissiveAndOpacity.a;
    } else {
        refraction = vec4(0.0, 0.0, 0.0, BLENDED ? outColor.a : 1.0);
    }
    outRefraction = refraction;
}
#endif

void main() {
    vec3 spacePosition = homogeneousPosition.xyz / homogeneousPosition.w;
    vec3 trackingPosition = (view.spaceToTracking * vec4(spacePosition, 1.0)).xyz;
    vec3 toEye = normalize(positionToSpace(EYE(position)) - spacePosition);
    vec3 normal = meshNormal(toEye);
    float nDotV = min(abs(dot(normal, toEye)), 1.0);

    Surface surface = builtInMaterial(normal);
#ifdef CUSTOM
    surface = applyCustomMaterial(surface, spacePosition, toEye);
#endif
    float alpha = finalAlpha(surface.alpha, nDotV, spacePosition, trackingPosition);

#ifdef DEPTH
    // A part that has faded to nothing must not write depth, or it would hide the rest of its object.
    const float MIN_VISIBLE_ALPHA = 0.5 / 255.0;
    if (BLENDED && alpha < MIN_VISIBLE_ALPHA)
        discard;
    writeCoverage(surface.cutOut, alpha);
#else
    // These three take derivatives, so they come before any fragment of the quad is discarded.
    MaskedShadows mask = readShadowMask();
    surface.roughness = antialiasRoughness(surface.roughness, normal);
    if (CUSTOM_DEPTH && isBehindCustomDepth())
        discard;
#ifdef COVERAGE
    writeCoverage(surface.cutOut, alpha);
#endif

    // Helper invocations have served their derivatives. On lavapipe, every fragment that fails the depth test is one
    // too, and only a branch saves its work.
    if (gl_HelperInvocation)
        return;

    float depthMetres = (EYE(trackingToClip) * vec4(trackingPosition, 1.0)).w;
    vec3 radiance = UNLIT ? surface.color * surface.bakedLight : shade(surface, spacePosition, normal, toEye, mask);
    radiance = applyFog(radiance, trackingPosition, 1.0);
    finishFragment(radiance, BLENDED ? alpha : 1.0, trackingPosition, depthMetres);
#ifdef EFFECTS
    writeEffectInputs(spacePosition, normal, depthMetres);
#endif
#endif
}
