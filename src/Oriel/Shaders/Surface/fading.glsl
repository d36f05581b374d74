// How an object fades, and the test of custom depth. docs/avatars.md has the maths.

// A light sees the fade by height, but not those that depend on the eye.
float fade(vec3 position, float facing, float distanceMetres) {
    float share = smoothstep(0.0, 1.0, dot(draw.heightPlane, vec4(position, 1.0)));
    if (IN_SHADOW_MAP)
        return share;
    float rim = (1.0 - facing) * (1.0 - facing);
    return share * smoothstep(0.0, 1.0, distanceMetres * draw.nearRamp.x + draw.nearRamp.y)
           * (1.0 - abs(draw.rim) * (draw.rim > 0.0 ? rim : 1.0 - rim));
}

bool isBehindCustomDepth() {
    float metres = 1.0 / gl_FragCoord.w, gradient = max(abs(dFdx(metres)), abs(dFdy(metres)));
    float bias = max(pass.customDepthBiases.x, min(pass.customDepthBiases.y * gradient, pass.customDepthBiases.z));
    return (metres - bias) * nearestStoredDepth() > DEPTH_SCALE_METRES;
}
