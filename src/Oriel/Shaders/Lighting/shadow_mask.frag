// The screen-space shadow mask: looks up the shadows of the first four lights once for each pixel.
// The position and the normal are reconstructed from the depth prepass, at the pixel's sample 0.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Common/screen_images.glsl"
#include "Lighting/lights.glsl"
#include "Lighting/shadows.glsl"

layout(location = 0) out uvec2 outMask;  // the bits of the depth, and a byte for each light's shadow factor

// Outside the viewport, depth is 0, which is infinitely far.
float depthAt(ivec2 pixel) {
    vec2 uv = (vec2(pixel) + 0.5 - pass.viewportCorner) * pass.pixelSize;
    return clamp(uv, 0.0, 1.0) == uv ? storedDepthAt(pixel, 0) : 0.0;
}

// The smaller of the two one-sided differences, since that neighbour is the likelier to lie on the same surface.
float depthSlope(ivec2 pixel, ivec2 direction, float depth) {
    float ahead = depthAt(pixel + direction) - depth;
    float behind = depth - depthAt(pixel - direction);
    return abs(ahead) < abs(behind) ? ahead : behind;
}

// Depth-buffer values are linear across a plane, so their slopes give two tangents, and those give the normal.
vec3 reconstructNormal(vec3 ray, vec2 relativeSlopes) {
    vec3 right = EYE(rayRight) * pass.pixelSize.x - ray * relativeSlopes.x;
    vec3 down = EYE(rayDown) * pass.pixelSize.y - ray * relativeSlopes.y;
    return directionToSpace(normalize(cross(down, right)));
}

// If neither neighbour lies on the surface, as in a dither pattern, the slope comes out implausibly steep.
bool areSlopesPlausible(vec2 relativeSlopes) {
    const float MAX_TANGENT = 8.0;  // a surface that is turned 83 degrees from the eye

    vec2 viewportTangents = vec2(length(EYE(rayRight)), length(EYE(rayDown)));
    return all(lessThan(abs(relativeSlopes), MAX_TANGENT * viewportTangents * pass.pixelSize));
}

vec4 shadowFactors(vec3 position, vec3 normal) {
    vec4 factors = vec4(1.0);
    for (int i = 0; i < min(view.shadowedLights, SHADOW_MASK_LIGHTS); i++) {
        int light = view.firstLight + i;
        bool isLocal = lights[light].isLocal != 0.0;
        vec3 toLight = isLocal ? normalize(lights[light].position - position) : -lights[light].direction;
        float factor = shadowFactor(light, position, normal, toLight);

        // The first light also fills the channels of absent ones, so that the debug view shows one light as grey.
        bvec4 channels = i == 0 ? bvec4(true) : equal(ivec4(i), ivec4(0, 1, 2, 3));
        factors = mix(factors, vec4(factor), channels);
    }
    return factors;
}

void main() {
    const float MIN_DEPTH = 1e-30;  // avoids a division by zero on the background

    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = storedDepthAt(pixel, 0);
    vec2 slopes = vec2(depthSlope(pixel, ivec2(1, 0), depth), depthSlope(pixel, ivec2(0, 1), depth));
    vec2 relativeSlopes = slopes / max(depth, MIN_DEPTH);

    vec4 factors = vec4(1.0);
    if (depth > 0.0) {
        vec2 uv = (gl_FragCoord.xy + firstSampleOffset() - pass.viewportCorner) * pass.pixelSize;
        vec3 ray = eyeRay(uv);
        vec3 normal = reconstructNormal(ray, relativeSlopes);
        vec3 position = positionToSpace(EYE(position) + ray * (DEPTH_SCALE_METRES / depth));
        factors = shadowFactors(position, normal);
    }

    // A depth of 0 matches no fragment, so where the normal is unknown, each fragment reads the shadow maps itself.
    float recordedDepth = areSlopesPlausible(relativeSlopes) ? depth : 0.0;
    outMask = uvec2(floatBitsToUint(recordedDepth), packUnorm4x8(factors));
}
