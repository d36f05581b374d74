// Pass 3 of `refined` occlusion: denoises the cleaned depth, and locates its edges between texels.
//
// A bilateral filter (Tomasi and Manduchi, 1998) that follows the local slope smooths each surface by itself. The
// fraction of the neighbourhood that lies on the texel's own surface gives its margin, the distance to the edge.
// Temporal accumulation then averages both with the reprojected history, wherever that shows the same surface.
#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

#include "EnvironmentDepth/refine_pass.glsl"

layout(set = 0, binding = REFINE_BINDING_MOTION) uniform sampler2D motion;

layout(location = 0) out vec4 outRefined;  // a RefinedTexel

const int KERNEL_SIDE = 5;
const int KERNEL_TAPS = KERNEL_SIDE * KERNEL_SIDE;

// The surface at this texel, approximated by a plane.
struct Plane {
    float q;
    vec2 slope;       // in q for each texel
    float tolerance;  // how far in q a reading of this surface may be from the plane
};

struct Neighbourhood {
    float correctionQ;   // what the bilateral filter adds to this texel's q
    float maxResidualQ;  // the greatest distance of any reading from the plane
    float nearestQ;
    float farthestQ;
};

struct AccumulatedDepth {
    float q;
    float age;  // in depth images
};

// The minmod slope limiter: the gentler of the two one-sided differences, or 0 if their signs differ. An edge beside
// the texel so does not count as a slope.
float limitedSlope(ivec2 direction, float q) {
    const float NOISE_SLOPE_Q = 0.01;  // for each texel: gentler slopes are mostly noise, and fade out

    float behind = q - sourceAt(-direction).r;
    float ahead = sourceAt(direction).r - q;
    float gentler = abs(behind) < abs(ahead) ? behind : ahead;
    float slope = q == NO_OCCLUDER_Q || behind * ahead <= 0.0 ? 0.0 : gentler;
    return slope * smoothstep(0.0, NOISE_SLOPE_Q, abs(slope));
}

Plane fitPlane(float q) {
    const float SLOPE_ERROR_TEXELS = 0.25;  // the slope is itself noisy, so a steep plane needs more tolerance

    vec2 slope = vec2(limitedSlope(ivec2(1, 0), q), limitedSlope(ivec2(0, 1), q));
    return Plane(q, slope, noiseTolerance(q) + SLOPE_ERROR_TEXELS * length(slope));
}

float residualFrom(Plane plane, vec2 offset, float q) {
    return q - plane.q - dot(plane.slope, offset);
}

// Runs the bilateral filter over the residuals from the plane, and finds the range of depths on the way.
Neighbourhood filterNeighbourhood(Plane plane) {
    const float SPATIAL_FALLOFF = 0.2;  // halvings for each squared texel: a Gaussian with a sigma of 1.9 texels

    vec2 residualSums = vec2(0.0);
    float maxResidualQ = 0.0;
    float nearestQ = plane.q;
    float farthestQ = plane.q;
    [[unroll]] for (int i = 0; i < KERNEL_TAPS; i++) {
        vec2 offset = vec2(kernelOffset(i, KERNEL_SIDE));
        float tapQ = sourceAt(ivec2(offset)).r;
        float residual = residualFrom(plane, offset, tapQ);
        float rangeWeight = similarity(residual, plane.tolerance);
        float spatialWeight = exp2(-SPATIAL_FALLOFF * dot(offset, offset));
        residualSums += vec2(residual, 1.0) * rangeWeight * spatialWeight;

        maxResidualQ = max(maxResidualQ, abs(residual));
        nearestQ = max(nearestQ, tapQ);
        farthestQ = min(farthestQ, tapQ);
    }
    return Neighbourhood(weightedMean(residualSums), maxResidualQ, nearestQ, farthestQ);
}

