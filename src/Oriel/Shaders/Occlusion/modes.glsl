// Tests one sensor point against real depth, in the pipeline's occlusion mode: `hard`, `soft`, `refined` or `guided`.
// Each test returns a visibility from 0 (hidden) to 1. `testedMetres` is the point's depth with the bias applied.
#ifndef MODES_GLSL
#define MODES_GLSL

#include "EnvironmentDepth/depth_map.glsl"
#include "Occlusion/refined.glsl"
#include "Occlusion/sensor.glsl"
#include "Portable/depth_test.glsl"

float hardVisibility(vec3 sensorPoint, float testedMetres) {
    float realMetres = trustedMetres(depthMapAt(sensorPoint).r, pass.depthMapMetres, pass.rangeMetres);
    return hardTest(realMetres, testedMetres);
}

float softVisibility(vec3 sensorPoint, float testedMetres) {
    if (!isInSensorView(sensorPoint))
        return 1.0;

    // The 4x4 block that a texel sums up is centred half a texel past it.
    vec2 position = clamp(sensorPoint.xy / sensorPoint.z - 0.5, vec2(0.5), EYE(sensor.sizeTexels) - 0.5);
    vec2 uv = (position + eyeOriginTexels()) * pass.depthMapTexelSize;
    return softTest(textureLod(filteredDepth, uv, 0.0), testedMetres);
}

// Tests the point as if it were at `distanceFraction` of its depth.
float visibilityAt(vec3 sensorPoint, float distanceFraction) {
    float testedMetres = sensorPoint.z * distanceFraction * pass.biasFactor;

    float visible;
    if (OCCLUSION == OCCLUSION_HARD)
        visible = hardVisibility(sensorPoint, testedMetres);
    else if (OCCLUSION == OCCLUSION_SOFT)
        visible = softVisibility(sensorPoint, testedMetres);
    else
        visible = refinedVisibility(sensorPoint, testedMetres);
    return visible;
}

#endif
