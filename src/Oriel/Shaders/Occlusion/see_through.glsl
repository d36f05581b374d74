// See-through portals, which stop a real wall or window from occluding what lies behind it.
//
// Where the eye's ray crosses such a portal (a "cut"), real depth is tested at the crossing and not at the shaded
// point, and a little nearer still. So the wall hides nothing, but a hand in front of it does. There are three kinds:
//   rectangles             are intersected exactly for each sample, after binning into a screen-space grid
//   mask meshes            are looked up in the depth map's portal mask
//   portals to a space     need no test, since the stencil has already said that the ray crosses them
// docs/occlusion.md has the rules.
#ifndef SEE_THROUGH_GLSL
#define SEE_THROUGH_GLSL

#include "Common/pixel.glsl"
#include "EnvironmentDepth/depth_map.glsl"
#include "Occlusion/modes.glsl"

layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_CUTS) readonly buffer Cuts {
    CutData cuts[];
};

// Stands for the visibility through a portal that the ray does not cross. Any true visibility is greater.
const float MISSED = -1.0;

// A point is behind a portal from this fraction of the portal's depth on, so that one in its plane does not flicker.
const float BEHIND_CUT_RATIO = 0.9999;

// The eye's ray to the shaded point, in sensor points. A "ray fraction" is 0 at the eye and 1 at the shaded point.
struct SensorRay {
    vec3 origin;
    vec3 span;
};

vec3 pointOnRay(SensorRay ray, float rayFraction) {
    return ray.origin + ray.span * rayFraction;
}

float rayFractionAtDepth(SensorRay ray, float depthMetres) {
    return (depthMetres - ray.origin.z) / ray.span.z;
}

// How much a cut counts against ordinary occlusion, from 0 to 1.
float strengthOf(CutData cut) {
    return cut.across.w;
}

// The fraction of the cut's distance at which real depth is tested.
float distanceFractionOf(CutData cut) {
    return cut.along.w;
}

// The most by which a rectangle's edge test can differ between a pixel's centre and its samples.
float edgeSlackOf(CutData cut) {
    return cut.inverseDepth.w;
}

// A cursor walks the rectangles of one grid cell:
//   0         there are no more
//   positive  there is just one, and this is 1 + its index
//   negative  minus the offset of a list in `indexLists`. Each entry is 1 + an index, and all but the last are negated.
int cursorOfThisCell() {
    ivec2 cell = min(ivec2(viewportUv() * float(CUT_GRID_SIDE)), CUT_GRID_SIDE - 1);
    return indexLists[EYE(cuts.gridStart) + cell.y * CUT_GRID_SIDE + cell.x];
}

CutData nextRectangle(inout int cursor) {
    int number = cursor;
    cursor = 0;
    if (number < 0) {
        int entry = indexLists[EYE(cuts.gridStart) - number];
        if (entry < 0)
            cursor = number - 1;
        number = abs(entry);
    }
    return cuts[EYE(cuts.first) + number - 1];
}

// The result of testing the pixel's centre against the rectangles. Most pixels cross none, or lie wholly within one at
// full strength. A single depth test at these two fractions then serves all their samples.
struct PixelCrossing {
    int complexity;  // 0: no rectangle; 1: wholly within one at full strength; more: each sample needs its own test
    float rayFraction;
    float distanceFraction;
};

void addRectangle(CutData cut, float depthMetres, inout PixelCrossing crossing) {
    vec3 uv = vec3(viewportUv(), 1.0);
    float inverseDepth = dot(cut.inverseDepth.xyz, uv);
    float insideBy = inverseDepth - max(abs(dot(cut.across.xyz, uv)), abs(dot(cut.along.xyz, uv)));
    float depthRatio = inverseDepth * depthMetres;
    if (insideBy < -edgeSlackOf(cut) || depthRatio < BEHIND_CUT_RATIO)
        return;

    bool isSimple = insideBy > edgeSlackOf(cut) && strengthOf(cut) == 1.0;
    crossing.complexity += isSimple ? 1 : 2;
    crossing.rayFraction = 1.0 / depthRatio;
    crossing.distanceFraction = distanceFractionOf(cut);
}

// Tests the pixel's centre against the rectangles near it. `cursor` is set to the start of those.
PixelCrossing crossRectangles(float depthMetres, out int cursor) {
    PixelCrossing crossing = PixelCrossing(0, 1.0, 1.0);
    cursor = 0;
    if (EYE(cuts.count) == 1) {
        addRectangle(EYE(cuts.only), depthMetres, crossing);
        cursor = 1;
    } else if (EYE(cuts.count) > 1 && depthMetres >= EYE(cuts.nearestMetres)) {
        cursor = cursorOfThisCell();
        int remaining = cursor;
        if (remaining != 0) {
            do {
                addRectangle(nextRectangle(remaining), depthMetres, crossing);
            } while (remaining != 0);
        }
    }
    return crossing;
}

