// How every fragment of the eye pass ends: occlusion, grading, premultiplication. No material can miss one.
#include "Common/pixel.glsl"
#include "Occlusion/occlusion.glsl"
#include "Grading/grading.glsl"

layout(location = 0) out vec4 outColor;

#ifdef EFFECTS
layout(location = 1) out vec4 outGeometry;    // the normal in tracking coordinates, and 1 / depth
layout(location = 2) out vec4 outRefraction;  // the bend in tangent units, and how much glass lies before the sample
#define SIDE_LOCATION 3
#else
#define SIDE_LOCATION 1
#endif

#ifdef SIDE
layout(location = SIDE_LOCATION) out vec4 outSide;  // additive light, and which grade the sample takes
#endif

// The depth views are stored as 2 / (2 + metres), so this undoes the sRGB encoding that the target will apply.
vec3 depthGrey(float metres) {
    return decodeSrgb(vec3(2.0 / (2.0 + metres)));
}

// An opaque surface replaces its sample even where the real world hides it, so the picture does not depend on draw
// order.
void finishFragment(vec3 radiance, float alpha, vec3 tracked, float depthMetres) {
    if (SHOW == SHOW_DEPTH) {
        outColor = vec4(depthGrey(depthMetres), 1.0);
    } else if (SHOW == SHOW_STENCIL) {
        outColor = vec4(view.label * (0.5 + 1.0 / (2.0 + depthMetres)), 1.0);
    } else {
        float share = alpha * visibility(tracked, depthMetres);
        if (GRADED_LATER)
            outColor = vec4(min(radiance, 60000.0), ADDITIVE ? 0.0 : 1.0) * share;
        else if (ADDITIVE)
            outColor = vec4(gradeAdded(radiance * share, view.grade), 0.0);
        else
            outColor = vec4(grade(radiance, view.grade), 1.0) * share;
    }

#ifdef SIDE
    // A blended draw does not write this alpha; it only dims the additive light behind by it.
    outSide = ADDITIVE ? outColor : vec4(0.0, 0.0, 0.0, BLENDED ? outColor.a : float(view.grade));
    if (ADDITIVE)
        outColor = vec4(0.0);
#endif
}
