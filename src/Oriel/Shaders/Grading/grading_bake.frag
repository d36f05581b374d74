// Bakes a grade's colour adjustments into a 3D LUT, with one fragment for each node. It runs only when they change.
// docs/grading.md has the maths.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/half_float.glsl"
#include "Generated/grading_bake.glsl"
#include "Grading/grading_tables.glsl"

// Each curve is sampled at this many equal steps. A sample holds the red, green, blue and master curves.
const int MASTER_CURVE = 3;

// Contrast pivots about this light.
const float MIDDLE_GREY = 0.18;

layout(location = 0) out vec4 outNode;

// Keeps negative values, since the LUT is interpolated before it is clipped.
vec3 signedPower(vec3 value, vec3 exponent) {
    const float MIN_BASE = 1e-20;  // pow() is undefined for a base and an exponent of 0
    return sign(value) * pow(max(abs(value), MIN_BASE), exponent);
}

float evaluateCurve(int curve, float value) {
    float position = clamp(value, 0.0, 1.0) * float(CURVE_STEPS);
    int below = min(int(position), CURVE_STEPS - 1);
    return mix(bake.curves[below][curve], bake.curves[below + 1][curve], position - float(below));
}

// The curves map sRGB-encoded values from 0 to 1. Light above 1 is scaled as 1 is, and negative light is carried over.
vec3 applyCurves(vec3 light) {
    vec3 encoded = encodeSrgb(clamp(light, 0.0, 1.0));
    for (int channel = 0; channel < 3; channel++) {
        float mastered = evaluateCurve(MASTER_CURVE, encoded[channel]);
        encoded[channel] = evaluateCurve(channel, mastered);
    }
    return decodeSrgb(encoded) * max(light, 1.0) + min(light, 0.0);
}

void main() {
    int index = (int(gl_FragCoord.y) - bake.firstRow) * TABLE_ROW_TEXELS + int(gl_FragCoord.x);
    vec3 node = vec3(index % BAKED_SIDE, index / BAKED_SIDE % BAKED_SIDE, index / (BAKED_SIDE * BAKED_SIDE));
    vec3 light = lightAtNode(node);

    light = mat3(bake.whiteBalance) * light;
    light = MIDDLE_GREY * signedPower(light / MIDDLE_GREY, vec3(bake.contrast));
    light = mat3(bake.filterAndMix) * light;
    light += bake.lift * clamp(1.0 - light, 0.0, 1.0);
    light = signedPower(bake.gain * light, bake.inverseGamma);
    light = mat3(bake.hueAndSaturation) * light;
    if (bake.hasCurves != 0)
        light = applyCurves(light);

    outNode = vec4(clamp(light, -MAX_HDR_VALUE, MAX_HDR_VALUE), 1.0);
}
