// `guided` occlusion: moves an edge that `refined` has found to the matching edge in the camera's image.
//
// It is a form of joint bilateral upsampling (Kopf et al., 2007). The depth texels around a fragment fall on two
// sides, those that leave it visible and those that hide it. The fragment leans to the side whose colour it shares.
#ifndef GUIDED_GLSL
#define GUIDED_GLSL

#include "EnvironmentDepth/refined_depth.glsl"
#include "Occlusion/sensor.glsl"

// The result of the test against depth alone.
struct DepthTest {
    float testedQ;  // the point's q, with its bias
    float rampQ;    // half the width of the ramp from hidden to visible
    float visible;
};

// The sRGB-encoded colour that the camera sees at a position of this eye's depth image, if its inverse depth is q.
vec3 cameraColor(vec2 position, float q) {
    vec4 inCamera = EYE(sensor.toCamera) * vec4(position, 1.0, max(q, 0.0));
    return textureLod(cameraPictures, vec3(inCamera.xy / inCamera.z, EYE(sensor.cameraLayer)), 0.0).rgb;
}

// The range kernel: how likely a tap is to show the same object as the fragment. Both arguments are differences from
// the fragment's colour, one at the tap and one half way to it.
float colorAffinity(vec3 atTap, vec3 halfWay) {
    const float BRIGHTNESS_WEIGHT = 0.125;  // against 1 for chroma, since shading varies across one object
    const float PATH_WEIGHT = 0.3;          // another colour on the way to the tap suggests another object
    const float SHARPNESS = 420.0;          // 1 / (colour distance)^2: affinity is about a third at a distance of 0.05
    const float TAIL_EXPONENT = -1.5;       // a heavier tail than a Gaussian's, which tolerates texture
    const float MIN_AFFINITY = 0.00125;     // if neither side matches, neither is preferred

    float brightness = dot(atTap, vec3(1.0 / 3.0));
    float distanceSquared = dot(atTap, atTap) - 3.0 * (1.0 - BRIGHTNESS_WEIGHT) * brightness * brightness;
    distanceSquared += PATH_WEIGHT * dot(halfWay, halfWay);
    return pow(1.0 + SHARPNESS * distanceSquared, TAIL_EXPONENT) + MIN_AFFINITY;
}

// A Bayesian update of the visibility: depth gives the prior, and each side's mean affinity is its likelihood.
// Where both sides look alike, colour changes nothing.
float snapToCameraEdge(vec2 position, vec3 color, DepthTest test) {
    const int KERNEL_SIDE = 6;
    const float SPATIAL_FALLOFF = 0.21;  // halvings for each squared tap: a Gaussian with a sigma of 1.9 taps
    const float PRIOR_SOFTENING = 0.4;   // towards the neighbourhood's mean; no colour could overturn a prior of 0 or 1
    const float EVIDENCE_EXPONENT = 1.3;  // how much colour counts against the prior

    // These avoid 0 / 0. A side without taps gets the ratio of the first two, about the least affinity.
    const float AFFINITY_EPSILON = 1e-9;
    const float WEIGHT_EPSILON = 1e-6;
    const float ODDS_EPSILON = 1e-20;

    // In each of these vec2s, x is for the visible side and y for the hidden side.
    vec2 weightSums = vec2(0.0);
    vec2 affinitySums = vec2(0.0);
    vec2 firstCell = floor((position - 0.5) / EYE(sensor.stride)) - float(KERNEL_SIDE / 2 - 1);
    for (int i = 0; i < KERNEL_SIDE * KERNEL_SIDE; i++) {
        vec2 cell = firstCell + vec2(i % KERNEL_SIDE, i / KERNEL_SIDE);
        vec2 tap = clamp(cell * EYE(sensor.stride), vec2(0.0), EYE(sensor.sizeTexels) - 1.0) + 0.5;
        vec2 offset = (tap - position) / EYE(sensor.stride);
        RefinedTexel real = unpackRefined(texelFetch(filteredDepth, ivec2(tap) + ivec2(EYE(sensor.leftTexels), 0), 0));

        // A tap that is well inside its surface is surer to have that surface's colour.
        float visible = smoothstep(-test.rampQ, test.rampQ, test.testedQ - real.q);
        float spatialWeight = exp2(-SPATIAL_FALLOFF * dot(offset, offset));
        float interiorWeight = 1.0 + min(real.margin, 1.0);
        vec2 weights = vec2(visible, 1.0 - visible) * spatialWeight * interiorWeight;

        vec3 atTap = cameraColor(tap, real.q) - color;
        vec3 halfWay = cameraColor((tap + position) / 2.0, real.q) - color;
        weightSums += weights;
        affinitySums += weights * colorAffinity(atTap, halfWay);
    }

    float prior = mix(test.visible, weightSums.x / (weightSums.x + weightSums.y), PRIOR_SOFTENING);
    vec2 likelihoods = (affinitySums + AFFINITY_EPSILON) / (weightSums + WEIGHT_EPSILON);
    vec2 odds = vec2(prior, 1.0 - prior) * pow(likelihoods, vec2(EVIDENCE_EXPONENT)) + ODDS_EPSILON;
    return odds.x / (odds.x + odds.y);
}

#endif
