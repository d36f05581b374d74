// Projects portals into the depth map, to draw its portal mask. Each instance is one portal as one eye's sensor sees
// it, so a single draw serves both eyes without multiview.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Generated/bindings.glsl"
#include "Generated/portal_mask.glsl"

layout(set = 0, binding = DEPTH_MAP_BINDING_MASKS) readonly buffer Masks {
    MaskData masks[];
};

layout(location = VERTEX_LOCATION_POSITION) in vec3 position;
layout(location = 0) out float depthMetres;
layout(location = 1) flat out int signedRank;

out gl_PerVertex {
    vec4 gl_Position;
    float gl_ClipDistance[3];
};

// The pass has no depth buffer, so clip-space z serves only to clip what is nearer than this.
const float NEAR_PLANE_METRES = 1e-4;

void main() {
    MaskData mask = masks[gl_InstanceIndex];
    vec3 inSensor = (mask.meshToSensor * vec4(position, 1.0)).xyz;
    vec2 inMap = inSensor.xy * mask.tileScale + vec2(mask.tileLeft * inSensor.z, 0.0);
    gl_Position = vec4(2.0 * inMap - inSensor.z, NEAR_PLANE_METRES, inSensor.z);

    // The left, right and bottom edges of this eye's tile. Its top edge is the viewport's.
    gl_ClipDistance[0] = inSensor.x;
    gl_ClipDistance[1] = inSensor.z - inSensor.x;
    gl_ClipDistance[2] = inSensor.z - inSensor.y;

    depthMetres = inSensor.z;
    signedRank = mask.rank;
}
