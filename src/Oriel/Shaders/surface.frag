#version 450
#extension GL_GOOGLE_include_directive : require
#include "frame.glsl"

layout(location = 0) centroid in vec3 spacePosition;
layout(location = 1) in vec3 spaceNormal;
layout(location = 2) in vec2 surfaceUv;
layout(location = 3) in vec4 surfaceColor;
layout(location = 4) flat in vec4 emissiveAndOpacity;
layout(location = 5) flat in vec4 finish;

#include "material.glsl"
#include "lighting.glsl"
#include "ending.glsl"

// Where this pixel's centre would lie on the triangle. Unlike the centroid, it has true derivatives at edges.
vec3 smoothPosition() {
    return (pixelRay() / gl_FragCoord.w) * mat3(view.spaceToTracking);
}

// The slope of rolled glass: a few waves that never line up.
vec2 ripple(vec3 position, vec3 normal) {
    vec3 across = normalize(cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec2 p = vec2(dot(position, across), dot(position, cross(normal, across)));
    return 0.6 * sin(p * 17.0 + 1.7 * sin(p.yx * 11.0)) + 0.4 * sin(p.yx * 29.0 + p * 13.0 + 2.0);
}

void main() {
    vec3 tracked = (view.spaceToTracking * vec4(spacePosition, 1.0)).xyz;
    float depthMetres = (eye.trackingToClip * vec4(tracked, 1.0)).w;
    vec3 toEye = normalize(eye.position - tracked) * mat3(view.spaceToTracking);

    vec3 relative = smoothPosition(), face = cross(dFdx(relative), dFdy(relative));
    bool hasNormal = dot(spaceNormal, spaceNormal) > 1e-8;
    vec3 normal = normalize(hasNormal ? (gl_FrontFacing ? spaceNormal : -spaceNormal) : (dot(face, toEye) > 0.0 ? face : -face));

    Surface surface = material(relative, normal, surfaceUv);
    if (CUT_OUT && surface.alpha < 0.5) discard;
    float alpha = USES_ALPHA ? surface.alpha : 1.0;
    if (GLASS) alpha = mix(alpha, 1.0, 0.3 * pow5(1.0 - abs(dot(normal, toEye))));
    finishFragment(UNLIT ? surface.color : shade(surface, spacePosition, toEye), alpha * emissiveAndOpacity.a, tracked, depthMetres);

#ifdef EFFECTS
    const float GREATEST_BEND_METRES = 0.04;
    outGeometry = vec4(mat3(view.spaceToTracking) * normal, min(1.0 / depthMetres, 1000.0));
    outRefraction = GLASS ? vec4(ripple(spacePosition, normal) * (finish.z * GREATEST_BEND_METRES / max(depthMetres, 1.0)), 1.0, 0.0) * emissiveAndOpacity.a
                          : vec4(0.0, 0.0, 0.0, BLENDED ? outColor.a : 1.0);
#endif
}
