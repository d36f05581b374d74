// Exponential distance fog, for surfaces and backgrounds.
#ifndef FOG_GLSL
#define FOG_GLSL

#include "Common/frame.glsl"

// `fog` holds a colour and a density for each metre. Additive light is only dimmed: what is behind it has the colour.
vec3 fogSegment(vec3 radiance, vec4 fog, float metres) {
    float transmittance = exp(-fog.a * metres);
    return mix(ADDITIVE ? vec3(0.0) : fog.rgb, radiance, transmittance);
}

// A ray through a portal has two segments: one in the previous space's fog, up to the portal, and one in this space's.
// `ownFogWeight` is 1 for a surface, and 0 for a background, which its own space's fog leaves alone.
vec3 applyFog(vec3 radiance, vec3 trackingPosition, float ownFogWeight) {
    if (!FOG)
        return radiance;

    vec3 ray = trackingPosition - EYE(position);
    float totalMetres = length(ray);
    float approach = dot(view.entryPlane.xyz, ray);
    float metresToPortal = 0.0;
    if (approach > 0.0) {
        float rayFraction = -dot(view.entryPlane, vec4(EYE(position), 1.0)) / approach;
        metresToPortal = clamp(rayFraction, 0.0, 1.0) * totalMetres;
    }

    vec3 atPortal = fogSegment(radiance, view.fog, (totalMetres - metresToPortal) * ownFogWeight);
    return fogSegment(atPortal, view.parentFog, metresToPortal);
}

#endif
