// How every fragment of the eye pass ends: occlusion, grading, premultiplication. No material can miss one.
#include "occlusion.glsl"
#include "tonemap.glsl"

layout(location = 0) out vec4 outColor;

#ifdef EFFECTS
layout(location = 1) out vec4 outGeometry;    // the normal in tracking coordinates, and 1 / depth
layout(location = 2) out vec4 outRefraction;  // the bend in tangent units, and how much glass lies before the sample
#endif

// The depth views are stored as 2 / (2 + metres), so this undoes the sRGB encoding that the target will apply.
vec3 depthGrey(float metres) {
    float stored = 2.0 / (2.0 + metres);
    return vec3(stored <= 0.04045 ? stored / 12.92 : pow((stored + 0.055) / 1.055, 2.4));
}

// An opaque surface replaces its sample even where the real world hides it, so the picture does not depend on draw order.
void finishFragment(vec3 radiance, float alpha, vec3 tracked, float depthMetres) {
    if (SHOW == SHOW_DEPTH) {
        outColor = vec4(depthGrey(depthMetres), 1.0);
    } else if (SHOW == SHOW_STENCIL) {
        outColor = vec4(view.label * (0.5 + 1.0 / (2.0 + depthMetres)), 1.0);
    } else {
        outColor = vec4(tonemap(TONEMAP, radiance * pass.exposure), 1.0) * (alpha * visibility(tracked, depthMetres));
    }
}
