// `refined` occlusion in the main pass: an edge-aware depth test against the image that depth_refine.frag wrote.
// Between two depth images, it extrapolates near objects along their optical flow, and cross-fades the other edges.
//
// EnvironmentDepth/refined_depth.glsl explains q, margin, spread and age. A `position` is in texels of this eye's depth
// image, and a `mapPosition` is in texels of the image that holds both eyes.
#ifndef REFINED_GLSL
#define REFINED_GLSL

#include "EnvironmentDepth/refined_depth.glsl"
#include "Occlusion/guided.glsl"
#include "Occlusion/sensor.glsl"

// Visibility ramps from 0 to 1 around the real depth. This is half the ramp's width on an open, flat surface, where
// only noise is in doubt: 2 cm at 2 m.
const float FLAT_RAMP_Q = 0.0055;

// On a slope, the ramp widens by this fraction of the difference between neighbouring texels.
const float SLOPE_RAMP_FRACTION = 0.4;

// Content that is level with a flat surface was most likely put on it, like a poster, so it gets this much nearer.
const float DECAL_BIAS_Q = 0.0016;

// Clamps to this eye's image, so that no filter reads the other eye's.
vec2 toMapPosition(vec2 position) {
    const float LAST_CENTRE_INSET = 0.501;  // just over half a texel, so that a gather ends on the last texel
    return clamp(position, vec2(0.5), EYE(sensor.sizeTexels) - LAST_CENTRE_INSET) + eyeOriginTexels();
}

vec2 gatherUv(vec2 mapPosition) {
    return gatherCorner(mapPosition) * pass.depthMapTexelSize;
}

RefinedTexel fetchRefined(sampler2D image, vec2 mapPosition) {
    return unpackRefined(texelFetch(image, ivec2(mapPosition), 0));
}

// The q of the nearest surface around a texel, to which any edge there belongs.
float nearestQAround(RefinedTexel texel) {
    return texel.q + max(texel.spread, 0.0);
}

// The members are still multiplied by the weight.
MotionTexel sampleMotion(vec2 position) {
    vec2 uv = toMapPosition(position) / (MOTION_BLOCK_TEXELS * vec2(textureSize(depthMotion, 0)));
    vec4 texel = textureLod(depthMotion, uv, 0.0);
    return MotionTexel(texel.rg, texel.b, texel.a);
}

bool touchesNearLayer(vec2 position, float layerQ) {
    vec4 depths = textureGather(filteredDepth, gatherUv(toMapPosition(position)), 0);
    return any(greaterThan(depths, vec4(NEAR_LAYER_FRACTION * layerQ)));
}

// Motion compensation for the near layer, such as a hand. Returns the position at which the depth image shows what is
// now in front of the point. Away from that layer, it is the point's own position.
vec2 compensateMotion(vec2 position, float pointQ, MotionTexel motion) {
    if (motion.weight == 0.0)
        return position;
    vec2 flowTexels = motion.flowTexels / motion.weight;
    float layerQ = motion.q / motion.weight;

    // Slide along the eye's ray to the layer's depth, and then back by the way that the layer has moved since.
    vec3 eyePoint = toSensor(EYE(position));
    vec2 parallaxTexels = (eyePoint.xy - eyePoint.z * position) * (layerQ - pointQ);
    vec2 moved = position + parallaxTexels - flowTexels * EYE(sensor.age);

    bool isAffected = layerQ > pointQ && (touchesNearLayer(position, layerQ) || touchesNearLayer(moved, layerQ));
    return isAffected ? moved : position;
}

// Tests `testedQ` against the four texels around a position. Within one surface, depth is filtered and then compared.
// Across an edge, each texel is compared first, as in percentage-closer filtering, and the margins place the edge.
DepthTest testDepth(sampler2D image, vec2 mapPosition, RefinedTexel texel, float testedQ, float sharpness) {
    // Between these spreads, a surface turns from flat to uneven. It then loses the decal bias, and its ramp widens.
    const float FLAT_SPREAD_Q = 0.005;
    const float UNEVEN_SPREAD_Q = 0.013;
    const float UNEVEN_RAMP_Q = 0.002;  // for one depth image; noise falls with the square root of their number

    // Between these differences among the four texels, in noise tolerances, one surface turns into an edge.
    const float SURFACE_SPAN = 0.7;
    const float EDGE_SPAN = 1.7;

    vec2 uv = gatherUv(mapPosition);
    vec4 weights = bilinearWeights(mapPosition);
    vec4 depths = textureGather(image, uv, 0);
    vec4 margins = textureGather(image, uv, 1);
    float nearestQ = max(max(depths.x, depths.y), max(depths.z, depths.w));
    float farthestQ = min(min(depths.x, depths.y), min(depths.z, depths.w));
    float span = nearestQ - farthestQ;

    float unevenness = smoothstep(FLAT_SPREAD_Q, UNEVEN_SPREAD_Q, abs(texel.spread));
    float slopeRamp = SLOPE_RAMP_FRACTION * min(span, noiseTolerance(texel.q));
    float noiseRamp = UNEVEN_RAMP_Q * unevenness * inversesqrt(abs(texel.age));
    float ramp = FLAT_RAMP_Q + slopeRamp + noiseRamp;
    testedQ -= DECAL_BIAS_Q * unevenness;

    float onSurface = smoothstep(-ramp, ramp, testedQ - dot(weights, depths));

    vec4 texelVisibilities = smoothstep(-ramp, ramp, testedQ - depths);
    float acrossEdge = dot(weights * margins, texelVisibilities) / dot(weights, margins);
    float sharpened = clamp(0.5 + (acrossEdge - 0.5) * sharpness, 0.0, 1.0);

    bool hasEdgeNearby = dot(margins, vec4(1.0)) < 4.0 * INTERIOR_MARGIN;
    float edgeWeight = hasEdgeNearby ? smoothstep(SURFACE_SPAN, EDGE_SPAN, span / noiseTolerance(texel.q)) : 0.0;
    return DepthTest(testedQ, ramp, mix(onSurface, sharpened, edgeWeight));
}

