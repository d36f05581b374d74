// The punctual lights of all spaces, and their attenuation. Units are those of glTF's KHR_lights_punctual.
#ifndef LIGHTS_GLSL
#define LIGHTS_GLSL

#include "Common/frame.glsl"
#include "Generated/lights.glsl"

layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_LIGHTS) readonly buffer Lights {
    LightData lights[];
};

// The windowed inverse-square falloff of a point or spot light, times that of its cone.
// `toLight` is set to a unit vector, unless the position is out of range.
float localAttenuation(int light, vec3 position, out vec3 toLight) {
    const float MIN_DISTANCE_SQUARED = 1e-4;  // a light is taken to have a radius of 1 cm

    toLight = lights[light].position - position;
    float distanceSquared = max(dot(toLight, toLight), MIN_DISTANCE_SQUARED);
    float rangeFractionSquared = distanceSquared * lights[light].inverseRangeSquared;
    if (rangeFractionSquared >= 1.0)
        return 0.0;
    toLight *= inversesqrt(distanceSquared);

    float cone = 1.0;
    if (CONES) {
        float cosine = dot(-toLight, lights[light].direction);
        cone = clamp(cosine * lights[light].coneScale + lights[light].coneOffset, 0.0, 1.0);
    }
    float window = (1.0 - rangeFractionSquared * rangeFractionSquared) * cone;
    return window * window / distanceSquared;
}

#endif
