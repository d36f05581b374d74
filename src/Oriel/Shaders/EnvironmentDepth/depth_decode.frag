// Linearises a new depth image from the sensor into the red channel of the depth map (see depth_map.glsl).
// A texel of unknown depth is discarded, and so keeps the clear value of 0.
#version 450

layout(set = 0, binding = 0) uniform sampler2DArray source;

struct SensorData {
    ivec2 size;
    int layer;
    int bottomRowFirst;
    float nearMetres;  // zero if the values are already metres
    float nearOverFar;
    vec2 unused;
};

// clang-format off
layout(push_constant) uniform DecodeData {
    SensorData sensors[2];
    int tileWidth;
    float depthMapMetres;
} decode;
// clang-format on

layout(location = 0) out vec4 outTexel;

// Runtimes report unknown depth as a depth-buffer value at the near plane, or very close to it.
const float MIN_VALID_VALUE = 0.001;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    bool isRightEye = texel.x >= decode.tileWidth;
    SensorData sensor = decode.sensors[isRightEye ? 1 : 0];
    texel.x -= isRightEye ? decode.tileWidth : 0;
    if (any(greaterThanEqual(texel, sensor.size)))
        discard;
    if (sensor.bottomRowFirst != 0)
        texel.y = sensor.size.y - 1 - texel.y;

    // The comparisons are negated so that NaN is discarded too.
    float value = texelFetch(source, ivec3(texel, sensor.layer), 0).r;
    float metres = value;
    if (sensor.nearMetres > 0.0) {
        if (!(value > MIN_VALID_VALUE))
            discard;
        metres = value < 1.0 ? sensor.nearMetres / (1.0 - value + value * sensor.nearOverFar) : decode.depthMapMetres;
    }
    if (!(metres > 0.0))
        discard;

    outTexel = vec4(min(metres / decode.depthMapMetres, 1.0), 0.0, 0.0, 0.0);
}
