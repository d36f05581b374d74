#version 450
#extension GL_GOOGLE_include_directive : require
#include "Grading/grading_tables.glsl"

// Works out the colour adjustments at every node of the baked table. docs/grading.md has the maths.

const int CURVE_STEPS = 32;
const float MIDDLE_GREY = 0.18;

// clang-format off
layout(set = 0, binding = 0) uniform BakeData {
    mat4 whiteBalance;
    mat4 filterAndMix;
    mat4 hueAndSaturation;
    vec3 lift;
    float contrast;
    vec3 gain;
    int firstRow;
    vec3 inverseGamma;
    int hasCurves;
    vec4 curves[CURVE_STEPS + 1];
} bake;
// clang-format on

layout(location = 0) out vec4 entry;

// Negative values are kept, since the table is interpolated before it is clipped.
vec3 signedPower(vec3 value, vec3 exponent) {
    return sign(value) * pow(max(abs(value), 1e-20), exponent);
}

float throughCurve(float value, int curve) {
    float place = clamp(value, 0.0, 1.0) * float(CURVE_STEPS);
    int below = min(int(place), CURVE_STEPS - 1);
    return mix(bake.curves[below][curve], bake.curves[below + 1][curve], place - float(below));
}

void main() {
    int index = (int(gl_FragCoord.y) - bake.firstRow) * TABLE_ROW_TEXELS + int(gl_FragCoord.x);
    vec3 light =
        lightAtNode(vec3(index % BAKED_SIDE, index / BAKED_SIDE % BAKED_SIDE, index / (BAKED_SIDE * BAKED_SIDE)));
    light = mat3(bake.whiteBalance) * light;
    light = mat3(bake.filterAndMix) * (MIDDLE_GREY * signedPower(light / MIDDLE_GREY, vec3(bake.contrast)));
    light = signedPower(bake.gain * (light + bake.lift * clamp(1.0 - light, 0.0, 1.0)), bake.inverseGamma);
    light = mat3(bake.hueAndSaturation) * light;

    // Light above 1 is scaled as 1 is.
    if (bake.hasCurves != 0) {
        vec3 encoded = encodeSrgb(clamp(light, 0.0, 1.0));
        for (int channel = 0; channel < 3; channel++)
            encoded[channel] = throughCurve(throughCurve(encoded[channel], 3), channel);
        light = decodeSrgb(encoded) * max(light, 1.0) + min(light, 0.0);
    }
    entry = vec4(clamp(light, -60000.0, 60000.0), 1.0);
}
