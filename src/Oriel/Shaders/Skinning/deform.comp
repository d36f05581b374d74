#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/normals.glsl"

// Morphs and skins one mesh into the frame's vertices, from which every pass, eye and portal view then draws.

layout(local_size_x = 64) in;

layout(set = 0, binding = 0) readonly buffer Joints {
    mat4 joints[];
};
layout(set = 0, binding = 1) readonly buffer Weights {
    float weights[];
};
layout(set = 0, binding = 2) writeonly buffer Deformed {
    uint deformed[];
};

// Rendering/Assets/GpuMesh.cs lays this out.
layout(set = 1, binding = 0) readonly buffer Mesh {
    uint mesh[];
};

// clang-format off
layout(push_constant) uniform DeformData {
    uint vertexCount;
    uint startsWord;
    uint influencesWord;
    uint offsetsWord;
    uint firstVertex;  // in this dispatch
    uint outputWord;
    int firstJoint;   // negative without a skin
    int firstWeight;  // negative while no target is applied
} job;
// clang-format on

const uint SHAPE_WORDS = 6u, START_WORDS = 2u, INFLUENCE_WORDS = 2u, OFFSET_WORDS = 10u;

vec3 vectorAt(uint word) {
    return uintBitsToFloat(uvec3(mesh[word], mesh[word + 1u], mesh[word + 2u]));
}

void main() {
    uint vertex = job.firstVertex + gl_GlobalInvocationID.x;
    if (vertex >= job.vertexCount)
        return;
    uint shape = vertex * SHAPE_WORDS, start = job.startsWord + vertex * START_WORDS;
    vec3 position = vectorAt(shape),
         normal = vec3(unpackSnorm2x16(mesh[shape + 3u]), unpackSnorm2x16(mesh[shape + 4u]).x);
    vec4 tangent = unpackSnorm4x8(mesh[shape + 5u]);

    if (job.firstWeight >= 0) {
        for (uint i = mesh[start + 1u], end = mesh[start + START_WORDS + 1u]; i < end; i++) {
            uint offset = job.offsetsWord + i * OFFSET_WORDS;
            float weight = weights[job.firstWeight + int(mesh[offset])];
            if (weight == 0.0)
                continue;
            position += weight * vectorAt(offset + 1u);
            normal += weight * vectorAt(offset + 4u);
            tangent.xyz += weight * vectorAt(offset + 7u);
        }
    }

    mat4 skin = mat4(job.firstJoint < 0 ? 1.0 : 0.0);
    if (job.firstJoint >= 0) {
        for (uint i = mesh[start], end = mesh[start + START_WORDS]; i < end; i++) {
            uint influence = job.influencesWord + i * INFLUENCE_WORDS;
            skin += joints[job.firstJoint + int(mesh[influence])] * uintBitsToFloat(mesh[influence + 1u]);
        }
    }

    uvec3 placed = floatBitsToUint((skin * vec4(position, 1.0)).xyz);
    normal = turnedNormal(mat3(skin), normal);
    uint first = job.outputWord + shape;
    deformed[first] = placed.x;
    deformed[first + 1u] = placed.y;
    deformed[first + 2u] = placed.z;
    deformed[first + 3u] = packSnorm2x16(normal.xy);
    deformed[first + 4u] = packSnorm2x16(vec2(normal.z, 0.0));
    deformed[first + 5u] = packSnorm4x8(turnedTangent(mat3(skin), tangent));
}
