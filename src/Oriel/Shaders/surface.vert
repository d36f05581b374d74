#version 450
#extension GL_GOOGLE_include_directive : require
#include "frame.glsl"
#include "instance.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 color;

// Centroid, because under MSAA the pixel's centre can lie off the triangle, and far off its depth.
layout(location = 0) centroid out vec3 spacePosition;
layout(location = 1) out vec3 spaceNormal;
layout(location = 2) out vec2 surfaceUv;
layout(location = 3) out vec4 surfaceColor;
layout(location = 4) flat out vec4 emissiveAndOpacity;
layout(location = 5) flat out vec4 finish;  // metallic, roughness, glass, normal scale

out gl_PerVertex {
    invariant vec4 gl_Position;
    float gl_ClipDistance[4];
};

void main() {
    InstanceData instance = instances[words[gl_InstanceIndex]];
    spacePosition = (instance.meshToSpace * vec4(position, 1.0)).xyz;

    // The cofactors turn normals rightly under any scale, even zero on one axis.
    mat3 axes = mat3(instance.meshToSpace);
    mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
    vec3 turned = cofactors * normal * (dot(axes[0], cofactors[0]) < 0.0 ? -1.0 : 1.0);
    spaceNormal = turned * inversesqrt(max(dot(turned, turned), 1e-36));

    surfaceUv = uv;
    surfaceColor = instance.color * color;
    emissiveAndOpacity = vec4(instance.emissive, instance.opacity);
    finish = vec4(instance.metallic, instance.roughness, instance.glass, instance.normalScale);

    vec4 tracked = view.spaceToTracking * vec4(spacePosition, 1.0);
    vec4 clip = eye.trackingToClip * tracked;
    gl_Position = drawsThisEye() ? clip : NOWHERE;
    gl_ClipDistance[0] = beyond(view.entryPlane, tracked.xyz);
    gl_ClipDistance[1] = -beyond(draw.exitPlane, tracked.xyz);
    gl_ClipDistance[2] = clip.w - eye.nearMetres;
    gl_ClipDistance[3] = eye.farMetres - clip.w;
}
