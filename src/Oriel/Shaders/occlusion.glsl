// How much of a virtual point the real world leaves visible. docs/occlusion.md has the rules and the maths.
#include "depth_map.glsl"

struct CutData {
    vec3 across;
    float strength;
    vec3 along;
    float distanceShare;
    vec3 inverseDepth;
    float unused;
};

layout(set = 0, binding = 5) readonly buffer Cuts { CutData cuts[]; };
layout(set = 0, binding = 6) uniform sampler2D depthMap;
layout(set = 0, binding = 7) uniform sampler2D preparedDepth;  // the layers of `soft`, or the refined image

const int CUT_GRID_SIDE = 16;

// Points are given as the sensor sees them: (x z, y z, z), with x and y in texels. That is linear along a ray.
vec3 toSensor(vec3 tracked) {
    return (eye.trackingToSensor * vec4(tracked, 1.0)).xyz;
}

bool isInSensorView(vec3 point) {
    return all(greaterThanEqual(point.xy, vec2(0.0))) && all(lessThan(point.xy, eye.sensorSizeTexels * point.z)) && point.z > 0.0;
}

vec2 depthMapAt(vec3 point) {
    if (!isInSensorView(point)) return vec2(0.0);
    vec2 texel = min(point.xy / point.z, eye.sensorSizeTexels - 0.5);
    return texelFetch(depthMap, ivec2(texel) + ivec2(eye.sensorLeftTexels, 0), 0).rg;
}

float hardVisibility(vec3 point, float testedMetres) {
    float red = depthMapAt(point).r;
    return isTrusted(red, pass.depthMapMetres, pass.rangeMetres) && red * pass.depthMapMetres <= testedMetres ? 0.0 : 1.0;
}

float softVisibility(vec3 point, float testedMetres) {
    if (!isInSensorView(point)) return 1.0;

    // A texel's block is centred half a texel past it.
    vec2 texel = clamp(point.xy / point.z - 0.5, vec2(0.5), eye.sensorSizeTexels - 0.5);
    vec4 layers = textureLod(preparedDepth, (texel + vec2(eye.sensorLeftTexels, 0.0)) * pass.depthMapTexelSize, 0.0);
    vec3 q = vec3(layers.x, layers.y, layers.x - layers.z);
    vec3 ramps = clamp(26.0 * (1.0 - q * (testedMetres / SOFT_NEAR_METRES)), 0.0, 1.0);
    if (ramps.y - ramps.x <= 0.03) return ramps.z;
    return mix(ramps.x, ramps.y, smoothstep(0.2, 0.8, layers.z / layers.w));
}

#include "refined.glsl"

// As if the point were at that share of its distance.
float visibilityAt(vec3 point, float distanceShare) {
    float testedMetres = point.z * distanceShare * pass.unbiased;
    return OCCLUSION == OCCLUSION_HARD ? hardVisibility(point, testedMetres) : OCCLUSION == OCCLUSION_SOFT ? softVisibility(point, testedMetres) : refinedVisibility(point, testedMetres);
}

// The eye's ray to the shaded point, as the sensor sees it.
struct SensorRay {
    vec3 origin;
    vec3 span;
};

// Where this pixel's cell of the grid lists its rectangles: the first word, and the one after the last.
ivec2 cutWords() {
    ivec2 cell = min(ivec2(pixelPlace() * float(CUT_GRID_SIDE)), CUT_GRID_SIDE - 1);
    int header = eye.firstCutWord + cell.y * CUT_GRID_SIDE + cell.x;
    return eye.firstCutWord + ivec2(words[header], words[header + 1]);
}

// The point's depth over that of the rectangle's plane.
float depthOverCut(CutData cut, float depthMetres) {
    return dot(cut.inverseDepth, vec3(pixelPlace(), 1.0)) * depthMetres;
}

