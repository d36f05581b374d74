// What the passes of `refined` and the eye pass agree on. docs/occlusion.md has the maths, and bench/ tuned the
// numbers.
//
// Depth is inverse here: q = 1 / metres. A stereo sensor's noise is the same in q at every distance, and q is linear
// across a plane. A texel of the refined image is (q, margin, spread, age):
//   margin  grows with the way from its centre to the edge of its surface
//   spread  the q near it that is farthest from its own, less its own
//   age     how many depth images have gone into it; negative where the motion image has something to say

// Depth that hides nothing counts as a surface beyond infinity.
const float NOTHING = -0.1;

// The margin of a texel that has no edge near it, and the greatest of one that has.
const float FAR_FROM_EDGES = 1.5, NEAR_AN_EDGE = 1.4;

// Motion is found for blocks of this side, and is that of whatever has at least this share of the greatest q.
const float MOTION_BLOCK_TEXELS = 4.0, NEAR_LAYER_SHARE = 0.7;

// Two readings of one surface differ by less than this.
float tolerance(float q) {
    return 0.008 + 0.01 * max(q, 0.0);
}

// 1 for two readings of one surface, falling to 0 for two surfaces.
float alike(float difference, float tolerance) {
    float share = max(1.0 - difference * difference / (tolerance * tolerance), 0.0);
    return share * share;
}

// For the four texels around a place, in the order in which they are gathered.
vec4 bilinearWeights(vec2 place) {
    vec2 within = fract(place - 0.5);
    return vec4(1.0 - within.x, within.x, within.x, 1.0 - within.x)
           * vec4(within.y, within.y, 1.0 - within.y, 1.0 - within.y);
}
