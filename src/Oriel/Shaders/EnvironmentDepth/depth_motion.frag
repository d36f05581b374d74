#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
#include "EnvironmentDepth/refine_pass.glsl"

// For each block of texels: how the nearest thing within arm's reach has moved since the image before, the head's own
// motion aside. Moving an outline by v changes each of its weighted moments by v times that moment's gradient, which is
// solved for v.

layout(location = 0) out vec4 motion;  // (v in texels, q, 1), times how much outline there was to go by

const float ARMS_REACH_Q = 1.0 / 1.2;
const int REACH = 8;

// Below the first, a motion is only the outline's steps. Beyond the second, the window is too small to tell.
const float SLOWEST_TEXELS = 0.2, FASTEST_TEXELS = 5.0;

// The outline's area and its two first moments under a round window, and their gradients in x and y: a column each.
mat3 momentsOf(sampler2D image, vec2 centre, float q) {
    mat3 sums = mat3(0.0);
    for (int i = 0; i < REACH * REACH; i++) {
        // Four texels count as one point at their middle, since the window changes little across them.
        vec2 corner = floor(centre + 0.5) + vec2(2 * ivec2(i % REACH, i / REACH) + 1 - REACH),
             offset = (corner - centre) / float(REACH);
        vec4 depths = textureGather(
            image, clamp(corner, vec2(refine.first + 1), vec2(refine.last)) / vec2(textureSize(image, 0)), 0);
        float inside = max(1.0 - dot(offset, offset), 0.0),
              nearTexels = dot(step(NEAR_LAYER_SHARE * q, depths), vec4(1.0));
        vec3 window = vec3(inside * inside, -4.0 * inside * offset / float(REACH)) * nearTexels;
        vec2 arm = 2.0 * offset;
        sums += mat3(
            window,
            window * arm.x + vec3(0.0, window.x * 2.0 / float(REACH), 0.0),
            window * arm.y + vec3(0.0, 0.0, window.x * 2.0 / float(REACH)));
    }
    return transpose(sums);
}

void main() {
    vec2 centre = gl_FragCoord.xy * MOTION_BLOCK_TEXELS;
    float nearest = 0.0;
    [[unroll]] for (int i = 0; i < 25; i++) nearest =
        max(nearest,
            texelFetch(source, clamp(ivec2(centre) + 2 * ivec2(i % 5 - 2, i / 5 - 2), refine.first, refine.last), 0).r);
    motion = vec4(0.0);
    if (nearest < ARMS_REACH_Q)
        return;

    mat3 now = momentsOf(source, centre, nearest);
    vec3 was = inEarlier(centre, nearest);
    mat3 before = wasInView(was.xy) ? momentsOf(earlier, was.xy, was.z) : now;
    vec3 change = now[0] - before[0];
    mat2x3 gradients = mat2x3(now[1] + before[1], now[2] + before[2]) / 2.0;
    mat2 squares = transpose(gradients) * gradients;
    vec2 moved = inverse(squares + mat2(1.0)) * (change * gradients);

    // What has come or gone, or changed its shape, is not explained by any motion.
    float speed = length(moved), unexplained = length(change - gradients * moved) / (length(change) + 1e-3);
    moved *= smoothstep(SLOWEST_TEXELS, 2.0 * SLOWEST_TEXELS, speed) * step(speed, FASTEST_TEXELS)
             * (1.0 - smoothstep(0.4, 0.8, unexplained));

    // Gradients overstate how much a long step changes, so the solution falls a tenth short.
    motion = vec4(1.1 * moved, nearest, 1.0) * min((squares[0][0] + squares[1][1]) / 64.0 + 1e-3, 1.0);
}
