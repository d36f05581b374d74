#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
#include "EnvironmentDepth/refine_pass.glsl"

// Smooths each surface by itself, finds where its edges lie between texels, and adds what the depth images before have
// shown.

layout(set = 0, binding = 2) uniform sampler2D motion;

layout(location = 0) out vec4 refined;

const float OLDEST_AGE = 16.0;

// The gentler of the slopes to either side, so that an edge beside a texel does not count as one. Nor does noise.
float slopeAlong(ivec2 way, float q) {
    float behind = q - sourceAt(-way).r, ahead = sourceAt(way).r - q;
    float slope = q == NOTHING || behind * ahead <= 0.0 ? 0.0 : abs(behind) < abs(ahead) ? behind : ahead;
    return slope * smoothstep(0.0, 0.01, abs(slope));
}

// The share of the neighbourhood that is this surface tells how far its edge is, more finely than the texels do.
float marginOf(vec2 centre, vec2 slope, float reach) {
    vec2 owned = vec2(0.0);
    [[unroll]] for (int i = 0; i < 25; i++) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2), other = sourceAt(ivec2(offset)).rg;
        float isOwn = 1.0 - smoothstep(reach, 2.0 * reach, abs(other.x - centre.x - dot(slope, offset)));
        owned += vec2(isOwn, 1.0) * exp2(-dot(offset, offset)) * mix(0.3, 1.0, other.y);
    }
    float share = owned.x / owned.y;

    // What has less than half is no step in an outline but a thin thing, and that keeps a width.
    float margin = max(max(1.2 * (share - 0.5), 2.0 * (share - 0.63)), clamp(3.0 * (0.62 - share), 0.0, 0.28));
    return share > 0.995 ? FAR_FROM_EDGES : margin * mix(0.36, 1.0, centre.y);
}

// History counts only where it is of this same surface, so whatever has moved leaves no ghost. Returns q and its age.
vec2 withEarlierDepth(float q, float reach, float rise) {
    vec3 was = inEarlier(gl_FragCoord.xy, q);
    if (!wasInView(was.xy))
        return vec2(q, 1.0);
    if (q == NOTHING)
        was.z = NOTHING;
    vec4 depths = textureGather(earlier, cornerOf(was.xy), 0),
         taps = bilinearWeights(was.xy) * step(abs(depths - was.z), vec4(reach + rise));
    float held = dot(taps, vec4(1.0));
    if (held < 0.01)
        return vec2(q, 1.0);

    float remembered = dot(taps, depths) / held * q / was.z,
          trust = 1.0 - smoothstep(0.9 * reach, reach, abs(remembered - q));
    float age = min(1.0 + trust * dot(taps, abs(textureGather(earlier, cornerOf(was.xy), 3))) / held, OLDEST_AGE);
    return vec2(mix(remembered, q, 1.0 / age), age);
}

// An edge moves with the nearer of its surfaces. Each image meets it at another place between texels, so their mean
// finds it.
float withEarlierMargin(float margin, float q, float nearest, float same) {
    vec3 was = inEarlier(gl_FragCoord.xy, nearest);
    if (margin == FAR_FROM_EDGES || !wasInView(was.xy))
        return margin;
    float expected = q == NOTHING ? NOTHING : inEarlier(gl_FragCoord.xy, q).z;
    float predicted = dot(bilinearWeights(was.xy), earlierMargins(was.xy, expected, same));

    // Well outside this surface, the edge has really moved.
    return predicted < -0.25 ? margin : clamp((margin + predicted) / 2.0, 0.05, NEAR_AN_EDGE);
}

void main() {
    vec2 centre = sourceAt(ivec2(0)).rg;
    float q = centre.x;
    vec2 slope = vec2(slopeAlong(ivec2(1, 0), q), slopeAlong(ivec2(0, 1), q));
    float reach = tolerance(q) + 0.25 * length(slope), rise = abs(slope.x) + abs(slope.y);

    vec2 smoothed = vec2(0.0);
    float nearest = q, farthest = q, stray = 0.0;
    [[unroll]] for (int i = 0; i < 25; i++) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2);
        float other = sourceAt(ivec2(offset)).r, difference = other - q - dot(slope, offset);
        smoothed += vec2(difference, 1.0) * alike(difference, reach) * exp2(-0.2 * dot(offset, offset));
        nearest = max(nearest, other);
        farthest = min(farthest, other);
        stray = max(stray, abs(difference));
    }

    float margin = FAR_FROM_EDGES;
    if (stray > 1.2 * reach)
        margin = marginOf(centre, slope, reach);
    vec2 aged = withEarlierDepth(q == NOTHING ? q : q + smoothed.x / smoothed.y, reach, rise);
    q = aged.x;
    margin = withEarlierMargin(margin, q, nearest, 1.5 * reach + rise);

    // A finer sensor's edges are no truer for that, so the camera gets a say as far from them as with a headset's.
    for (int i = 0; refine.stride > 1 && i < 9; i++) {
        float other = sourceAt(2 * refine.stride * ivec2(i % 3 - 1, i / 3 - 1)).r;
        if (abs(other - q) < 0.1 * max(abs(other), abs(q)))
            continue;
        nearest = max(nearest, other);
        farthest = min(farthest, other);
        margin = min(margin, NEAR_AN_EDGE);
    }

    bool isNearMotion =
        textureLod(motion, gl_FragCoord.xy / (MOTION_BLOCK_TEXELS * vec2(textureSize(motion, 0))), 0.0).w > 0.0;
    refined = vec4(q, margin, nearest - q > q - farthest ? nearest - q : farthest - q, isNearMotion ? -aged.y : aged.y);
}
