#version 450
#extension GL_GOOGLE_include_directive : require
#include "Common/frame.glsl"
#include "Common/ending.glsl"
#include "Common/screen_images.glsl"
#include "Common/atmosphere.glsl"

layout(set = 1, binding = 0) uniform sampler2D panorama;

// Stands for infinity: no sensor's offset from the eye shows at this distance.
const float FAR_METRES = 1e6;

vec3 panoramaAlong(vec3 direction) {
    vec2 uv = vec2(0.5 + atan(direction.x, -direction.z) / (2.0 * PI), acos(clamp(direction.y, -1.0, 1.0)) / PI);

    // u jumps by a whole turn behind the viewer, which must not be taken for a step.
    vec2 stepX = dFdx(uv), stepY = dFdy(uv);
    return textureGrad(panorama, uv, stepX - vec2(round(stepX.x), 0.0), stepY - vec2(round(stepY.x), 0.0)).rgb;
}

// The depth map as this eye sees it. A first look gives the depth at which to look again.
vec3 showDepthMap(vec3 ray) {
    vec2 texel = depthMapAt(toSensor(EYE(position) + ray * FAR_METRES));
    if (texel.r > 0.0)
        texel = depthMapAt(toSensor(EYE(position) + ray * (texel.r * pass.depthMapMetres)));
    if (SHOW == SHOW_PORTAL_MASK)
        return vec3(0.0, maskCode(texel) != 0u ? 1.0 : 0.0, 0.0);
    if (texel.r == 0.0)
        return vec3(0.1, 0.0, 0.1);
    return depthGrey(texel.r * pass.depthMapMetres)
           * (isTrusted(texel.r, pass.depthMapMetres, pass.rangeMetres) ? vec3(1.0) : vec3(0.2, 0.5, 2.0));
}

void main() {
    vec3 ray = pixelRay();
    if (SHOW == SHOW_ENVIRONMENT_DEPTH || SHOW == SHOW_PORTAL_MASK) {
        outColor = vec4(showDepthMap(ray), 1.0);
    } else if (SHOW == SHOW_SHADOW_MASK) {
        vec4 lit = unpackUnorm4x8(shadowMaskHere().y);
        outColor = vec4(lit.rgb * (view.shadowedLights > 3 ? lit.a : 1.0), 1.0);
    } else if (SHOW == SHOW_CUSTOM_DEPTH) {
        outColor = vec4(depthGrey(DEPTH_SCALE_METRES / max(nearestStoredDepth(), 1e-20)), 1.0);
    } else {
        vec3 radiance = view.background.rgb, tracked = EYE(position) + ray * FAR_METRES;
        if (COLOR_MAP)
            radiance = panoramaAlong(intoPanorama(normalize(ray) * mat3(view.spaceToTracking), view.panorama))
                       * view.panorama.z;
        if (!gl_HelperInvocation)
            finishFragment(
                fogged(radiance, tracked, 0.0), view.background.a * EYE(backgroundAlpha), tracked, FAR_METRES);
    }

#ifdef EFFECTS
    outGeometry = vec4(0.0);
    outRefraction = vec4(0.0);
#endif
}
