// What surface.vert passes to surface.frag. Each defines VARYING, as `out` or `in`, before it includes this.
#ifndef VARYINGS_GLSL
#define VARYINGS_GLSL

// The position in the space, with a w of 1. It is sampled at the centroid, since under MSAA the pixel's centre can lie
// outside the triangle and far from its depth. The fragment shader divides by w: lavapipe corrects a centroid's
// perspective with the centre's depth, which scales all four components alike.
layout(location = 0) centroid VARYING vec4 homogeneousPosition;
layout(location = 1) VARYING vec3 spaceNormal;
layout(location = 2) VARYING vec4 surfaceColor;
layout(location = 3) flat VARYING vec4 emissiveAndOpacity;
layout(location = 4) flat VARYING vec4 materialParameters;  // metallic, roughness, glass, alpha cutoff
layout(location = 5) VARYING vec2 firstUv;
layout(location = 6) VARYING vec2 secondUv;

#ifdef DEPTH
const vec4 spaceTangent = vec4(0.0);
#else
layout(location = 7) VARYING vec4 spaceTangent;
#endif

#ifdef COVERAGE
layout(location = 8) flat VARYING int cardPattern;  // picks the dither pattern of a cut-out's triangle
#endif

#ifdef CUSTOM
layout(location = 9) VARYING vec3 meshPosition;
#endif

#endif
