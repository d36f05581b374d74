// What surface.vert hands to surface.frag. Each defines VARYING first.

// Centroid, because under MSAA the pixel's centre can lie off the triangle, and far off its depth. W is 1, and is
// divided out: lavapipe corrects a centroid's perspective with the centre's depth, which scales all four alike.
layout(location = 0) centroid VARYING vec4 scaledPosition;
layout(location = 1) VARYING vec3 spaceNormal;
layout(location = 2) VARYING vec4 surfaceColor;
layout(location = 3) flat VARYING vec4 emissiveAndOpacity;
layout(location = 4) flat VARYING vec4 finish;  // metallic, roughness, glass, cutoff
layout(location = 5) VARYING vec2 firstUv;
layout(location = 6) VARYING vec2 secondUv;
#ifdef DEPTH
const vec4 spaceTangent = vec4(0.0);
#else
layout(location = 7) VARYING vec4 spaceTangent;
#endif
#ifdef COVERAGE
layout(location = 8) flat VARYING int cardPattern;
#endif
#ifdef CUSTOM
layout(location = 9) VARYING vec3 meshPosition;
#endif
