// The images of the real world that the main pass reads, and the projection into the depth sensor.
//
// A "sensor point" is (x z, y z, z), with x and y in texels of this eye's depth image and z in metres along the
// sensor's axis. The form is homogeneous, so points along a ray can be interpolated linearly.
#ifndef SENSOR_GLSL
#define SENSOR_GLSL

#include "Common/frame.glsl"

// See EnvironmentDepth/depth_map.glsl.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_DEPTH_MAP) uniform sampler2D depthMap;
// The layers of `soft`, or the refined image.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_FILTERED_DEPTH) uniform sampler2D filteredDepth;
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_CAMERA_PICTURES) uniform sampler2DArray cameraPictures;
// The optical flow from depth_motion.frag.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_DEPTH_MOTION) uniform sampler2D depthMotion;
// The refined image of the previous depth image.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_DEPTH_HISTORY) uniform sampler2D depthHistory;

vec3 toSensor(vec3 trackingPosition) {
    return (EYE(sensor.fromTracking) * vec4(trackingPosition, 1.0)).xyz;
}

bool isInSensorView(vec3 sensorPoint) {
    return all(greaterThanEqual(sensorPoint.xy, vec2(0.0)))
           && all(lessThan(sensorPoint.xy, EYE(sensor.sizeTexels) * sensorPoint.z)) && sensorPoint.z > 0.0;
}

// Where this eye's image starts in the depth map and in the images made from it, which hold both eyes side by side.
vec2 eyeOriginTexels() {
    return vec2(EYE(sensor.leftTexels), 0.0);
}

// The nearest texel of the depth map. Outside the sensor's view, depth is unknown and there is no portal.
vec2 depthMapAt(vec3 sensorPoint) {
    if (!isInSensorView(sensorPoint))
        return vec2(0.0);
    vec2 position = min(sensorPoint.xy / sensorPoint.z, EYE(sensor.sizeTexels) - 0.5);
    return texelFetch(depthMap, ivec2(position) + ivec2(EYE(sensor.leftTexels), 0), 0).rg;
}

#endif