// Which of four samples' rays meet the rectangle before `reach`.
bvec4 samplesThrough(CutData cut, float depthMetres, float reach) {
    vec2 place = pixelPlace();
    vec4 us = place.x + vec4(-0.125, 0.375, -0.375, 0.125) * (pass.pixelSize.x * pass.sampleSpread);
    vec4 vs = place.y + vec4(-0.375, -0.125, 0.125, 0.375) * (pass.pixelSize.y * pass.sampleSpread);
    vec4 across = cut.across.x * us + cut.across.y * vs + cut.across.z;
    vec4 along = cut.along.x * us + cut.along.y * vs + cut.along.z;
    vec4 inverseDepth = cut.inverseDepth.x * us + cut.inverseDepth.y * vs + cut.inverseDepth.z;
    return depthOverCut(cut, depthMetres) * reach < 0.9999 ? bvec4(false) : lessThanEqual(max(abs(across), abs(along)), inverseDepth);
}

// The visibility that the rectangles give each of four samples, or -1 where the sample's ray meets none.
vec4 throughRectangles(SensorRay ray, ivec2 listed, float depthMetres, float reach, float plain) {
    vec4 best = vec4(-1.0);
    for (int word = listed.x; word < listed.y; word++) {
        CutData cut = cuts[eye.firstCut + words[word]];
        bvec4 inside = samplesThrough(cut, depthMetres, reach);
        if (!any(inside)) continue;
        float through = mix(plain, visibilityAt(ray.origin + ray.span / depthOverCut(cut, depthMetres), cut.distanceShare), cut.strength);
        best = max(best, mix(vec4(-1.0), vec4(through), inside));
    }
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
    float share = shareAtDepth(ray, code >> NEARNESS_BITS != 0u ? maskDepthMetres(code) : guess.r * pass.depthMapMetres);
    code = maskCode(depthMapAt(ray.origin + ray.span * clamp(share, 0.0, reach)));
    share = shareAtDepth(ray, maskDepthMetres(code));
    if (code >> NEARNESS_BITS == 0u || share > reach) return -1.0;
    CutData cut = cuts[pass.firstMaskCut + int(code >> NEARNESS_BITS) - 1];
    return mix(plain, visibilityAt(ray.origin + ray.span * share, cut.distanceShare), cut.strength);
}

// `tracked` is the point on the eye's own ray, and `depthMetres` its depth in the eye's view.
float visibility(vec3 tracked, float depthMetres) {
    if (OCCLUSION == OCCLUSION_OFF) return 1.0;
    vec3 origin = toSensor(eye.position), point = toSensor(tracked);
    SensorRay ray = SensorRay(origin, point - origin);
    ivec2 listed = eye.firstCutWord < 0 ? ivec2(0) : cutWords();

    // Most pixels of a window have one rectangle at full strength and nothing else, and then one test at the rectangle settles it.
    float distanceShare = 1.0;
    if (listed.y == listed.x + 1 && view.cutPlane == vec4(0.0) && pass.firstMaskCut < 0) {
        CutData cut = cuts[eye.firstCut + words[listed.x]];
        if (cut.strength == 1.0 && all(samplesThrough(cut, depthMetres, 1.0))) {
            point = ray.origin + ray.span / depthOverCut(cut, depthMetres);
            distanceShare = cut.distanceShare;
            listed.y = listed.x;
        }
    }
    float plain = visibilityAt(point, distanceShare);

    // Behind a portal to another space, the stencil has already said that the ray met it, sample by sample.
    float best = -1.0, reach = 1.0;
    if (view.cutPlane != vec4(0.0)) {
        float approach = dot(view.cutPlane.xyz, tracked - eye.position);
        reach = approach > 0.0 ? min(-dot(view.cutPlane, vec4(eye.position, 1.0)) / approach, 1.0) : 1.0;
        best = mix(plain, visibilityAt(ray.origin + ray.span * reach, view.cutDistanceShare), view.cutStrength);
    }
    if (pass.firstMaskCut >= 0) best = max(best, throughMasks(ray, reach, plain));
    float otherwise = best < 0.0 ? plain : best;
    if (listed.x == listed.y) return otherwise;

    vec4 samples = throughRectangles(ray, listed, depthMetres, reach, plain);
    bvec4 missed = lessThan(samples, vec4(0.0));
    return all(missed) ? otherwise : dot(mix(max(samples, best), vec4(otherwise), missed), vec4(0.25));
}
