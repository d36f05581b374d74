// Writes a portal's code into the portal mask, the green channel of the depth map (see depth_map.glsl).
#version 450
#extension GL_GOOGLE_include_directive : require

#include "EnvironmentDepth/depth_map.glsl"

layout(location = 0) in float depthMetres;
layout(location = 1) flat in int signedRank;  // -rank - 1 if the mesh is mirrored
layout(location = 0) out vec4 outTexel;

void main() {
    // Mirrored and plain instances share a draw, so back faces are culled here and not by the rasteriser.
    bool isMirrored = signedRank < 0;
    if (gl_FrontFacing == isMirrored)
        discard;

    uint rank = uint(isMirrored ? -signedRank - 1 : signedRank);
    uint code = rank == 0u ? EXACT_PORTAL_CODE : (rank << NEARNESS_BITS) | maskNearness(depthMetres);
    outTexel = vec4(0.0, float(code) / MAX_MASK_CODE, 0.0, 0.0);
}