// The Gaussian-weighted fraction of the neighbourhood that lies on the plane.
float coverageOf(Plane plane) {
    const float UNSURE_TAP_WEIGHT = 0.3;  // of a texel that depth_clean.frag had no confidence in

    vec2 coverageSums = vec2(0.0);
    [[unroll]] for (int i = 0; i < KERNEL_TAPS; i++) {
        vec2 offset = vec2(kernelOffset(i, KERNEL_SIDE));
        vec2 tap = sourceAt(ivec2(offset)).rg;
        float residual = residualFrom(plane, offset, tap.r);
        float isOnPlane = 1.0 - smoothstep(plane.tolerance, 2.0 * plane.tolerance, abs(residual));
        float spatialWeight = exp2(-dot(offset, offset));
        float confidenceWeight = mix(UNSURE_TAP_WEIGHT, 1.0, tap.g);
        coverageSums += vec2(isOnPlane, 1.0) * spatialWeight * confidenceWeight;
    }
    return weightedMean(coverageSums);
}

// Maps coverage to the distance from the edge, by a fitted piecewise linear curve. Coverage changes smoothly along a
// stair-stepped outline, so this places the edge more finely than the texels do.
float marginOf(float coverage, float confidence) {
    // A texel right on an edge has half coverage. The margin rises from there, and more steeply further in.
    const float EDGE_COVERAGE = 0.5;
    const float EDGE_GAIN = 1.2;
    const float INNER_COVERAGE = 0.63;
    const float INNER_GAIN = 2.0;
    const float INTERIOR_COVERAGE = 0.995;

    // Low coverage means a thin structure, such as a cable, which must keep some width.
    const float THIN_COVERAGE = 0.62;
    const float THIN_GAIN = 3.0;
    const float MAX_THIN_MARGIN = 0.28;

    // A texel whose vote was close probably straddles the edge.
    const float UNSURE_MARGIN_FRACTION = 0.36;

    float wideMargin = max(EDGE_GAIN * (coverage - EDGE_COVERAGE), INNER_GAIN * (coverage - INNER_COVERAGE));
    float thinMargin = clamp(THIN_GAIN * (THIN_COVERAGE - coverage), 0.0, MAX_THIN_MARGIN);
    float margin = max(wideMargin, thinMargin) * mix(UNSURE_MARGIN_FRACTION, 1.0, confidence);
    return coverage > INTERIOR_COVERAGE ? INTERIOR_MARGIN : margin;
}

// Blends q into a running mean. History of another surface is rejected, so a moving object leaves no ghost.
// `texelRiseQ` is how much the surface's q changes across one texel.
AccumulatedDepth accumulateDepth(float q, float tolerance, float texelRiseQ) {
    const float MIN_HISTORY_WEIGHT = 0.01;  // with less of the bilinear footprint on this surface, start afresh
    const float FULL_TRUST_FRACTION = 0.9;  // of the tolerance: trust in the history fades out from here
    const float MAX_AGE = 16.0;             // in depth images: a new one always counts for at least 1 / 16

    Reprojection previous = reproject(gl_FragCoord.xy, q);
    if (!hasHistoryAt(previous.position))
        return AccumulatedDepth(q, 1.0);
    if (q == NO_OCCLUDER_Q)
        previous.q = NO_OCCLUDER_Q;

    vec2 uv = historyGatherUv(previous.position);
    vec4 depths = textureGather(history, uv, 0);
    vec4 isSameSurface = step(abs(depths - previous.q), vec4(tolerance + texelRiseQ));
    vec4 weights = bilinearWeights(previous.position) * isSameSurface;
    float weightSum = dot(weights, vec4(1.0));
    if (weightSum < MIN_HISTORY_WEIGHT)
        return AccumulatedDepth(q, 1.0);

    // The ratio q / previous.q carries the history's depth over to the sensor's present pose.
    float historyQ = dot(weights, depths) / weightSum * q / previous.q;
    float trust = 1.0 - smoothstep(FULL_TRUST_FRACTION * tolerance, tolerance, abs(historyQ - q));
    vec4 ages = abs(textureGather(history, uv, 3));
    float age = min(1.0 + trust * dot(weights, ages) / weightSum, MAX_AGE);
    return AccumulatedDepth(mix(historyQ, q, 1.0 / age), age);
}

