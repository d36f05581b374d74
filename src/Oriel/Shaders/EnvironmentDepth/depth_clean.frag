#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
#include "EnvironmentDepth/depth_map.glsl"
#include "EnvironmentDepth/refine_pass.glsl"

// Gives every texel the depth of one real surface: it fills small holes, and takes mixed texels at edges to one side.

layout(location = 0) out vec2 cleaned;  // q, and how sure that is

const float UNKNOWN = -1.0;
const int HOLE_REACH = 4;

// The eight neighbours, in opposite pairs: their q, and a weight that falls with their distance.
vec2 sides[8];

ivec2 wayTo(int side) {
    const ivec2 AXES[4] = ivec2[](ivec2(1, 0), ivec2(0, 1), ivec2(1, 1), ivec2(1, -1));
    return AXES[side >> 1] * (1 - 2 * (side & 1));
}

float inverseDepthAt(ivec2 offset) {
    float red = sourceAt(offset).r;
    return red == 0.0                                                  ? UNKNOWN
           : isTrusted(red, refine.depthMapMetres, refine.rangeMetres) ? 1.0 / (red * refine.depthMapMetres)
                                                                       : NOTHING;
}

// At the image's rim, a texel must not be its own neighbour.
bool isItself(ivec2 offset) {
    return clamp(ivec2(gl_FragCoord.xy) + offset, refine.first, refine.last) == ivec2(gl_FragCoord.xy);
}

vec2 firstKnown(ivec2 way, float adjacent) {
    vec2 found = vec2(adjacent, 1.0);
    for (int steps = 2; steps <= HOLE_REACH * refine.stride && found.x == UNKNOWN; steps++)
        found = vec2(inverseDepthAt(way * steps), 1.0 / float(steps));
    return found.x == UNKNOWN ? vec2(UNKNOWN, 0.0) : found;
}

// Along an axis that is known at both ends, a plane is a straight line. A window is open on at least two axes, even in
// its corners.
float fillHole() {
    int closedAxes = 0;
    vec2 mean = vec2(0.0);
    for (int i = 0; i < 8; i++)
        sides[i] = firstKnown(wayTo(i), sides[i].x);
    for (int i = 0; i < 8; i++) {
        if (sides[i].x == UNKNOWN || sides[i ^ 1].x == UNKNOWN)
            continue;
        closedAxes += i & 1;
        mean += vec2(sides[i].x, 1.0) * sides[i].y;
    }
    return closedAxes < 3 ? NOTHING : mean.x / mean.y;
}

// A value between two surfaces is right on a third one or on a steep slope, and then most neighbours lead to it.
bool isLedTo(float q, float span) {
    float reach = 0.26 * tolerance(q) + 0.03 * span, leads = 0.0;
    for (int i = 0; i < 8; i++)
        leads +=
            max(alike(sides[i].x - q, reach), alike(2.0 * sides[i].x - inverseDepthAt(2 * wayTo(i)) - q, 1.5 * reach));
    return leads > 4.3;
}

// How far inside that surface this texel was in the image before: negative outside it, and 0 without history.
float wasInside(float q, float same) {
    vec3 was = inEarlier(gl_FragCoord.xy, q);
    if (!wasInView(was.xy))
        return 0.0;
    return dot(bilinearWeights(was.xy), clamp(earlierMargins(was.xy, q == NOTHING ? NOTHING : was.z, same), -1.0, 1.0));
}

// Each neighbour offers its surface. Returns the winner's q, and its lead over the best other surface.
vec2 vote(float q, float span, bool isHole) {
    // Log odds for each doubling of a surface's neighbours, for passing through as a pole does, for being nearer, for
    // being a whole span from the texel's own value, and for having been here before. A hole's own value says little.
    const float COMMON = 0.5, THROUGH = 2.1, NEARER = 0.2;
    float unlike = isHole ? 0.5 : 3.0, remembered = isHole ? 6.0 : 4.0;

    float odds[8], best = 0.0;
    vec2 chosen = vec2(0.0);
    for (int i = 0; i < 8; i++) {
        float offered = sides[i].x, same = 0.4 * tolerance(offered) + 0.1 * span, neighbours = 0.0;
        for (int other = 0; other < 8; other++)
            neighbours += sides[other].y * (other < 4 ? 1.0 : 0.7) * alike(sides[other].x - offered, same);
        float passes =
            alike(sides[i ^ 1].x - offered, same) * sides[i].y * sides[i ^ 1].y * (neighbours > 2.05 ? 0.15 : 1.0);
        float logOdds = COMMON * log2(neighbours) + THROUGH * passes
                        + (NEARER * (offered - q) - unlike * abs(offered - q)) / span
                        + remembered * wasInside(offered, same);
        odds[i] = offered == UNKNOWN ? 0.0 : exp2(logOdds);
        if (odds[i] > best)
            chosen = vec2(offered, same);
        best = max(best, odds[i]);
    }

    float rival = 0.0;
    vec2 mean = vec2(0.0);
    for (int i = 0; i < 8; i++) {
        float likeness = alike(sides[i].x - chosen.x, chosen.y);
        mean += vec2(sides[i].x, 1.0) * likeness * odds[i];
        rival = max(rival, odds[i] * (1.0 - likeness));
    }
    return vec2(mean.x / mean.y, 1.0 - rival / best);
}

void main() {
    float q = inverseDepthAt(ivec2(0));
    [[unroll]] for (int i = 0; i < 8; i++) sides[i] =
        vec2(isItself(wayTo(i)) ? UNKNOWN : inverseDepthAt(wayTo(i)), 1.0);
    bool isHole = q == UNKNOWN;
    if (isHole)
        q = fillHole();
    cleaned = vec2(q, isHole ? 0.8 : 1.0);

    float nearest = q, farthest = q;
    [[unroll]] for (int i = 0; i < 8; i++) {
        nearest = max(nearest, sides[i].x);
        if (sides[i].x != UNKNOWN)
            farthest = min(farthest, sides[i].x);
    }

    float span = nearest - farthest;
    if (q == NOTHING || span < max(0.1 * nearest, 0.03))
        return;
    if (!isHole && (min(nearest - q, q - farthest) < 0.08 * span || isLedTo(q, span)))
        return;
    cleaned = vote(q, span, isHole);
}
