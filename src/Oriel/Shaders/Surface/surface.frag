#version 450
#extension GL_GOOGLE_include_directive : require

// Every mesh's fragments. With COVERAGE it chooses its samples, which costs a GPU its early depth writes, so that is a
// module of its own. With DEPTH too, it does nothing else.
#include "Common/frame.glsl"
#define VARYING in
#include "Surface/varyings.glsl"
#include "Surface/material.glsl"
#ifdef CUSTOM
#include "Surface/custom.glsl"
#endif
#include "Common/screen_images.glsl"
#include "Surface/fading.glsl"
#ifdef COVERAGE
#include "Surface/coverage.glsl"
#endif
#ifdef DEPTH
#include "Common/pixel.glsl"
#else
#include "Common/atmosphere.glsl"
#include "Lighting/lighting.glsl"
#include "Common/ending.glsl"
#endif

vec3 meshNormal(vec3 toEye) {
    vec3 given = gl_FrontFacing ? spaceNormal : -spaceNormal;
    if (FLAT_FACES) {
        // Where this pixel's centre would lie on the triangle. Unlike the centroid, it has true derivatives at edges.
        vec3 centre = (pixelRay() / gl_FragCoord.w) * mat3(view.spaceToTracking),
             face = cross(dFdx(centre), dFdy(centre));
        if (dot(given, given) < 1e-8)
            given = dot(face, toEye) > 0.0 ? face : -face;
    }
    return given * inversesqrt(max(dot(given, given), 1e-36));
}

// The slope of rolled glass: a few waves that never line up.
vec2 ripple(vec3 position, vec3 normal) {
    vec3 across = normalize(cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec2 p = vec2(dot(position, across), dot(position, cross(normal, across)));
    return 0.6 * sin(p * 17.0 + 1.7 * sin(p.yx * 11.0)) + 0.4 * sin(p.yx * 29.0 + p * 13.0 + 2.0);
}

void main() {
    vec3 spacePosition = scaledPosition.xyz / scaledPosition.w,
         tracked = (view.spaceToTracking * vec4(spacePosition, 1.0)).xyz;
    vec3 toEye = normalize((EYE(position) - view.spaceToTracking[3].xyz) * mat3(view.spaceToTracking) - spacePosition),
         normal = meshNormal(toEye);
    float facing = min(abs(dot(normal, toEye)), 1.0);

    Surface surface = material(normal);
#ifdef CUSTOM
    surface = customised(surface, spacePosition, toEye);
#endif
    float alpha = USES_ALPHA ? surface.alpha : 1.0;
    if (GLASS)
        alpha = mix(alpha, 1.0, 0.3 * pow(1.0 - facing, 5.0));
    if (BLENDED || MASKED)
        alpha *= emissiveAndOpacity.a;
    if (FADES)
        alpha *= fade(spacePosition, facing, distance(tracked, EYE(position)));

#ifdef DEPTH
    // What has faded to nothing must not hide the rest of its object.
    if (BLENDED && alpha < 0.5 / 255.0)
        discard;
    cover(surface.cutOut, alpha);
#else
    // All derivatives are taken before any fragment leaves.
    MaskedShadows mask = readShadowMask();
    surface.roughness = widenedForCurvature(surface.roughness, normal);
    if (CUSTOM_DEPTH && isBehindCustomDepth())
        discard;
#ifdef COVERAGE
    cover(surface.cutOut, alpha);
#endif

    // A helper has served its derivatives. Lavapipe makes one of each hidden fragment too, and skips only what is
    // branched round.
    if (gl_HelperInvocation)
        return;
    float depthMetres = (EYE(trackingToClip) * vec4(tracked, 1.0)).w;
    vec3 radiance = UNLIT ? surface.color * surface.bakedLight : shade(surface, spacePosition, normal, toEye, mask);
    finishFragment(fogged(radiance, tracked, 1.0), BLENDED ? alpha : 1.0, tracked, depthMetres);

#ifdef EFFECTS
    const float GREATEST_BEND_METRES = 0.04;

    // At the pixel's centre, two triangles of one plane agree on 1 / depth. At their centroids they would not.
    outGeometry = vec4(mat3(view.spaceToTracking) * normal, clamp(gl_FragCoord.w, 0.0, 1000.0));
    outRefraction =
        GLASS
            ? vec4(ripple(spacePosition, normal) * (finish.z * GREATEST_BEND_METRES / max(depthMetres, 1.0)), 1.0, 0.0)
                  * emissiveAndOpacity.a
            : vec4(0.0, 0.0, 0.0, BLENDED ? outColor.a : 1.0);
#endif
#endif
}
