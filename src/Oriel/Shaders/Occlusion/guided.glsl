// `guided`: moves the edge that `refined` found to where the camera's picture has one.

layout(set = 0, binding = 15) uniform sampler2DArray cameraPictures;

// A point's q as it was tested, half the width of the ramp that it was tested with, and the outcome.
struct Comparison {
    float testedQ;
    float ramp;
    float visible;
};

// The sRGB-encoded colour at (x, y, 1, q) of the depth image.
vec3 cameraColor(vec2 place, float q) {
    vec4 inPicture = EYE(sensorToCamera) * vec4(place, 1.0, max(q, 0.0));
    return textureLod(cameraPictures, vec3(inPicture.xy / inPicture.z, EYE(cameraLayer)), 0.0).rgb;
}

// Shading changes brightness across one thing, so that counts for little. A path that crosses another colour counts
// against.
float likeness(vec3 atTexel, vec3 halfWay) {
    const float SHARPNESS = 420.0, BRIGHTNESS_SHARE = 0.125, PATH_SHARE = 0.3, LEAST = 0.00125;
    float grey = dot(atTexel, vec3(1.0 / 3.0));
    float squared =
        dot(atTexel, atTexel) - 3.0 * (1.0 - BRIGHTNESS_SHARE) * grey * grey + PATH_SHARE * dot(halfWay, halfWay);
    return pow(1.0 + SHARPNESS * squared, -1.5) + LEAST;
}

// Each pair holds the visible side and the hidden one. Where the texels of both look alike, depth alone decides.
float snappedToCamera(vec2 place, vec3 color, Comparison byDepth) {
    vec2 weights = vec2(0.0), votes = vec2(0.0), corner = floor((place - 0.5) / EYE(sensorStride)) - 2.0;
    for (int i = 0; i < 36; i++) {
        vec2 tap =
                 clamp((corner + vec2(i % 6, i / 6)) * EYE(sensorStride), vec2(0.0), EYE(sensorSizeTexels) - 1.0) + 0.5,
             offset = (tap - place) / EYE(sensorStride);
        vec2 real = texelFetch(preparedDepth, ivec2(tap) + ivec2(EYE(sensorLeftTexels), 0), 0).rg;
        float visible = smoothstep(-byDepth.ramp, byDepth.ramp, byDepth.testedQ - real.x);
        vec2 sides = vec2(visible, 1.0 - visible) * exp2(-0.21 * dot(offset, offset)) * (1.0 + min(real.y, 1.0));
        weights += sides;
        votes += sides * likeness(cameraColor(tap, real.x) - color, cameraColor((tap + place) / 2.0, real.x) - color);
    }

    // Depth's own answer is loosened towards the neighbourhood's, or colour could never overturn it.
    float prior = mix(byDepth.visible, weights.x / (weights.x + weights.y), 0.4);
    vec2 odds = vec2(prior, 1.0 - prior) * pow((votes + 1e-9) / (weights + 1e-6), vec2(1.3)) + 1e-20;
    return odds.x / (odds.x + odds.y);
}
