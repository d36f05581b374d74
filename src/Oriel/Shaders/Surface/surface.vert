#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"
#include "Common/instance.glsl"
#include "Common/normals.glsl"

// With DEPTH alone there is no fragment shader, and the position is all that it reads and writes.
layout(location = 0) in vec3 position;
#if defined(COVERAGE) || !defined(DEPTH)
#define VARYING out
#include "Surface/varyings.glsl"
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec2 otherUv;
layout(location = 4) in vec4 color;
#endif
#ifndef DEPTH
layout(location = 5) in vec4 tangent;
#endif

out gl_PerVertex {
    invariant vec4 gl_Position;
    float gl_PointSize;
    float gl_ClipDistance[4];
};

void main() {
    int item = words[gl_InstanceIndex];
    InstanceData instance = instances[item];
    vec4 placed = vec4((instance.meshToSpace * vec4(position, 1.0)).xyz, 1.0);
    vec4 tracked = view.spaceToTracking * placed, clip = EYE(trackingToClip) * tracked;
    gl_Position = drawsThisEye() ? clip : NOWHERE;
    gl_ClipDistance[0] = beyond(view.entryPlane, tracked.xyz, clip.w);
    gl_ClipDistance[1] = -beyond(draw.exitPlane, tracked.xyz, clip.w);
    gl_ClipDistance[2] = clip.w - EYE(nearMetres);
    gl_ClipDistance[3] = EYE(farMetres) - clip.w;
    if (POINTS)
        gl_PointSize = 1.0;

#ifdef VARYING
    mat3 axes = mat3(instance.meshToSpace);
    scaledPosition = vec4(placed.xyz, tracked.w);
    spaceNormal = turnedNormal(axes, normal);
    surfaceColor = instance.color * color;
    emissiveAndOpacity = vec4(instance.emissive, instance.opacity);
    finish = vec4(instance.metallic, instance.roughness, instance.glass, instance.cutoff);
    if (ANY_MAP)
        firstUv = uv;
    if (LIGHT_MAP || MAPPED_UVS)
        secondUv = otherUv;
#endif
#ifndef DEPTH
    if (NORMAL_MAP)
        spaceTangent = turnedTangent(axes, tangent);
#endif
#ifdef CUSTOM
    firstUv = uv;
    meshPosition = position;
#endif
#ifdef COVERAGE
    if (CUT_OUT)
        cardPattern = (gl_VertexIndex + item * 1021) & 4095;
#endif
}
