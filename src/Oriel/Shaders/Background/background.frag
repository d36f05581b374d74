// A space's background: a colour or an equirectangular panorama, which is occluded as a surface at infinity.
// It also draws the debug views that fill the screen with one of the renderer's images.
#version 450
#extension GL_GOOGLE_include_directive : require

#include "Common/frame.glsl"
#include "Common/ending.glsl"
#include "Common/fog.glsl"
#include "Common/panorama.glsl"
#include "Common/pixel.glsl"
#include "Common/screen_images.glsl"

layout(set = SCENE_SET_MATERIAL, binding = MATERIAL_BINDING_COLOR) uniform sampler2D panorama;

// Stands for infinity: at this distance, there is no parallax between the eye and the sensor.
const float FAR_METRES = 1e6;

vec3 samplePanorama(vec3 direction) {
    float u = 0.5 + atan(direction.x, -direction.z) / (2.0 * PI);
    float v = acos(clamp(direction.y, -1.0, 1.0)) / PI;
    vec2 uv = vec2(u, v);

    // At the seam, u jumps by a whole turn. Left in the derivatives, that would select the smallest mip level.
    vec2 uvDx = dFdx(uv);
    vec2 uvDy = dFdy(uv);
    uvDx -= vec2(round(uvDx.x), 0.0);
    uvDy -= vec2(round(uvDy.x), 0.0);
    return textureGrad(panorama, uv, uvDx, uvDy).rgb;
}

// The debug views of the depth map, as this eye sees it.
vec3 showDepthMap(vec3 ray) {
    const vec3 UNKNOWN_COLOR = vec3(0.1, 0.0, 0.1);
    const vec3 OUT_OF_RANGE_TINT = vec3(0.2, 0.5, 2.0);

    // The first lookup gives the depth at which to look again, which corrects the parallax to the sensor.
    vec2 texel = depthMapAt(toSensor(EYE(position) + ray * FAR_METRES));
    if (texel.r > 0.0)
        texel = depthMapAt(toSensor(EYE(position) + ray * (texel.r * pass.depthMapMetres)));

    if (SHOW == SHOW_PORTAL_MASK)
        return vec3(0.0, maskCode(texel) != NO_PORTAL_CODE ? 1.0 : 0.0, 0.0);
    if (texel.r == 0.0)
        return UNKNOWN_COLOR;

    vec3 tint = isTrusted(texel.r, pass.depthMapMetres, pass.rangeMetres) ? vec3(1.0) : OUT_OF_RANGE_TINT;
    return depthToGrey(texel.r * pass.depthMapMetres) * tint;
}

// Three lights show as red, green and blue, and a fourth darkens them all.
vec3 showShadowMask() {
    vec4 factors = unpackUnorm4x8(fetchShadowMask().y);
    return factors.rgb * (view.shadowedLights > 3 ? factors.a : 1.0);
}

vec3 showCustomDepth() {
    const float MIN_DEPTH = 1e-20;  // avoids a division by zero where nothing was drawn
    return depthToGrey(DEPTH_SCALE_METRES / max(nearestStoredDepth(), MIN_DEPTH));
}

void drawBackground(vec3 ray) {
    vec3 radiance = view.background.rgb;
    vec3 trackingPosition = EYE(position) + ray * FAR_METRES;
    if (COLOR_MAP) {
        vec3 direction = toPanorama(directionToSpace(normalize(ray)), view.panorama.xy);
        radiance = samplePanorama(direction) * view.panorama.z;
    }

    // Helper invocations have served their derivatives, and can skip the rest.
    if (!gl_HelperInvocation) {
        radiance = applyFog(radiance, trackingPosition, 0.0);
        finishFragment(radiance, view.background.a * EYE(backgroundAlpha), trackingPosition, FAR_METRES);
    }
}

void main() {
    vec3 ray = pixelRay();
    if (SHOW == SHOW_ENVIRONMENT_DEPTH || SHOW == SHOW_PORTAL_MASK)
        outColor = vec4(showDepthMap(ray), 1.0);
    else if (SHOW == SHOW_SHADOW_MASK)
        outColor = vec4(showShadowMask(), 1.0);
    else if (SHOW == SHOW_CUSTOM_DEPTH)
        outColor = vec4(showCustomDepth(), 1.0);
    else
        drawBackground(ray);

#ifdef EFFECTS
    outGeometry = vec4(0.0);
    outRefraction = vec4(0.0);
#endif
}
