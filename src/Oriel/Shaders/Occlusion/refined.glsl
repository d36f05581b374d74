// `refined` in the eye pass. Points are as occlusion.glsl gives them, and places are in one eye's texels.
#include "EnvironmentDepth/refined_depth.glsl"
#include "Occlusion/guided.glsl"

layout(set = 0, binding = 16) uniform sampler2D depthMotion;
layout(set = 0, binding = 17) uniform sampler2D earlierDepth;  // the refined image before this one

// The image's rim counts for this far beyond it, which is about what a turning head uncovers before the next one.
const float RIM_TEXELS = 1.0;

// Half the width of the ramp in q on an open flat surface, where the noise is all that is in doubt.
const float FLAT_RAMP = 0.0055;

// What is level with such a surface was most likely put on it, so it is taken to be this much nearer.
const float FLAT_BENEFIT = 0.0016;

// The ramp widens by this share of the difference between neighbouring texels.
const float SLOPE_RAMP = 0.4;

vec2 inImage(vec2 place) {
    return clamp(place, vec2(0.5), EYE(sensorSizeTexels) - 0.501) + vec2(EYE(sensorLeftTexels), 0.0);
}

vec4 gatherAt(sampler2D image, vec2 inner) {
    return textureGather(image, (floor(inner - 0.5) + 1.0) * pass.depthMapTexelSize, 0);
}

bool touchesLayer(vec2 place, float layerQ) {
    return any(greaterThan(gatherAt(preparedDepth, inImage(place)), vec4(NEAR_LAYER_SHARE * layerQ)));
}

// Where to look for what is within arm's reach: where the eye's ray passes its depth, less the way that it has moved
// since.
vec2 followed(vec2 place, float pointQ, vec4 motion) {
    if (motion.w == 0.0)
        return place;
    motion /= motion.w;
    vec3 origin = toSensor(EYE(position));
    vec2 moved = place + (origin.xy - origin.z * place) * (motion.z - pointQ) - motion.xy * EYE(depthAge);
    return motion.z > pointQ && (touchesLayer(place, motion.z) || touchesLayer(moved, motion.z)) ? moved : place;
}

// Within one surface, depth is filtered and then compared. Across an edge it is compared first, and the margins place
// the edge.
Comparison compareAt(sampler2D image, vec2 inner, vec4 texel, float testedQ, float sharpness) {
    vec4 taps = bilinearWeights(inner), depths = gatherAt(image, inner),
         margins = textureGather(image, (floor(inner - 0.5) + 1.0) * pass.depthMapTexelSize, 1);
    float span =
        max(max(depths.x, depths.y), max(depths.z, depths.w)) - min(min(depths.x, depths.y), min(depths.z, depths.w));
    float unevenness = smoothstep(0.005, 0.013, abs(texel.z));
    float ramp =
        FLAT_RAMP + SLOPE_RAMP * min(span, tolerance(texel.x)) + 0.002 * unevenness * inversesqrt(abs(texel.w));
    testedQ -= FLAT_BENEFIT * unevenness;

    float onSurface = smoothstep(-ramp, ramp, testedQ - dot(taps, depths));
    float acrossEdge = dot(taps * margins, smoothstep(-ramp, ramp, testedQ - depths)) / dot(taps, margins);
    float isEdge =
        dot(margins, vec4(1.0)) < 4.0 * FAR_FROM_EDGES ? smoothstep(0.7, 1.7, span / tolerance(texel.x)) : 0.0;
    return Comparison(testedQ, ramp, mix(onSurface, clamp(0.5 + (acrossEdge - 0.5) * sharpness, 0.0, 1.0), isEdge));
}

// An edge that several images have agreed on is drawn sharper.
float sharpnessOf(vec4 texel) {
    return mix(1.5, 1.05, inversesqrt(abs(texel.w)));
}

// What a new image changes about things that stand still is only noise, so that is spread over the frames until the
// next.
float easedIn(float visible, vec2 place, vec4 texel, float testedQ) {
    vec4 edge = EYE(sensorToEarlier) * vec4(place, 1.0, max(texel.x + max(texel.z, 0.0), 0.0)),
         point = EYE(sensorToEarlier) * vec4(place, 1.0, testedQ);
    vec2 inner = inImage(edge.xy / edge.z);
    vec4 before = texelFetch(earlierDepth, ivec2(inner), 0);
    bool isSameScene = abs(before.x - texel.x) < abs(texel.z) + tolerance(texel.x)
                       && distance(inner - vec2(EYE(sensorLeftTexels), 0.0), edge.xy / edge.z) < 0.5;
    return isSameScene ? mix(
               visible,
               compareAt(earlierDepth, inner, before, point.w / point.z, sharpnessOf(before)).visible,
               EYE(earlierShare))
                       : visible;
}

float refinedVisibility(vec3 point, float testedMetres) {
    vec2 seen = point.xy / point.z, middle = EYE(sensorSizeTexels) / 2.0;
    if (!(point.z > 0.0 && middle.x > 0.0 && all(lessThan(abs(seen - middle), middle + RIM_TEXELS))))
        return 1.0;
    vec2 place = seen;
    vec4 texel = texelFetch(preparedDepth, ivec2(inImage(seen)), 0), motion = vec4(0.0);
    if (texel.w < 0.0) {
        motion =
            textureLod(depthMotion, inImage(seen) / (MOTION_BLOCK_TEXELS * vec2(textureSize(depthMotion, 0))), 0.0);
        place = followed(seen, 1.0 / point.z, motion);
        texel = texelFetch(preparedDepth, ivec2(inImage(place)), 0);
    }

    // Most fragments are clear of everything near them.
    float testedQ = 1.0 / max(testedMetres, 1e-4) + FLAT_BENEFIT;
    if (abs(testedQ - texel.x) > abs(texel.z) * (1.0 + SLOPE_RAMP) + FLAT_RAMP)
        return testedQ > texel.x ? 1.0 : 0.0;

    Comparison found = compareAt(
        preparedDepth,
        inImage(place),
        texel,
        testedQ,
        mix(sharpnessOf(texel), 1.0, min(2.0 * distance(place, seen), 1.0)));
    bool isBesideHand = motion.w > 0.0 && texel.x + max(texel.z, 0.0) > NEAR_LAYER_SHARE * motion.z / motion.w;
    if (EYE(earlierShare) > 0.0 && !isBesideHand)
        found.visible = easedIn(found.visible, place, texel, testedQ);

    // Colour may move an edge of depth, but never makes one: a surface that cuts through a patterned wall stays smooth.
    if (OCCLUSION != OCCLUSION_GUIDED || EYE(cameraLayer) < 0.0 || texel.y >= FAR_FROM_EDGES)
        return found.visible;
    return snappedToCamera(place, cameraColor(seen, 1.0 / point.z), found);
}
