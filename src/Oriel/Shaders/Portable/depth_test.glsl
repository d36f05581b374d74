// Oriel's `hard` and `soft` occlusion, for any engine: these functions read no uniform and no texture.
// `testedMetres` is a point's depth along the depth camera's axis, times (1 - bias). A result of 1 is visible.

// Soft layers hold this over depth, which half floats keep to the same share at every distance.
const float SOFT_NEAR_METRES = 0.1;

// `realMetres` is 0 where depth is unknown or not to be trusted.
float hardTest(float realMetres, float testedMetres) {
    return realMetres > 0.0 && realMetres <= testedMetres ? 0.0 : 1.0;
}

// Sums up a 4x4 block of such depths as a near and a far layer. Store the result as RGBA16F, once for each depth image.
vec4 softLayers(float realMetres[16]) {
    float q[16];
    float nearest = 0.0, farthest = 1e30, mean = 0.0;
    for (int i = 0; i < 16; i++) {
        q[i] = realMetres[i] > 0.0 ? SOFT_NEAR_METRES / realMetres[i] : 0.0;
        nearest = max(nearest, q[i]);
        farthest = min(farthest, q[i]);
        mean += q[i] / 16.0;
    }

    vec2 nearSum = vec2(0.0), farSum = vec2(0.0);
    for (int i = 0; i < 16; i++) {
        if (q[i] >= nearest / 1.15)
            nearSum += vec2(q[i], 1.0);
        if (q[i] <= farthest / 0.85)
            farSum += vec2(q[i], 1.0);
    }

    bool oneSurface = nearest < 1.15 * farthest;
    float nearQ = oneSurface ? mean : nearSum.x / nearSum.y;
    float farQ = oneSurface ? mean : farSum.x / farSum.y;
    return vec4(nearQ, farQ, nearQ - mean, nearQ - farQ);
}

// `layers` is one linearly filtered read of that image.
float softTest(vec4 layers, float testedMetres) {
    vec3 q = vec3(layers.x, layers.y, layers.x - layers.z);
    vec3 ramps = clamp(26.0 * (1.0 - q * (testedMetres / SOFT_NEAR_METRES)), 0.0, 1.0);
    if (ramps.y - ramps.x <= 0.03)
        return ramps.z;
    return mix(ramps.x, ramps.y, smoothstep(0.2, 0.8, layers.z / layers.w));
}
