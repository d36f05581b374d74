// How much of a virtual point the real world leaves visible. docs/occlusion.md has the rules and the maths.
#include "EnvironmentDepth/depth_map.glsl"

layout(set = 0, binding = 5) readonly buffer Cuts {
    CutData cuts[];
};
layout(set = 0, binding = 6) uniform sampler2D depthMap;
layout(set = 0, binding = 7) uniform sampler2D preparedDepth;  // the layers of `soft`, or the refined image

const int CUT_GRID_SIDE = 32;

// Points are given as the sensor sees them: (x z, y z, z), with x and y in texels. That is linear along a ray.
vec3 toSensor(vec3 tracked) {
    return (EYE(trackingToSensor) * vec4(tracked, 1.0)).xyz;
}

bool isInSensorView(vec3 point) {
    return all(greaterThanEqual(point.xy, vec2(0.0))) && all(lessThan(point.xy, EYE(sensorSizeTexels) * point.z))
           && point.z > 0.0;
}

vec2 depthMapAt(vec3 point) {
    if (!isInSensorView(point))
        return vec2(0.0);
    vec2 texel = min(point.xy / point.z, EYE(sensorSizeTexels) - 0.5);
    return texelFetch(depthMap, ivec2(texel) + ivec2(EYE(sensorLeftTexels), 0), 0).rg;
}

float hardVisibility(vec3 point, float testedMetres) {
    return hardTest(trustedMetres(depthMapAt(point).r, pass.depthMapMetres, pass.rangeMetres), testedMetres);
}

float softVisibility(vec3 point, float testedMetres) {
    if (!isInSensorView(point))
        return 1.0;

    // A texel's block is centred half a texel past it.
    vec2 texel = clamp(point.xy / point.z - 0.5, vec2(0.5), EYE(sensorSizeTexels) - 0.5);
    return softTest(
        textureLod(preparedDepth, (texel + vec2(EYE(sensorLeftTexels), 0.0)) * pass.depthMapTexelSize, 0.0),
        testedMetres);
}

#include "Occlusion/refined.glsl"

// As if the point were at that share of its distance.
float visibilityAt(vec3 point, float distanceShare) {
    float testedMetres = point.z * distanceShare * pass.unbiased;
    return OCCLUSION == OCCLUSION_HARD   ? hardVisibility(point, testedMetres)
           : OCCLUSION == OCCLUSION_SOFT ? softVisibility(point, testedMetres)
                                         : refinedVisibility(point, testedMetres);
}

// The eye's ray to the shaded point, as the sensor sees it.
struct SensorRay {
    vec3 origin;
    vec3 span;
};

// The word of this pixel's cell of the grid: 0 for no rectangle, 1 + its number for just one, and else less the place
// of a list of such numbers, in which all but the last are negated.
int cellWord() {
    ivec2 cell = min(ivec2(pixelPlace() * float(CUT_GRID_SIDE)), CUT_GRID_SIDE - 1);
    return words[EYE(firstCutWord) + cell.y * CUT_GRID_SIDE + cell.x];
}

// Takes the next rectangle off such a word, which is 0 when there are no more.
CutData nextCut(inout int word) {
    int listed = word;
    word = 0;
    if (listed < 0) {
        int entry = words[EYE(firstCutWord) - listed];
        if (entry < 0)
            word = listed - 1;
        listed = abs(entry);
    }
    return cuts[EYE(firstCut) + listed - 1];
}

// The point's depth over that of the rectangle's plane.
float depthOverCut(CutData cut, float depthMetres) {
    return dot(cut.inverseDepth.xyz, vec3(pixelPlace(), 1.0)) * depthMetres;
}

// Which of four samples' rays meet the rectangle before `reach`.
bvec4 samplesThrough(CutData cut, float depthMetres, float reach) {
    vec2 place = pixelPlace();
    vec4 us = place.x + vec4(-0.125, 0.375, -0.375, 0.125) * (pass.pixelSize.x * pass.sampleSpread);
    vec4 vs = place.y + vec4(-0.375, -0.125, 0.125, 0.375) * (pass.pixelSize.y * pass.sampleSpread);
    vec4 across = cut.across.x * us + cut.across.y * vs + cut.across.z;
    vec4 along = cut.along.x * us + cut.along.y * vs + cut.along.z;
    vec4 inverseDepth = cut.inverseDepth.x * us + cut.inverseDepth.y * vs + cut.inverseDepth.z;
    return depthOverCut(cut, depthMetres) * reach < 0.9999 ? bvec4(false)
                                                           : lessThanEqual(max(abs(across), abs(along)), inverseDepth);
}

