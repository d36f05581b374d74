// The look of rolled glass: a Fresnel rim, and a procedural ripple that Screen/screen.frag refracts by.
#ifndef GLASS_GLSL
#define GLASS_GLSL

// Glass reflects more at a grazing angle, so it becomes more opaque there (Schlick's approximation).
float glassAlpha(float alpha, float nDotV) {
    const float RIM_OPACITY = 0.3;  // how far towards opaque it gets at the silhouette
    return mix(alpha, 1.0, RIM_OPACITY * pow(1.0 - nDotV, 5.0));
}

// The slope of the glass, from -1 to 1 on each axis: two waves whose frequencies are primes, so they do not line up.
vec2 rippleSlope(vec3 position, vec3 normal) {
    // Frequencies are in radians for each metre.
    const float COARSE_WEIGHT = 0.6;
    const float COARSE_FREQUENCY = 17.0;
    const float WARP_RADIANS = 1.7;
    const float WARP_FREQUENCY = 11.0;
    const float FINE_WEIGHT = 0.4;
    const float FINE_FREQUENCY = 29.0;
    const float FINE_SKEW_FREQUENCY = 13.0;
    const float FINE_PHASE_RADIANS = 2.0;

    // The tangent is horizontal, unless the normal is too close to vertical for that cross product.
    const float MAX_NORMAL_Y = 0.9;
    vec3 reference = abs(normal.y) < MAX_NORMAL_Y ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0);
    vec3 tangent = normalize(cross(normal, reference));
    vec2 inPlane = vec2(dot(position, tangent), dot(position, cross(normal, tangent)));

    vec2 coarse = sin(inPlane * COARSE_FREQUENCY + WARP_RADIANS * sin(inPlane.yx * WARP_FREQUENCY));
    vec2 fine = sin(inPlane.yx * FINE_FREQUENCY + inPlane * FINE_SKEW_FREQUENCY + FINE_PHASE_RADIANS);
    return COARSE_WEIGHT * coarse + FINE_WEIGHT * fine;
}

// How far the glass bends the eye's ray, in tangent units. `strength` is the material's, from 0 to 1.
vec2 refractionBend(vec3 position, vec3 normal, float strength, float depthMetres) {
    const float MAX_SHIFT_METRES = 0.04;  // at the glass
    const float MIN_DEPTH_METRES = 1.0;   // nearer glass bends no more, so the shift on screen stays small

    return rippleSlope(position, normal) * (strength * MAX_SHIFT_METRES / max(depthMetres, MIN_DEPTH_METRES));
}

#endif
