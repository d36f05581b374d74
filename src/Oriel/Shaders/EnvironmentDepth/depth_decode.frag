// Linearises a new depth image from the sensor into the red channel of the depth map (see depth_map.glsl).
// A texel of unknown depth is discarded, and so keeps the clear value of 0.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Generated/depth_decode.glsl"

layout(set = 0, binding = DEPTH_MAP_BINDING_SOURCE) uniform sampler2DArray source;

layout(location = 0) out vec4 outTexel;

// Runtimes report unknown depth as a depth-buffer value at the near plane, or very close to it.
const float MIN_VALID_VALUE = 0.001;

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    bool isRightEye = texel.x >= decode.tileWidth;
    SourceImageData image = decode.images[isRightEye ? 1 : 0];
    texel.x -= isRightEye ? decode.tileWidth : 0;
    if (any(greaterThanEqual(texel, image.size)))
        discard;
    if (image.bottomRowFirst != 0)
        texel.y = image.size.y - 1 - texel.y;

    // The comparisons are negated so that NaN is discarded too.
    float value = texelFetch(source, ivec3(texel, image.layer), 0).r;
    float metres = value;
    if (image.nearMetres > 0.0) {
        if (!(value > MIN_VALID_VALUE))
            discard;
        metres = value < 1.0 ? image.nearMetres / (1.0 - value + value * image.nearOverFar) : decode.depthMapMetres;
    }
    if (!(metres > 0.0))
        discard;

    outTexel = vec4(min(metres / decode.depthMapMetres, 1.0), 0.0, 0.0, 0.0);
}
