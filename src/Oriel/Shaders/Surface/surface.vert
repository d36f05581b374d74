// The vertex shader of every mesh, in the main pass, the depth passes and the shadow maps.
// surface.frag explains the macros. DEPTH without COVERAGE has no fragment shader, so it handles only the position.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Common/instance.glsl"
#include "Common/normals.glsl"

layout(location = VERTEX_LOCATION_POSITION) in vec3 position;

#if defined(COVERAGE) || !defined(DEPTH)
#define VARYING out
#include "Surface/varyings.glsl"
layout(location = VERTEX_LOCATION_NORMAL) in vec3 normal;
layout(location = VERTEX_LOCATION_UV) in vec2 uv;
layout(location = VERTEX_LOCATION_SECOND_UV) in vec2 otherUv;
layout(location = VERTEX_LOCATION_COLOR) in vec4 color;
#endif

#ifndef DEPTH
layout(location = VERTEX_LOCATION_TANGENT) in vec4 tangent;
#endif

// The position is invariant, so that a depth prepass and the main pass agree on depth exactly.
out gl_PerVertex {
    invariant vec4 gl_Position;
    float gl_PointSize;
    float gl_ClipDistance[4];
};

void main() {
    int instanceIndex = indexLists[gl_InstanceIndex];
    InstanceData instance = instances[instanceIndex];
    vec4 spacePosition = vec4((instance.meshToSpace * vec4(position, 1.0)).xyz, 1.0);
    vec4 trackingPosition = view.spaceToTracking * spacePosition;
    vec4 clipPosition = EYE(trackingToClip) * trackingPosition;
    gl_Position = drawsThisEye() ? clipPosition : CULLED_POSITION;
    if (POINTS)
        gl_PointSize = 1.0;

    // Keep what lies between the entry and the exit portal, and between the app's near and far planes.
    float depthMetres = clipPosition.w;
    gl_ClipDistance[0] = portalClipDistance(view.entryPlane, trackingPosition.xyz, depthMetres);
    gl_ClipDistance[1] = -portalClipDistance(draw.exitPlane, trackingPosition.xyz, depthMetres);
    gl_ClipDistance[2] = depthMetres - EYE(nearMetres);
    gl_ClipDistance[3] = EYE(farMetres) - depthMetres;

#ifdef VARYING
    mat3 axes = mat3(instance.meshToSpace);
    homogeneousPosition = vec4(spacePosition.xyz, trackingPosition.w);
    spaceNormal = transformNormal(axes, normal);
    surfaceColor = instance.color * color;
    emissiveAndOpacity = vec4(instance.emissive, instance.opacity);
    materialParameters = vec4(instance.metallic, instance.roughness, instance.glass, instance.cutoff);
    if (ANY_MAP)
        firstUv = uv;
    if (LIGHT_MAP || MAPPED_UVS)
        secondUv = otherUv;
#endif

#ifndef DEPTH
    if (NORMAL_MAP)
        spaceTangent = transformTangent(axes, tangent);
#endif

#ifdef CUSTOM
    firstUv = uv;
    meshPosition = position;
#endif

#ifdef COVERAGE
    // A triangle takes its dither pattern from its provoking vertex. A prime step keeps instances from sharing theirs.
    const int PATTERN_COUNT = 4096;
    const int INSTANCE_PATTERN_STEP = 1021;
    if (CUT_OUT)
        cardPattern = (gl_VertexIndex + instanceIndex * INSTANCE_PATTERN_STEP) & (PATTERN_COUNT - 1);
#endif
}