// Averages the margin with the history's. As the head moves, each depth image samples an edge at another sub-texel
// offset, so the mean converges on its true position.
float accumulateMargin(float margin, float q, float nearestQ, float tolerance) {
    const float MOVED_EDGE_MARGIN = -0.25;  // if the texel was further outside than this, the edge has really moved
    const float MIN_MARGIN = 0.05;          // the main pass divides by a sum of margins

    // An edge belongs to the nearer of its two surfaces, so it is reprojected at that depth.
    vec2 edgePosition = reproject(gl_FragCoord.xy, nearestQ).position;
    if (margin == INTERIOR_MARGIN || !hasHistoryAt(edgePosition))
        return margin;

    float expectedQ = q == NO_OCCLUDER_Q ? NO_OCCLUDER_Q : reproject(gl_FragCoord.xy, q).q;
    float historyMargin = dot(bilinearWeights(edgePosition), signedHistoryMargins(edgePosition, expectedQ, tolerance));
    float mean = clamp((margin + historyMargin) / 2.0, MIN_MARGIN, MAX_EDGE_MARGIN);
    return historyMargin < MOVED_EDGE_MARGIN ? margin : mean;
}

// A high-resolution sensor places its edges no more accurately than a headset's. So for such a sensor, this looks for
// edges further away, which widens the band in which `guided` may move them.
void widenEdgeBand(float q, inout Neighbourhood around, inout float margin) {
    const float MIN_EDGE_FRACTION = 0.1;  // of the greater q: a smaller step is no edge

    for (int i = 0; refine.stride > 1 && i < 9; i++) {
        float tapQ = sourceAt(2 * refine.stride * kernelOffset(i, 3)).r;
        if (abs(tapQ - q) < MIN_EDGE_FRACTION * max(abs(tapQ), abs(q)))
            continue;
        around.nearestQ = max(around.nearestQ, tapQ);
        around.farthestQ = min(around.farthestQ, tapQ);
        margin = min(margin, MAX_EDGE_MARGIN);
    }
}

bool hasMotionVector() {
    vec2 uv = gl_FragCoord.xy / (MOTION_BLOCK_TEXELS * vec2(textureSize(motion, 0)));
    return textureLod(motion, uv, 0.0).a > 0.0;
}

void main() {
    const float EDGE_RESIDUAL = 1.2;         // in tolerances: a reading further from the plane is of another surface
    const float MARGIN_HISTORY_SLACK = 1.5;  // in tolerances: depth is noisier beside an edge

    vec2 cleaned = sourceAt(ivec2(0)).rg;
    float q = cleaned.r;
    float confidence = cleaned.g;

    // Filter in space.
    Plane plane = fitPlane(q);
    Neighbourhood around = filterNeighbourhood(plane);
    float margin = INTERIOR_MARGIN;
    if (around.maxResidualQ > EDGE_RESIDUAL * plane.tolerance)
        margin = marginOf(coverageOf(plane), confidence);
    if (q != NO_OCCLUDER_Q)
        q += around.correctionQ;

    // Filter in time.
    float texelRiseQ = abs(plane.slope.x) + abs(plane.slope.y);
    AccumulatedDepth accumulated = accumulateDepth(q, plane.tolerance, texelRiseQ);
    q = accumulated.q;
    margin = accumulateMargin(margin, q, around.nearestQ, MARGIN_HISTORY_SLACK * plane.tolerance + texelRiseQ);

    widenEdgeBand(q, around, margin);
    float spread = around.nearestQ - q > q - around.farthestQ ? around.nearestQ - q : around.farthestQ - q;
    outRefined = vec4(q, margin, spread, hasMotionVector() ? -accumulated.age : accumulated.age);
}
