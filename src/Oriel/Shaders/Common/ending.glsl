// The outputs of the main pass, and the steps that end each of its fragments: environment occlusion, colour grading
// and alpha premultiplication. Every surface and background calls finishFragment(), so no material can miss a step.
//
// EFFECTS adds the attachments that Screen/screen.frag reads. AUXILIARY adds the auxiliary attachment that
// Grading/grading.frag reads.
#ifndef ENDING_GLSL
#define ENDING_GLSL

#include "Common/frame.glsl"
#include "Common/half_float.glsl"
#include "Grading/grading.glsl"
#include "Occlusion/occlusion.glsl"

layout(location = OUTPUT_LOCATION_COLOR) out vec4 outColor;

#ifdef EFFECTS
// The normal in tracking coordinates, and 1 / depth.
layout(location = OUTPUT_LOCATION_GEOMETRY) out vec4 outGeometry;
// The ray's bend in tangent units, and how much glass covers the sample.
layout(location = OUTPUT_LOCATION_REFRACTION) out vec4 outRefraction;
#define AUXILIARY_LOCATION OUTPUT_LOCATION_AUXILIARY_AFTER_EFFECTS
#else
#define AUXILIARY_LOCATION OUTPUT_LOCATION_AUXILIARY
#endif

#ifdef AUXILIARY
// Additive light, and the index of the sample's grade.
layout(location = AUXILIARY_LOCATION) out vec4 outAuxiliary;
#endif

// The debug views show this depth as half brightness.
const float DEBUG_MID_GREY_METRES = 2.0;

// A debug view's grey for a depth. Decoding it cancels the sRGB encoding that the render target will apply.
vec3 depthToGrey(float metres) {
    return decodeSrgb(vec3(DEBUG_MID_GREY_METRES / (DEBUG_MID_GREY_METRES + metres)));
}

// An opaque surface replaces its sample even where the real world hides it, so draw order does not matter.
// `trackingPosition` is the point on the eye's own ray, and `depthMetres` is its depth in the eye's view.
void finishFragment(vec3 radiance, float alpha, vec3 trackingPosition, float depthMetres) {
    if (SHOW == SHOW_DEPTH) {
        outColor = vec4(depthToGrey(depthMetres), 1.0);
    } else if (SHOW == SHOW_STENCIL) {
        float depthCue = 0.5 + 1.0 / (DEBUG_MID_GREY_METRES + depthMetres);
        outColor = vec4(view.debugColor * depthCue, 1.0);
    } else {
        float coverage = alpha * visibility(trackingPosition, depthMetres);
        if (GRADED_LATER)
            outColor = vec4(min(radiance, MAX_HDR_VALUE), ADDITIVE ? 0.0 : 1.0) * coverage;
        else if (ADDITIVE)
            outColor = vec4(gradeAdditive(radiance * coverage, view.grade), 0.0);
        else
            outColor = vec4(grade(radiance, view.grade), 1.0) * coverage;
    }

#ifdef AUXILIARY
    // A blended draw does not store this alpha. Its blend state only dims the additive light behind it by that much.
    float auxiliaryAlpha = BLENDED ? outColor.a : float(view.grade);
    outAuxiliary = ADDITIVE ? outColor : vec4(0.0, 0.0, 0.0, auxiliaryAlpha);
    if (ADDITIVE)
        outColor = vec4(0.0);
#endif
}

#endif
