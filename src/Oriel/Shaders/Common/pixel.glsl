// This fragment's place in the eye's viewport, and its view ray.
#ifndef PIXEL_GLSL
#define PIXEL_GLSL

#include "Common/frame.glsl"

// From (0, 0) at the top left to (1, 1) at the bottom right.
vec2 viewportUv() {
    return (gl_FragCoord.xy - pass.viewportCorner) * pass.pixelSize;
}

// The ray through the pixel's centre, in tracking coordinates and scaled to a depth of 1 m.
vec3 pixelRay() {
    return eyeRay(viewportUv());
}

#endif