// The visibility that the rectangles give each of four samples, or -1 where the sample's ray meets none.
vec4 throughRectangles(SensorRay ray, int word, float depthMetres, float reach, float plain) {
    vec4 best = vec4(-1.0);
    do {
        CutData cut = nextCut(word);
        bvec4 inside = samplesThrough(cut, depthMetres, reach);
        if (any(inside)) {
            float through = mix(
                plain, visibilityAt(ray.origin + ray.span / depthOverCut(cut, depthMetres), cut.along.w), cut.across.w);
            best = max(best, mix(vec4(-1.0), vec4(through), inside));
        }
    } while (word != 0);
    return best;
}

uint maskCode(vec2 texel) {
    return uint(texel.g * GREEN_CODES + 0.5);
}

// The share of the way along the ray at which it has a given depth.
float shareAtDepth(SensorRay ray, float depthMetres) {
    return (depthMetres - ray.origin.z) / ray.span.z;
}

// The same for mask meshes, which are known only through the depth map.
float throughMasks(SensorRay ray, float reach, float plain) {
    // The sensor is not where the eye is, so look twice: once for the mask's depth, or that of the wall beside it, and
    // then where the ray really has that depth.
    vec2 guess = depthMapAt(ray.origin + ray.span * reach);
    uint code = maskCode(guess);
    float share =
        shareAtDepth(ray, code >> NEARNESS_BITS != 0u ? maskDepthMetres(code) : guess.r * pass.depthMapMetres);
    code = maskCode(depthMapAt(ray.origin + ray.span * clamp(share, 0.0, reach)));
    share = shareAtDepth(ray, maskDepthMetres(code));
    if (code >> NEARNESS_BITS == 0u || share > reach)
        return -1.0;
    CutData cut = cuts[pass.firstMaskCut + int(code >> NEARNESS_BITS) - 1];
    return mix(plain, visibilityAt(ray.origin + ray.span * share, cut.along.w), cut.across.w);
}

// Most pixels meet no rectangle, or lie wholly within one at full strength. One test settles those, at these shares of
// the ray and of the distance. Any other pixel counts as meeting more than one.
void meet(CutData cut, float depthMetres, inout int met, inout vec2 shares) {
    vec3 place = vec3(pixelPlace(), 1.0);
    float inverseDepth = dot(cut.inverseDepth.xyz, place),
          within = inverseDepth - max(abs(dot(cut.across.xyz, place)), abs(dot(cut.along.xyz, place)));
    if (within < -cut.inverseDepth.w || inverseDepth * depthMetres < 0.9999)
        return;
    met += within > cut.inverseDepth.w && cut.across.w == 1.0 ? 1 : 2;
    shares = vec2(1.0 / (inverseDepth * depthMetres), cut.along.w);
}

// `tracked` is the point on the eye's own ray, and `depthMetres` its depth in the eye's view.
float visibility(vec3 tracked, float depthMetres) {
    if (OCCLUSION == OCCLUSION_OFF)
        return 1.0;
    vec3 origin = toSensor(EYE(position)), point = toSensor(tracked);
    SensorRay ray = SensorRay(origin, point - origin);

    int word = 0, met = 0;
    vec2 shares = vec2(1.0);
    if (EYE(cutCount) == 1) {
        meet(EYE(onlyCut), depthMetres, met, shares);
        word = 1;
    } else if (EYE(cutCount) > 1 && depthMetres >= EYE(nearestCutMetres)) {
        word = cellWord();
        int rest = word;
        if (rest != 0) {
            do
                meet(nextCut(rest), depthMetres, met, shares);
            while (rest != 0);
        }
    }
    bool isSettled = met == 0 || (met == 1 && view.cutPlane == vec4(0.0) && pass.firstMaskCut < 0);
    if (!isSettled)
        shares = vec2(1.0);
    float plain = visibilityAt(shares.x == 1.0 ? point : ray.origin + ray.span * shares.x, shares.y);

    // Behind a portal to another space, the stencil has already said that the ray met it, sample by sample.
    float best = -1.0, reach = 1.0;
    if (view.cutPlane != vec4(0.0)) {
        float approach = dot(view.cutPlane.xyz, tracked - EYE(position));
        reach = approach > 0.0 ? min(-dot(view.cutPlane, vec4(EYE(position), 1.0)) / approach, 1.0) : 1.0;
        best = mix(plain, visibilityAt(ray.origin + ray.span * reach, view.cutDistanceShare), view.cutStrength);
    }
    if (pass.firstMaskCut >= 0)
        best = max(best, throughMasks(ray, reach, plain));
    float otherwise = best < 0.0 ? plain : best;
    if (isSettled)
        return otherwise;

    vec4 samples = throughRectangles(ray, word, depthMetres, reach, plain);
    bvec4 missed = lessThan(samples, vec4(0.0));
    return all(missed) ? otherwise : dot(mix(max(samples, best), vec4(otherwise), missed), vec4(0.25));
}
