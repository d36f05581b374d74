// The fades of an avatar, and the depth test of `custom-depth` transparency. docs/avatars.md has the maths.
#ifndef FADING_GLSL
#define FADING_GLSL

#include "Common/frame.glsl"
#include "Common/screen_images.glsl"

// The product of the fades by height, by distance from the eye, and at the rim.
float fadeFactor(vec3 position, float nDotV, float distanceMetres) {
    float heightFade = smoothstep(0.0, 1.0, dot(draw.heightPlane, vec4(position, 1.0)));

    // The other two depend on the eye, so they must not change a shadow.
    if (IN_SHADOW_MAP)
        return heightFade;

    float nearFade = smoothstep(0.0, 1.0, distanceMetres * draw.nearRamp.x + draw.nearRamp.y);

    // A positive `rim` fades the silhouette, and a negative one fades everything else.
    float fresnel = (1.0 - nDotV) * (1.0 - nDotV);
    float rimFade = 1.0 - abs(draw.rim) * (draw.rim > 0.0 ? fresnel : 1.0 - fresnel);
    return heightFade * nearFade * rimFade;
}

// Whether the fragment is an inner layer: behind custom depth by more than a slope-scaled bias. It takes derivatives.
bool isBehindCustomDepth() {
    float minBiasMetres = pass.customDepthBiases.x;
    float slopeFactor = pass.customDepthBiases.y;
    float maxSlopeBiasMetres = pass.customDepthBiases.z;

    float depthMetres = 1.0 / gl_FragCoord.w;
    float slopeMetres = max(abs(dFdx(depthMetres)), abs(dFdy(depthMetres)));
    float biasMetres = max(minBiasMetres, min(slopeFactor * slopeMetres, maxSlopeBiasMetres));

    // The stored depth in metres is DEPTH_SCALE_METRES / value. Multiplying through avoids dividing by a value of 0.
    return (depthMetres - biasMetres) * nearestStoredDepth() > DEPTH_SCALE_METRES;
}

#endif
