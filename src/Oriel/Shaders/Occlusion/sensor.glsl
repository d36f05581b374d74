// The images of the real world that the main pass reads, and the projection into the depth sensor.
//
// A "sensor point" is (x z, y z, z), with x and y in texels of this eye's depth image and z in metres along the
// sensor's axis. The form is homogeneous, so points along a ray can be interpolated linearly.
#ifndef SENSOR_GLSL
#define SENSOR_GLSL

#include "Common/frame.glsl"

layout(set = 0, binding = 6) uniform sampler2D depthMap;       // see EnvironmentDepth/depth_map.glsl
layout(set = 0, binding = 7) uniform sampler2D preparedDepth;  // the layers of `soft`, or the refined image
layout(set = 0, binding = 15) uniform sampler2DArray cameraPictures;
layout(set = 0, binding = 16) uniform sampler2D depthMotion;   // the optical flow from depth_motion.frag
layout(set = 0, binding = 17) uniform sampler2D depthHistory;  // the refined image of the previous depth image

vec3 toSensor(vec3 trackingPosition) {
    return (EYE(trackingToSensor) * vec4(trackingPosition, 1.0)).xyz;
}

bool isInSensorView(vec3 sensorPoint) {
    return all(greaterThanEqual(sensorPoint.xy, vec2(0.0)))
           && all(lessThan(sensorPoint.xy, EYE(sensorSizeTexels) * sensorPoint.z)) && sensorPoint.z > 0.0;
}

// Where this eye's image starts in the depth map and in the images made from it, which hold both eyes side by side.
vec2 eyeOriginTexels() {
    return vec2(EYE(sensorLeftTexels), 0.0);
}

// The nearest texel of the depth map. Outside the sensor's view, depth is unknown and there is no portal.
vec2 depthMapAt(vec3 sensorPoint) {
    if (!isInSensorView(sensorPoint))
        return vec2(0.0);
    vec2 position = min(sensorPoint.xy / sensorPoint.z, EYE(sensorSizeTexels) - 0.5);
    return texelFetch(depthMap, ivec2(position) + ivec2(EYE(sensorLeftTexels), 0), 0).rg;
}

#endif
