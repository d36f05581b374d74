// Grades an HDR image after all its draws, in the `subpass` and `separate` stages.
//   SUBPASS    reads input attachments, so that the HDR image never leaves the tile
//   SAMPLES    reads multisampled ones. It grades each sample and then averages them, which is a custom MSAA resolve
//   AUXILIARY  also reads the auxiliary attachment: additive light, and the grade of the sample's opaque surface
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Grading/grading.glsl"

#if defined(SAMPLES)
#define INPUT(index)                                                                                                   \
    layout(input_attachment_index = index, set = SCENE_SET_SUBPASS_INPUT, binding = index) uniform subpassInputMS
#define LOAD(image, sampleIndex) subpassLoad(image, sampleIndex)
#elif defined(SUBPASS)
#define INPUT(index)                                                                                                   \
    layout(input_attachment_index = index, set = SCENE_SET_SUBPASS_INPUT, binding = index) uniform subpassInput
#define LOAD(image, sampleIndex) subpassLoad(image)
#else
#define INPUT(index) layout(set = SCENE_SET_MATERIAL, binding = index) uniform sampler2DArray
#define LOAD(image, sampleIndex) texelFetch(image, ivec3(gl_FragCoord.xy, gl_ViewIndex), 0)
#endif

INPUT(GRADING_BINDING_HDR) lightImage;
#ifdef AUXILIARY
INPUT(GRADING_BINDING_AUXILIARY) auxiliaryImage;
#define LOAD_AUXILIARY(sampleIndex) LOAD(auxiliaryImage, sampleIndex)
#else
#define LOAD_AUXILIARY(sampleIndex) vec4(0.0)
#endif

layout(location = 0) out vec4 outColor;

// `light` is premultiplied, and is graded unpremultiplied so that soft edges get no fringe. Additive light falls on the
// virtual and the real fraction of the sample alike, and each fraction is graded by itself.
vec4 gradeSample(vec4 light, vec4 auxiliary) {
    vec3 additive = auxiliary.rgb;
    int gradeIndex = int(auxiliary.a + 0.5);

    vec3 color = vec3(0.0);
    if (light.a > 0.0)
        color = grade(light.rgb / light.a + additive, gradeIndex) * light.a;
#ifdef AUXILIARY
    if (light.a < 1.0 && additive != vec3(0.0))
        color += gradeAdditive(additive, gradeIndex) * (1.0 - light.a);
#endif
    return vec4(color, light.a);
}

void main() {
    vec4 previousLight = vec4(0.0);
    vec4 previousAuxiliary = vec4(0.0);
    vec4 graded = vec4(0.0);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        vec4 light = LOAD(lightImage, i);
        vec4 auxiliary = LOAD_AUXILIARY(i);

        // Away from edges all samples are equal, so a pixel is graded only once.
        if (light != previousLight || auxiliary != previousAuxiliary)
            graded = gradeSample(light, auxiliary);
        previousLight = light;
        previousAuxiliary = auxiliary;
        sum += graded;
    }
    outColor = sum / float(SAMPLE_COUNT);
}
