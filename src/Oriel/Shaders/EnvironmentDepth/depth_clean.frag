// Pass 1 of `refined` occlusion: hole filling and flying-pixel removal, from the depth map to inverse depth q.
//
// A flying pixel straddles an edge, so the sensor reports a depth between the two surfaces, where nothing is. Such a
// texel, or a filled hole at an edge, takes the depth of a neighbouring surface, which a weighted vote picks.
#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

#include "EnvironmentDepth/depth_map.glsl"
#include "EnvironmentDepth/refine_pass.glsl"

layout(location = 0) out vec2 outCleaned;  // q, and the confidence in it from 0 to 1

// Marks a texel for which the sensor has no reading.
const float UNKNOWN_Q = -1.0;

struct Neighbour {
    float q;
    float weight;  // 1 / its distance in steps, which is more than one only beside a hole
};

// The eight neighbours, in opposite pairs. The first four lie along the axes, and the rest along the diagonals.
const int NEIGHBOUR_COUNT = 8;
const int FIRST_DIAGONAL = 4;
Neighbour neighbours[NEIGHBOUR_COUNT];

ivec2 directionOf(int neighbour) {
    const ivec2 AXES[4] = ivec2[](ivec2(1, 0), ivec2(0, 1), ivec2(1, 1), ivec2(1, -1));
    return AXES[neighbour >> 1] * (1 - 2 * (neighbour & 1));
}

int oppositeOf(int neighbour) {
    return neighbour ^ 1;
}

float inverseDepthAt(ivec2 offset) {
    float red = sourceAt(offset).r;
    float q = UNKNOWN_Q;
    if (red != 0.0) {
        bool isInRange = isTrusted(red, refine.depthMapMetres, refine.rangeMetres);
        q = isInRange ? 1.0 / (red * refine.depthMapMetres) : NO_OCCLUDER_Q;
    }
    return q;
}

// At the image's border, clamping would make a texel its own neighbour. Such a neighbour counts as unknown.
Neighbour adjacentNeighbour(ivec2 direction) {
    ivec2 centre = ivec2(gl_FragCoord.xy);
    bool isOwnTexel = clampToEye(centre + direction) == centre;
    return Neighbour(isOwnTexel ? UNKNOWN_Q : inverseDepthAt(direction), 1.0);
}

// Walks across a hole to the first texel with a reading.
Neighbour firstKnownNeighbour(ivec2 direction, float adjacentQ) {
    const int SEARCH_RADIUS_TEXELS = 4;

    Neighbour found = Neighbour(adjacentQ, 1.0);
    for (int steps = 2; steps <= SEARCH_RADIUS_TEXELS * refine.stride && found.q == UNKNOWN_Q; steps++) {
        found = Neighbour(inverseDepthAt(direction * steps), 1.0 / float(steps));
    }
    if (found.q == UNKNOWN_Q)
        found = Neighbour(UNKNOWN_Q, 0.0);
    return found;
}

// Fills a hole by inverse-distance interpolation along each axis that has a reading at both ends, which is exact for a
// plane. It also moves `neighbours` out to those readings, for the vote.
float fillHole() {
    // A real window has no depth and must stay open. Even in its corners, at most two of the four axes are closed.
    const int MIN_CLOSED_AXES = 3;

    for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        neighbours[i] = firstKnownNeighbour(directionOf(i), neighbours[i].q);
    }

    int closedAxes = 0;
    vec2 qSums = vec2(0.0);
    for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        if (neighbours[i].q == UNKNOWN_Q || neighbours[oppositeOf(i)].q == UNKNOWN_Q)
            continue;
        closedAxes += i & 1;  // once for each pair
        qSums += vec2(neighbours[i].q, 1.0) * neighbours[i].weight;
    }
    return closedAxes < MIN_CLOSED_AXES ? NO_OCCLUDER_Q : weightedMean(qSums);
}

// The flying-pixel test. A depth between a near and a far surface is real if most neighbours predict it, either
// directly (a third surface) or by linear extrapolation (a steep slope). `span` is the step in q between the two.
bool neighboursPredict(float q, float span) {
    const float NOISE_FRACTION = 0.26;      // of the sensor's noise at this depth
    const float SPAN_FRACTION = 0.03;       // of the step between the two surfaces
    const float EXTRAPOLATION_SLACK = 1.5;  // an extrapolated value is noisier
    const float MIN_SUPPORT = 4.3;          // out of 8 neighbours

    float tolerance = NOISE_FRACTION * noiseTolerance(q) + SPAN_FRACTION * span;
    float support = 0.0;
    for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        float adjacent = neighbours[i].q;
        float extrapolated = 2.0 * adjacent - inverseDepthAt(2 * directionOf(i));
        float directSupport = similarity(adjacent - q, tolerance);
        float slopeSupport = similarity(extrapolated - q, EXTRAPOLATION_SLACK * tolerance);
        support += max(directSupport, slopeSupport);
    }
    return support > MIN_SUPPORT;
}

// How far inside the surface at `q` this texel was in the history, from -1 (outside) to 1. It is 0 without history.
float historySupport(float q, float tolerance) {
    Reprojection previous = reproject(gl_FragCoord.xy, q);
    if (!hasHistoryAt(previous.position))
        return 0.0;

    float expectedQ = q == NO_OCCLUDER_Q ? NO_OCCLUDER_Q : previous.q;
    vec4 margins = signedHistoryMargins(previous.position, expectedQ, tolerance);
    return dot(bilinearWeights(previous.position), clamp(margins, -1.0, 1.0));
}

