// The rotation of a panorama about the vertical, which backgrounds and image-based light share.
#ifndef PANORAMA_GLSL
#define PANORAMA_GLSL

// Turns a direction of the space into the panorama's own coordinates. `yaw` holds the cosine and the sine of its angle.
vec3 toPanorama(vec3 direction, vec2 yaw) {
    float x = yaw.x * direction.x - yaw.y * direction.z;
    float z = yaw.y * direction.x + yaw.x * direction.z;
    return vec3(x, direction.y, z);
}

#endif
