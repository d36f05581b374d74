// Pass 2 of `refined` occlusion: optical flow of whatever is within arm's reach, for each block of texels.
// Depth arrives less often than frames are drawn, so the main pass uses the flow to extrapolate a moving hand.
//
// The method is that of Lucas and Kanade (1981), applied to three windowed moments of the near layer's silhouette in
// place of intensities. A shift v changes each moment by v dotted with its gradient, and least squares solves for v.
// The history is reprojected first, so the head's own motion does not count.
#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

#include "EnvironmentDepth/refine_pass.glsl"

layout(location = 0) out vec4 outMotion;  // a MotionTexel

const float ARMS_REACH_METRES = 1.2;
const int WINDOW_RADIUS_TEXELS = 8;

// The greatest q around a block, from 5x5 taps that are two texels apart.
float nearestAround(vec2 centre) {
    float nearestQ = 0.0;
    [[unroll]] for (int i = 0; i < 25; i++) {
        ivec2 texel = clampToEye(ivec2(centre) + 2 * kernelOffset(i, 5));
        nearestQ = max(nearestQ, texelFetch(source, texel, 0).r);
    }
    return nearestQ;
}

// The moments of the silhouette of the layer at `layerQ`, under the round window (1 - r^2)^2.
// Column 0 holds its area and its first moments in x and y. Columns 1 and 2 hold their derivatives in x and in y.
mat3 silhouetteMoments(sampler2D image, vec2 centre, float layerQ) {
    // One gather covers 2x2 texels. They count as one point at their shared corner, since the window is smooth.
    const int GATHERS_PER_SIDE = WINDOW_RADIUS_TEXELS;
    const float RADIUS = float(WINDOW_RADIUS_TEXELS);

    mat3 sums = mat3(0.0);
    for (int i = 0; i < GATHERS_PER_SIDE * GATHERS_PER_SIDE; i++) {
        ivec2 cell = ivec2(i % GATHERS_PER_SIDE, i / GATHERS_PER_SIDE);
        vec2 corner = floor(centre + 0.5) + vec2(2 * cell + 1 - WINDOW_RADIUS_TEXELS);
        vec2 uv = clamp(corner, vec2(refine.firstTexel + 1), vec2(refine.lastTexel)) / vec2(textureSize(image, 0));
        vec4 isInLayer = step(NEAR_LAYER_FRACTION * layerQ, textureGather(image, uv, 0));
        float layerTexels = dot(isInLayer, vec4(1.0));

        // Each of the three terms is (value, d/dx, d/dy). Those of the first moments follow from the product rule.
        vec2 offset = (corner - centre) / RADIUS;
        float falloff = max(1.0 - dot(offset, offset), 0.0);
        vec3 area = vec3(falloff * falloff, -4.0 * falloff * offset / RADIUS) * layerTexels;
        vec2 leverArm = 2.0 * offset;
        float leverArmTerm = area.x * 2.0 / RADIUS;
        vec3 momentX = area * leverArm.x + vec3(0.0, leverArmTerm, 0.0);
        vec3 momentY = area * leverArm.y + vec3(0.0, 0.0, leverArmTerm);
        sums += mat3(area, momentX, momentY);
    }
    return transpose(sums);
}

// How much of a solved flow to believe, from 0 to 1. `residual` is the fraction of the change that it does not explain.
float plausibility(float speedTexels, float residual) {
    const float MIN_SPEED_TEXELS = 0.2;  // anything slower is the aliasing of a still outline
    const float MAX_SPEED_TEXELS = 5.0;  // anything faster is too far for the window to measure

    // A large residual means that something appeared, vanished or changed its shape.
    const float GOOD_RESIDUAL = 0.4;
    const float BAD_RESIDUAL = 0.8;

    float isMoving = smoothstep(MIN_SPEED_TEXELS, 2.0 * MIN_SPEED_TEXELS, speedTexels);
    float isMeasurable = step(speedTexels, MAX_SPEED_TEXELS);
    float isExplained = 1.0 - smoothstep(GOOD_RESIDUAL, BAD_RESIDUAL, residual);
    return isMoving * isMeasurable * isExplained;
}

void main() {
    const float REGULARISATION = 1.0;         // Tikhonov damping: a straight edge shows no motion along itself
    const float MIN_CHANGE = 1e-3;            // avoids 0 / 0 where nothing has changed
    const float FLOW_GAIN = 1.1;              // the linearised solution falls about a tenth short of a long step
    const float FULL_GRADIENT_ENERGY = 64.0;  // a window with this much outline in it has full weight
    const float MIN_WEIGHT = 1e-3;            // tells the inside of a near object from a block with nothing near

    vec2 centre = gl_FragCoord.xy * MOTION_BLOCK_TEXELS;
    float layerQ = nearestAround(centre);
    outMotion = vec4(0.0);
    if (layerQ < 1.0 / ARMS_REACH_METRES)
        return;

    mat3 current = silhouetteMoments(source, centre, layerQ);
    mat3 previous = current;
    Reprojection reprojected = reproject(centre, layerQ);
    if (hasHistoryAt(reprojected.position))
        previous = silhouetteMoments(history, reprojected.position, reprojected.q);

    // Solve gradients * flow = change through the normal equations.
    vec3 change = current[0] - previous[0];
    mat2x3 gradients = mat2x3(current[1] + previous[1], current[2] + previous[2]) / 2.0;
    mat2 structureTensor = transpose(gradients) * gradients;
    vec2 flowTexels = inverse(structureTensor + mat2(REGULARISATION)) * (change * gradients);

    float residual = length(change - gradients * flowTexels) / (length(change) + MIN_CHANGE);
    flowTexels *= plausibility(length(flowTexels), residual);

    float gradientEnergy = structureTensor[0][0] + structureTensor[1][1];
    float weight = min(gradientEnergy / FULL_GRADIENT_ENERGY + MIN_WEIGHT, 1.0);
    outMotion = vec4(FLOW_GAIN * flowTexels, layerQ, 1.0) * weight;
}