// How many neighbours lie on the surface at `q`, weighted by their distance.
float neighbourSupport(float q, float tolerance) {
    const float DIAGONAL_WEIGHT = 0.7;  // about 1 / sqrt(2)

    float support = 0.0;
    for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        float weight = neighbours[i].weight * (i < FIRST_DIAGONAL ? 1.0 : DIAGONAL_WEIGHT);
        support += weight * similarity(neighbours[i].q - q, tolerance);
    }
    return support;
}

// The base-2 log odds that this texel, whose own reading is `q`, belongs to the surface of neighbour `candidate`.
float logOddsOf(int candidate, float tolerance, float q, float span, bool isHole) {
    // The log odds that each kind of evidence is worth. A hole's q is only interpolated, so history counts for more.
    const float SUPPORT_GAIN = 0.5;     // for each doubling of the neighbours on the surface
    const float CONTINUITY_GAIN = 2.1;  // for a surface that continues on the opposite side, as a pole does
    const float NEARER_GAIN = 0.2;      // for being a whole span nearer than q
    const float DISTANCE_COST = 3.0;    // for being a whole span away from q
    const float HOLE_DISTANCE_COST = 0.5;
    const float HISTORY_GAIN = 4.0;  // for having covered this texel in the previous depth image
    const float HOLE_HISTORY_GAIN = 6.0;

    // Continuity is there to save thin structures, so it counts for little on a surface with many neighbours.
    const float MAX_THIN_SUPPORT = 2.05;  // in neighbours: a line through the texel has two
    const float WIDE_CONTINUITY_FRACTION = 0.15;

    float candidateQ = neighbours[candidate].q;
    float support = neighbourSupport(candidateQ, tolerance);

    Neighbour opposite = neighbours[oppositeOf(candidate)];
    float continuity = similarity(opposite.q - candidateQ, tolerance) * neighbours[candidate].weight * opposite.weight;
    continuity *= support > MAX_THIN_SUPPORT ? WIDE_CONTINUITY_FRACTION : 1.0;

    float nearerBy = candidateQ - q;
    float distanceCost = isHole ? HOLE_DISTANCE_COST : DISTANCE_COST;
    float historyGain = isHole ? HOLE_HISTORY_GAIN : HISTORY_GAIN;

    float logOdds = SUPPORT_GAIN * log2(support);
    logOdds += CONTINUITY_GAIN * continuity;
    logOdds += (NEARER_GAIN * nearerBy - distanceCost * abs(nearerBy)) / span;
    logOdds += historyGain * historySupport(candidateQ, tolerance);
    return logOdds;
}

// Picks the neighbouring surface with the best odds. Returns its q, and its lead over the next surface as a confidence.
vec2 voteForSurface(float q, float span, bool isHole) {
    // Two neighbours are on one surface if they differ by less than the sum of these.
    const float NOISE_FRACTION = 0.4;  // of the sensor's noise at that depth
    const float SPAN_FRACTION = 0.1;   // of the step between the nearest and the farthest surface

    float odds[NEIGHBOUR_COUNT];
    float winnerOdds = 0.0;
    float winnerQ = 0.0;
    float winnerTolerance = 0.0;
    for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        float candidateQ = neighbours[i].q;
        float tolerance = NOISE_FRACTION * noiseTolerance(candidateQ) + SPAN_FRACTION * span;
        float logOdds = logOddsOf(i, tolerance, q, span, isHole);
        odds[i] = candidateQ == UNKNOWN_Q ? 0.0 : exp2(logOdds);
        if (odds[i] > winnerOdds) {
            winnerQ = candidateQ;
            winnerTolerance = tolerance;
        }
        winnerOdds = max(winnerOdds, odds[i]);
    }

    // Average the neighbours on the winning surface, and find the best odds of any other.
    vec2 qSums = vec2(0.0);
    float rivalOdds = 0.0;
    for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        float onWinner = similarity(neighbours[i].q - winnerQ, winnerTolerance);
        qSums += vec2(neighbours[i].q, 1.0) * onWinner * odds[i];
        rivalOdds = max(rivalOdds, odds[i] * (1.0 - onWinner));
    }
    return vec2(weightedMean(qSums), 1.0 - rivalOdds / winnerOdds);
}

void main() {
    const float FILLED_HOLE_CONFIDENCE = 0.8;
    const float MIN_EDGE_FRACTION = 0.1;     // of the nearest q: a smaller step is no edge
    const float MIN_EDGE_Q = 0.03;           // keeps the noise of far surfaces from counting as an edge
    const float ON_SURFACE_FRACTION = 0.08;  // of the step: a reading this close to either end is on that surface

    float q = inverseDepthAt(ivec2(0));
    [[unroll]] for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        neighbours[i] = adjacentNeighbour(directionOf(i));
    }

    bool isHole = q == UNKNOWN_Q;
    if (isHole)
        q = fillHole();
    outCleaned = vec2(q, isHole ? FILLED_HOLE_CONFIDENCE : 1.0);

    float nearestQ = q;
    float farthestQ = q;
    [[unroll]] for (int i = 0; i < NEIGHBOUR_COUNT; i++) {
        nearestQ = max(nearestQ, neighbours[i].q);
        if (neighbours[i].q != UNKNOWN_Q)
            farthestQ = min(farthestQ, neighbours[i].q);
    }

    // Flying pixels occur only at edges.
    float span = nearestQ - farthestQ;
    if (q == NO_OCCLUDER_Q || span < max(MIN_EDGE_FRACTION * nearestQ, MIN_EDGE_Q))
        return;

    // A real reading stands if it is on the nearest or the farthest surface, or if its neighbours predict it.
    if (!isHole && (min(nearestQ - q, q - farthestQ) < ON_SURFACE_FRACTION * span || neighboursPredict(q, span)))
        return;

    outCleaned = voteForSurface(q, span, isHole);
}
