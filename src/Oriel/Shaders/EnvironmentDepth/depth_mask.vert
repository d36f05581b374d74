#version 450

// Draws portals into the green channel of the depth map. Each instance is one portal as one eye's sensor sees it.

struct MaskData {
    mat4 meshToSensor;  // to (u z, v z, z), with u and v from 0 to 1 over the sensor's image
    vec2 tileScale;     // that image's share of the map
    float tileLeft;
    int rank;  // 0 for a portal that the eye pass tests exactly; negative, less one, if the mesh is mirrored
};

layout(set = 0, binding = 1) readonly buffer Masks {
    MaskData masks[];
};

layout(location = 0) in vec3 position;
layout(location = 0) out float depthMetres;
layout(location = 1) flat out int rank;

out gl_PerVertex {
    vec4 gl_Position;
    float gl_ClipDistance[3];
};

void main() {
    MaskData mask = masks[gl_InstanceIndex];
    vec3 seen = (mask.meshToSensor * vec4(position, 1.0)).xyz;
    vec2 inMap = seen.xy * mask.tileScale + vec2(mask.tileLeft * seen.z, 0.0);
    gl_Position = vec4(2.0 * inMap - seen.z, 1e-4, seen.z);
    gl_ClipDistance[0] = seen.x;
    gl_ClipDistance[1] = seen.z - seen.x;
    gl_ClipDistance[2] = seen.z - seen.y;
    depthMetres = seen.z;
    rank = mask.rank;
}
