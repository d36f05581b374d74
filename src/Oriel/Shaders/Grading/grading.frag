#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"
#include "Common/pixel.glsl"
#include "Grading/grading.glsl"

// Grades an HDR picture after its draws. On the tile it grades each sample and then averages them, which is the
// resolve. The side image holds additive light, and the grade of the space that the sample's opaque surface is in.

#if defined(SAMPLES)
#define INPUT(index) layout(input_attachment_index = index, set = 2, binding = index) uniform subpassInputMS
#define LOAD(image, sampleIndex) subpassLoad(image, sampleIndex)
#elif defined(SUBPASS)
#define INPUT(index) layout(input_attachment_index = index, set = 2, binding = index) uniform subpassInput
#define LOAD(image, sampleIndex) subpassLoad(image)
#else
#define INPUT(index) layout(set = 1, binding = index) uniform sampler2DArray
#define LOAD(image, sampleIndex) texelFetch(image, ivec3(gl_FragCoord.xy, gl_ViewIndex), 0)
#endif

INPUT(0) lightImage;
#ifdef SIDE
INPUT(1) sideImage;
#define LOAD_SIDE(sampleIndex) LOAD(sideImage, sampleIndex)
#else
#define LOAD_SIDE(sampleIndex) vec4(0.0)
#endif

layout(location = 0) out vec4 outColor;

// Additive light falls on the virtual share of the sample and on the real share alike, and each is graded as it is.
vec4 gradeSample(vec4 light, vec4 side) {
    int index = int(side.a + 0.5);
    vec3 color = light.a > 0.0 ? grade(light.rgb / light.a + side.rgb, index) * light.a : vec3(0.0);
#ifdef SIDE
    if (light.a < 1.0 && side.rgb != vec3(0.0))
        color += gradeAdded(side.rgb, index) * (1.0 - light.a);
#endif
    return vec4(color, light.a);
}

void main() {
    // Away from edges every sample is the same as the one before, and is not graded again.
    vec4 lastLight = vec4(0.0), lastSide = vec4(0.0), graded = vec4(0.0), sum = vec4(0.0);
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        vec4 light = LOAD(lightImage, i), side = LOAD_SIDE(i);
        if (light != lastLight || side != lastSide)
            graded = gradeSample(light, side);
        lastLight = light;
        lastSide = side;
        sum += graded;
    }
    outColor = sum / float(SAMPLE_COUNT);
}
