// The data of `refined` occlusion, shared by the three passes that write it and the main pass that reads it.
// docs/occlusion.md has the maths. The numbers here and in those passes were tuned on the scenes in bench/.
//
// Depth is stored as inverse depth, q = 1 / metres, so a greater q is nearer. A stereo sensor's noise is the same in q
// at every distance, and q is linear across the image of a plane. Constants that end in _Q are in 1 / metres.
#ifndef REFINED_DEPTH_GLSL
#define REFINED_DEPTH_GLSL

#include "Generated/constants.glsl"

// A texel of the refined image.
struct RefinedTexel {
    float q;
    float margin;  // grows with the distance from the texel's centre to the edge of its surface
    float spread;  // the q nearby that differs most from this texel's, minus this texel's
    float age;     // how many depth images it has accumulated; negated where the motion image has a vector
};

// A texel of the motion image. It is stored with the other members multiplied by the weight, so it can be filtered.
struct MotionTexel {
    vec2 flowTexels;  // how far the near layer has moved since the previous depth image
    float q;          // of the near layer
    float weight;     // 0 where nothing is near enough to track
};

// Depth that occludes nothing is treated as a surface beyond infinity, so that its outline is an edge like any other.
const float NO_OCCLUDER_Q = -0.1;

// The margin of a texel with no edge nearby, and the greatest margin of a texel that has one.
const float INTERIOR_MARGIN = 1.5;
const float MAX_EDGE_MARGIN = 1.4;

// The near layer, whose motion is tracked, is everything with at least this fraction of the greatest q nearby.
const float NEAR_LAYER_FRACTION = 0.7;

RefinedTexel unpackRefined(vec4 texel) {
    return RefinedTexel(texel.r, texel.g, texel.b, texel.a);
}

// The sensor's noise model: two readings of one surface differ in q by less than this.
float noiseTolerance(float q) {
    const float NOISE_FLOOR_Q = 0.008;
    const float RELATIVE_NOISE = 0.01;
    return NOISE_FLOOR_Q + RELATIVE_NOISE * max(q, 0.0);
}

// The range kernel of the bilateral filters (Tukey's biweight): 1 for equal readings, and 0 from `tolerance` apart.
float similarity(float difference, float tolerance) {
    float falloff = max(1.0 - difference * difference / (tolerance * tolerance), 0.0);
    return falloff * falloff;
}

// The weights of the four texels around a position, in textureGather's order.
vec4 bilinearWeights(vec2 position) {
    vec2 high = fract(position - 0.5);
    vec2 low = 1.0 - high;
    return vec4(low.x, high.x, high.x, low.x) * vec4(high.y, high.y, low.y, low.y);
}

// The corner that those four texels share. A gather there cannot round to other texels than the weights are for.
vec2 gatherCorner(vec2 position) {
    return floor(position - 0.5) + 1.0;
}

#endif