// The shaded point's depth divided by that of the rectangle's plane, so more than 1 behind it.
float depthRatioTo(CutData cut, float depthMetres) {
    return dot(cut.inverseDepth.xyz, vec3(viewportUv(), 1.0)) * depthMetres;
}

// Which of four samples have a ray that crosses the rectangle before `maxRayFraction`.
bvec4 samplesThrough(CutData cut, float depthMetres, float maxRayFraction) {
    // Vulkan's standard 4x pattern, in pixels from the centre.
    const vec4 SAMPLE_XS = vec4(-0.125, 0.375, -0.375, 0.125);
    const vec4 SAMPLE_YS = vec4(-0.375, -0.125, 0.125, 0.375);

    vec2 centre = viewportUv();
    vec4 us = centre.x + SAMPLE_XS * (pass.pixelSize.x * pass.sampleSpread);
    vec4 vs = centre.y + SAMPLE_YS * (pass.pixelSize.y * pass.sampleSpread);
    vec4 across = cut.across.x * us + cut.across.y * vs + cut.across.z;
    vec4 along = cut.along.x * us + cut.along.y * vs + cut.along.z;
    vec4 inverseDepth = cut.inverseDepth.x * us + cut.inverseDepth.y * vs + cut.inverseDepth.z;

    bool endsInFront = depthRatioTo(cut, depthMetres) * maxRayFraction < BEHIND_CUT_RATIO;
    return endsInFront ? bvec4(false) : lessThanEqual(max(abs(across), abs(along)), inverseDepth);
}

// The greatest visibility that any rectangle gives each of four samples, or MISSED.
// `ordinary` is the visibility without any portal.
vec4 throughRectangles(SensorRay ray, int cursor, float depthMetres, float maxRayFraction, float ordinary) {
    vec4 best = vec4(MISSED);
    do {
        CutData cut = nextRectangle(cursor);
        bvec4 isInside = samplesThrough(cut, depthMetres, maxRayFraction);
        if (any(isInside)) {
            vec3 crossing = ray.origin + ray.span / depthRatioTo(cut, depthMetres);
            float visible = mix(ordinary, visibilityAt(crossing, distanceFractionOf(cut)), strengthOf(cut));
            best = max(best, mix(vec4(MISSED), vec4(visible), isInside));
        }
    } while (cursor != 0);
    return best;
}

// The visibility through a mask mesh that the ray crosses before `maxRayFraction`, or MISSED.
float throughMaskMeshes(SensorRay ray, float maxRayFraction, float ordinary) {
    // The sensor is not where the eye is, so one step of fixed-point iteration corrects the parallax. The first lookup
    // gives the depth of the mask, or of the wall beside it. The second is where the ray really has that depth.
    vec2 firstTexel = depthMapAt(pointOnRay(ray, maxRayFraction));
    uint firstCode = maskCode(firstTexel);
    float guessMetres = maskRank(firstCode) != 0u ? maskDepthMetres(firstCode) : firstTexel.r * pass.depthMapMetres;
    float guessFraction = clamp(rayFractionAtDepth(ray, guessMetres), 0.0, maxRayFraction);

    uint code = maskCode(depthMapAt(pointOnRay(ray, guessFraction)));
    float rayFraction = rayFractionAtDepth(ray, maskDepthMetres(code));
    if (maskRank(code) == 0u || rayFraction > maxRayFraction)
        return MISSED;

    CutData cut = cuts[pass.firstMaskCut + int(maskRank(code)) - 1];
    return mix(ordinary, visibilityAt(pointOnRay(ray, rayFraction), distanceFractionOf(cut)), strengthOf(cut));
}

// Whether this view is of a space behind a portal, and not of the eye's own.
bool isBehindSpacePortal() {
    return view.cutPlane != vec4(0.0);
}

// The ray fraction at which the ray leaves the eye's own space through that portal.
float rayFractionAtSpacePortal(vec3 trackingPosition) {
    float approach = dot(view.cutPlane.xyz, trackingPosition - EYE(position));
    return approach > 0.0 ? min(-dot(view.cutPlane, vec4(EYE(position), 1.0)) / approach, 1.0) : 1.0;
}

float throughSpacePortal(SensorRay ray, float rayFraction, float ordinary) {
    return mix(ordinary, visibilityAt(pointOnRay(ray, rayFraction), view.cutDistanceFraction), view.cutStrength);
}

#endif