// The contrast of an edge, where 1 is a ramp one texel wide. It grows as more depth images agree on the edge.
float edgeSharpness(RefinedTexel texel) {
    const float NEW_SHARPNESS = 1.05;
    const float CONVERGED_SHARPNESS = 1.5;
    return mix(CONVERGED_SHARPNESS, NEW_SHARPNESS, inversesqrt(abs(texel.age)));
}

// Cross-fades from the previous depth image's result over the frames until the next. For a still object the two
// differ only by noise, which would otherwise make its edge jump at the sensor's rate.
float fadeFromHistory(float visible, vec2 position, RefinedTexel texel, float testedQ) {
    const float MAX_CLAMP_TEXELS = 0.5;  // a position that clamping moved further was outside the previous image

    vec4 edge = EYE(sensor.toHistory) * vec4(position, 1.0, max(nearestQAround(texel), 0.0));
    vec4 point = EYE(sensor.toHistory) * vec4(position, 1.0, testedQ);
    vec2 previousPosition = edge.xy / edge.z;
    vec2 mapPosition = toMapPosition(previousPosition);
    RefinedTexel previous = fetchRefined(depthHistory, mapPosition);

    bool isHistoryValid = abs(previous.q - texel.q) < abs(texel.spread) + noiseTolerance(texel.q)
                          && distance(mapPosition - eyeOriginTexels(), previousPosition) < MAX_CLAMP_TEXELS;
    if (isHistoryValid) {
        DepthTest test = testDepth(depthHistory, mapPosition, previous, point.w / point.z, edgeSharpness(previous));
        visible = mix(visible, test.visible, EYE(sensor.historyWeight));
    }
    return visible;
}

float refinedVisibility(vec3 sensorPoint, float testedMetres) {
    // The image's border is extended by about as much as a turning head uncovers before the next depth image.
    const float BORDER_TEXELS = 1.0;
    const float MIN_TESTED_METRES = 1e-4;   // keeps q finite behind a portal that ignores all depth
    const float SOFTENING_PER_TEXEL = 2.0;  // an extrapolated edge is less sure: half a texel ends all sharpening

    vec2 projected = sensorPoint.xy / sensorPoint.z;
    vec2 halfSize = EYE(sensor.sizeTexels) / 2.0;
    bool isInView =
        sensorPoint.z > 0.0 && halfSize.x > 0.0 && all(lessThan(abs(projected - halfSize), halfSize + BORDER_TEXELS));
    if (!isInView)
        return 1.0;

    vec2 position = projected;
    RefinedTexel texel = fetchRefined(filteredDepth, toMapPosition(projected));
    MotionTexel motion = MotionTexel(vec2(0.0), 0.0, 0.0);
    bool hasMotionVector = texel.age < 0.0;
    if (hasMotionVector) {
        motion = sampleMotion(projected);
        position = compensateMotion(projected, 1.0 / sensorPoint.z, motion);
        texel = fetchRefined(filteredDepth, toMapPosition(position));
    }

    // The early out: most fragments are well in front of, or well behind, every surface nearby.
    float testedQ = 1.0 / max(testedMetres, MIN_TESTED_METRES) + DECAL_BIAS_Q;
    float doubtfulRangeQ = abs(texel.spread) * (1.0 + SLOPE_RAMP_FRACTION) + FLAT_RAMP_Q;
    if (abs(testedQ - texel.q) > doubtfulRangeQ)
        return testedQ > texel.q ? 1.0 : 0.0;

    float softening = min(SOFTENING_PER_TEXEL * distance(position, projected), 1.0);
    float sharpness = mix(edgeSharpness(texel), 1.0, softening);
    DepthTest test = testDepth(filteredDepth, toMapPosition(position), texel, testedQ, sharpness);

    // The near layer is extrapolated forwards, so fading it from the history would make it lag again.
    bool isAtNearLayer = motion.weight > 0.0 && nearestQAround(texel) > NEAR_LAYER_FRACTION * motion.q / motion.weight;
    if (EYE(sensor.historyWeight) > 0.0 && !isAtNearLayer)
        test.visible = fadeFromHistory(test.visible, position, texel, testedQ);

    // Colour may move an edge in depth, but never makes one: a surface that cuts through a patterned wall stays smooth.
    if (OCCLUSION != OCCLUSION_GUIDED || EYE(sensor.cameraLayer) < 0.0 || texel.margin >= INTERIOR_MARGIN)
        return test.visible;
    return snapToCameraEdge(position, cameraColor(projected, 1.0 / sensorPoint.z), test);
}

#endif
