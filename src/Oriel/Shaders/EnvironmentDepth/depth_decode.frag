#version 450

// Copies a new depth image into the red channel of the depth map, where the eyes lie side by side.

layout(set = 0, binding = 0) uniform sampler2DArray source;

struct SensorData {
    ivec2 size;
    int layer;
    int bottomRowFirst;
    float nearMetres;  // zero if the values are metres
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

layout(location = 0) out vec4 texel;

// Runtimes report "unknown" as the near plane, give or take.
const float LEAST_WINDOW_DEPTH = 0.001;

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    bool right = place.x >= decode.tileWidth;
    SensorData sensor = decode.sensors[right ? 1 : 0];
    place.x -= right ? decode.tileWidth : 0;
    if (any(greaterThanEqual(place, sensor.size)))
        discard;
    if (sensor.bottomRowFirst != 0)
        place.y = sensor.size.y - 1 - place.y;

    // Each test is written to fail for NaN.
    float value = texelFetch(source, ivec3(place, sensor.layer), 0).r;
    float metres = value;
    if (sensor.nearMetres > 0.0) {
        if (!(value > LEAST_WINDOW_DEPTH))
            discard;
        metres = value < 1.0 ? sensor.nearMetres / (1.0 - value + value * sensor.nearOverFar) : decode.depthMapMetres;
    }
    if (!(metres > 0.0))
        discard;
    texel = vec4(min(metres / decode.depthMapMetres, 1.0), 0.0, 0.0, 0.0);
}
