// Applies morph targets and linear blend skinning to one mesh, with one invocation for each vertex.
// It runs once a frame, and every pass, eye and portal view then draws from its output.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/normals.glsl"
#include "Generated/constants.glsl"
#include "Generated/skinning.glsl"

layout(local_size_x = SKINNING_GROUP_VERTICES) in;

layout(set = SKINNING_SET_FRAME, binding = SKINNING_BINDING_JOINTS) readonly buffer Joints {
    mat4 joints[];
};
layout(set = SKINNING_SET_FRAME, binding = SKINNING_BINDING_WEIGHTS) readonly buffer Weights {
    float weights[];
};
layout(set = SKINNING_SET_FRAME, binding = SKINNING_BINDING_OUTPUT) writeonly buffer Deformed {
    uint deformed[];
};

// The mesh's buffer as 32-bit words. GpuMesh.cs lays it out as lists of the four records below.
layout(set = SKINNING_SET_MESH, binding = 0) readonly buffer Mesh {
    uint mesh[];
};

// A vertex: a position in floats, a normal in 16-bit snorm, and a tangent in 8-bit snorm. The output has this form too.
const uint VERTEX_NORMAL_XY = 3u;
const uint VERTEX_NORMAL_Z = 4u;
const uint VERTEX_TANGENT = 5u;

// Where a vertex's joint influences start, and then where its morph offsets do. They end where the next vertex's start.
const uint START_WORDS = 2u;
const uint START_OF_OFFSETS = 1u;

// A joint influence: the joint's index, and its weight.
const uint INFLUENCE_WORDS = 2u;
const uint INFLUENCE_WEIGHT = 1u;

// A morph offset: the target's index, and what it adds to the position, the normal and the tangent.
const uint OFFSET_WORDS = 10u;
const uint OFFSET_POSITION = 1u;
const uint OFFSET_NORMAL = 4u;
const uint OFFSET_TANGENT = 7u;

struct Vertex {
    vec3 position;
    vec3 normal;
    vec4 tangent;
};

vec3 readVector(uint word) {
    return uintBitsToFloat(uvec3(mesh[word], mesh[word + 1u], mesh[word + 2u]));
}

Vertex readVertex(uint word) {
    vec3 position = readVector(word);
    vec2 normalXy = unpackSnorm2x16(mesh[word + VERTEX_NORMAL_XY]);
    float normalZ = unpackSnorm2x16(mesh[word + VERTEX_NORMAL_Z]).x;
    vec4 tangent = unpackSnorm4x8(mesh[word + VERTEX_TANGENT]);
    return Vertex(position, vec3(normalXy, normalZ), tangent);
}

void writeVertex(uint word, Vertex vertex) {
    uvec3 position = floatBitsToUint(vertex.position);
    deformed[word] = position.x;
    deformed[word + 1u] = position.y;
    deformed[word + 2u] = position.z;
    deformed[word + VERTEX_NORMAL_XY] = packSnorm2x16(vertex.normal.xy);
    deformed[word + VERTEX_NORMAL_Z] = packSnorm2x16(vec2(vertex.normal.z, 0.0));
    deformed[word + VERTEX_TANGENT] = packSnorm4x8(vertex.tangent);
}

void applyMorphTargets(uint startWord, inout Vertex vertex) {
    uint first = mesh[startWord + START_OF_OFFSETS];
    uint end = mesh[startWord + START_WORDS + START_OF_OFFSETS];
    for (uint i = first; i < end; i++) {
        uint offset = job.offsetsWord + i * OFFSET_WORDS;
        float weight = weights[job.firstWeight + int(mesh[offset])];
        if (weight == 0.0)
            continue;
        vertex.position += weight * readVector(offset + OFFSET_POSITION);
        vertex.normal += weight * readVector(offset + OFFSET_NORMAL);
        vertex.tangent.xyz += weight * readVector(offset + OFFSET_TANGENT);
    }
}

// The weighted sum of the vertex's joint matrices, or the identity without a skin.
mat4 skinMatrix(uint startWord) {
    mat4 skin = mat4(job.firstJoint < 0 ? 1.0 : 0.0);
    if (job.firstJoint >= 0) {
        uint first = mesh[startWord];
        uint end = mesh[startWord + START_WORDS];
        for (uint i = first; i < end; i++) {
            uint influence = job.influencesWord + i * INFLUENCE_WORDS;
            int joint = job.firstJoint + int(mesh[influence]);
            skin += joints[joint] * uintBitsToFloat(mesh[influence + INFLUENCE_WEIGHT]);
        }
    }
    return skin;
}

void main() {
    uint index = job.firstVertex + gl_GlobalInvocationID.x;
    if (index >= job.vertexCount)
        return;
    uint vertexWord = index * SHAPE_WORDS;
    uint startWord = job.startsWord + index * START_WORDS;

    Vertex vertex = readVertex(vertexWord);
    if (job.firstWeight >= 0)
        applyMorphTargets(startWord, vertex);

    mat4 skin = skinMatrix(startWord);
    vertex.position = (skin * vec4(vertex.position, 1.0)).xyz;
    vertex.normal = transformNormal(mat3(skin), vertex.normal);
    vertex.tangent = transformTangent(mat3(skin), vertex.tangent);
    writeVertex(job.outputWord + vertexWord, vertex);
}
