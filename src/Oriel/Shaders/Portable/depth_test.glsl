// Oriel's `hard` and `soft` environment occlusion, for any engine: these functions read no uniform and no texture.
// `testedMetres` is a point's depth along the depth camera's axis, times (1 - bias). A result of 1 is visible.

// Soft layers hold inverse depth, q = SOFT_NEAR_METRES / depth, which half floats keep to the same relative precision
// at every distance. A greater q is nearer.
const float SOFT_NEAR_METRES = 0.1;

// One comparison. `realMetres` is 0 where depth is unknown or not trusted.
float hardTest(float realMetres, float testedMetres) {
    return realMetres > 0.0 && realMetres <= testedMetres ? 0.0 : 1.0;
}

// Reduces a 4x4 block of such depths to a near and a far layer. Store the result as RGBA16F, once for each depth image.
// It is (near q, far q, near q - mean q, near q - far q).
vec4 softLayers(float realMetres[16]) {
    // A layer takes the samples within 15% of the depth of the nearest sample, or of the farthest.
    const float NEAR_LAYER_RATIO = 1.15;
    const float FAR_LAYER_RATIO = 0.85;

    float q[16];
    float nearestQ = 0.0;
    float farthestQ = 1e30;
    float meanQ = 0.0;
    for (int i = 0; i < 16; i++) {
        q[i] = realMetres[i] > 0.0 ? SOFT_NEAR_METRES / realMetres[i] : 0.0;
        nearestQ = max(nearestQ, q[i]);
        farthestQ = min(farthestQ, q[i]);
        meanQ += q[i] / 16.0;
    }

    // Each of these is a sum of q and a count.
    vec2 nearSum = vec2(0.0);
    vec2 farSum = vec2(0.0);
    for (int i = 0; i < 16; i++) {
        if (q[i] >= nearestQ / NEAR_LAYER_RATIO)
            nearSum += vec2(q[i], 1.0);
        if (q[i] <= farthestQ / FAR_LAYER_RATIO)
            farSum += vec2(q[i], 1.0);
    }

    bool isOneSurface = nearestQ < NEAR_LAYER_RATIO * farthestQ;
    float nearQ = isOneSurface ? meanQ : nearSum.x / nearSum.y;
    float farQ = isOneSurface ? meanQ : farSum.x / farSum.y;
    return vec4(nearQ, farQ, nearQ - meanQ, nearQ - farQ);
}

// Tests against both layers, and blends by how much of the block each covers. `layers` is one linearly filtered read of
// the image that softLayers() filled.
float softTest(vec4 layers, float testedMetres) {
    const float RAMP_STEEPNESS = 26.0;      // a point is fully visible from 1 / 26, or 4%, before the real surface
    const float MIN_LAYER_CONTRAST = 0.03;  // layers whose visibilities are closer than this count as one surface

    // The edge between the layers is drawn where the far one covers between these fractions of the block.
    const float EDGE_START_FRACTION = 0.2;
    const float EDGE_END_FRACTION = 0.8;

    // The near layer, the far layer and the mean.
    vec3 q = vec3(layers.x, layers.y, layers.x - layers.z);
    vec3 visible = clamp(RAMP_STEEPNESS * (1.0 - q * (testedMetres / SOFT_NEAR_METRES)), 0.0, 1.0);
    if (visible.y - visible.x <= MIN_LAYER_CONTRAST)
        return visible.z;

    float farFraction = layers.z / layers.w;
    return mix(visible.x, visible.y, smoothstep(EDGE_START_FRACTION, EDGE_END_FRACTION, farFraction));
}
