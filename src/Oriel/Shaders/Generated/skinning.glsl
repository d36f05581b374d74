// Generated from the C# types that are marked [Glsl("skinning")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_SKINNING_GLSL
#define GENERATED_SKINNING_GLSL
#include "Generated/bindings.glsl"

// SkinningBinding.
const int SKINNING_BINDING_JOINTS = 0;
const int SKINNING_BINDING_WEIGHTS = 1;
const int SKINNING_BINDING_OUTPUT = 2;

// SkinningSet.
const int SKINNING_SET_FRAME = 0;
// Its one binding is the mesh's own buffer.
const int SKINNING_SET_MESH = 1;

// DeformData. One dispatch of skinning. Offsets into buffers are in 32-bit words.
layout(push_constant) uniform DeformData {
    uint vertexCount;
    // In the mesh's buffer: for each vertex, where its influences and its morph offsets start.
    uint startsWord;
    uint influencesWord;
    uint offsetsWord;
    // The first vertex of this dispatch.
    uint firstVertex;
    uint outputWord;
    // Negative without a skin.
    int firstJoint;
    // Negative while no morph target is applied.
    int firstWeight;
} job;

#endif
