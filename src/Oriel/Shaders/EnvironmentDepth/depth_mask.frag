#version 450
#extension GL_GOOGLE_include_directive : require
#include "EnvironmentDepth/depth_map.glsl"

layout(location = 0) in float depthMetres;
layout(location = 1) flat in int rank;
layout(location = 0) out vec4 texel;

void main() {
    // Mirrored and plain instances share a draw, so back faces are dropped here and not by the rasteriser.
    bool mirrored = rank < 0;
    if (gl_FrontFacing == mirrored)
        discard;
    uint order = uint(mirrored ? -rank - 1 : rank);
    uint code = order == 0u ? 1u : order << NEARNESS_BITS | maskNearness(depthMetres);
    texel = vec4(0.0, float(code) / GREEN_CODES, 0.0, 0.0);
}
