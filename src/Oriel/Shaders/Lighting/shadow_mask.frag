#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"
#include "Common/screen_images.glsl"
#include "Lighting/lights.glsl"

// Looks up the first four shadowed lights at each pixel's sample 0, from the prepass's depth.

layout(location = 0) out uvec2 outMask;

const float STEEPEST_TANGENT = 8.0;

// Past the viewport's edge there is nothing, which counts as far away.
float depthAt(ivec2 pixel) {
    vec2 place = (vec2(pixel) + 0.5 - pass.viewportCorner) * pass.pixelSize;
    return clamp(place, 0.0, 1.0) == place ? storedDepthAt(pixel, 0) : 0.0;
}

// Depth is linear across a plane. Of the two neighbours, the one that is more alike is the likelier to lie on this
// surface.
float slope(ivec2 pixel, ivec2 along, float depth) {
    float ahead = depthAt(pixel + along) - depth, behind = depth - depthAt(pixel - along);
    return abs(ahead) < abs(behind) ? ahead : behind;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = storedDepthAt(pixel, 0);
    vec2 slopes = vec2(slope(pixel, ivec2(1, 0), depth), slope(pixel, ivec2(0, 1), depth)) / max(depth, 1e-30);
    vec4 lit = vec4(1.0);
    if (depth > 0.0) {
        vec2 place = (gl_FragCoord.xy + toFirstSample() - pass.viewportCorner) * pass.pixelSize;
        vec3 ray = EYE(rayCorner) + EYE(rayRight) * place.x + EYE(rayDown) * place.y;
        vec3 across = EYE(rayRight) * pass.pixelSize.x - ray * slopes.x;
        vec3 down = EYE(rayDown) * pass.pixelSize.y - ray * slopes.y;
        vec3 normal = normalize(cross(down, across)) * mat3(view.spaceToTracking);
        vec3 position = (EYE(position) + ray * (DEPTH_SCALE_METRES / depth) - view.spaceToTracking[3].xyz)
                        * mat3(view.spaceToTracking);
        for (int i = 0; i < min(view.shadowedLights, 4); i++) {
            int light = view.firstLight + i;
            float share = shadowOf(
                light,
                position,
                normal,
                lights[light].isLocal != 0.0 ? normalize(lights[light].position - position) : -lights[light].direction);

            // The first fills the places of those that are absent, so that one light shows as grey.
            lit = mix(lit, vec4(share), i == 0 ? bvec4(true) : equal(ivec4(i), ivec4(0, 1, 2, 3)));
        }
    }

    // Where neither neighbour lies on the surface, as in a dither, its normal is unknown. No sample has a depth of
    // zero, so all fall back.
    bool isKnown = all(
        lessThan(abs(slopes), STEEPEST_TANGENT * vec2(length(EYE(rayRight)), length(EYE(rayDown))) * pass.pixelSize));
    outMask = uvec2(floatBitsToUint(isKnown ? depth : 0.0), packUnorm4x8(lit));
}
