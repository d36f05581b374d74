// Environment occlusion: how much of a virtual point the real world leaves visible. It combines the depth test of
// modes.glsl with the portals of see_through.glsl. docs/occlusion.md has the rules and the maths.
#ifndef OCCLUSION_GLSL
#define OCCLUSION_GLSL

#include "Occlusion/modes.glsl"
#include "Occlusion/see_through.glsl"

// `trackingPosition` is the point on the eye's own ray, unfolded through any portals, and `depthMetres` is its depth
// in the eye's view. Where portals overlap, the greatest visibility holds.
float visibility(vec3 trackingPosition, float depthMetres) {
    if (OCCLUSION == OCCLUSION_OFF)
        return 1.0;

    vec3 eyePoint = toSensor(EYE(position));
    vec3 shadedPoint = toSensor(trackingPosition);
    SensorRay ray = SensorRay(eyePoint, shadedPoint - eyePoint);

    // The fast path: if a single rectangle decides the whole pixel, its test takes the place of the ordinary one.
    int cursor;
    PixelCrossing crossing = crossRectangles(depthMetres, cursor);
    bool areSamplesAlike =
        crossing.complexity == 0 || (crossing.complexity == 1 && view.cutPlane == vec4(0.0) && pass.firstMaskCut < 0);
    if (!areSamplesAlike) {
        crossing.rayFraction = 1.0;
        crossing.distanceFraction = 1.0;
    }
    vec3 testedPoint = crossing.rayFraction == 1.0 ? shadedPoint : pointOnRay(ray, crossing.rayFraction);
    float ordinary = visibilityAt(testedPoint, crossing.distanceFraction);

    // Portals to a space and mask meshes decide for the whole pixel. Only the ray in the eye's own space can be cut.
    float throughPortals = MISSED;
    float maxRayFraction = 1.0;
    if (isBehindSpacePortal()) {
        maxRayFraction = rayFractionAtSpacePortal(trackingPosition);
        throughPortals = throughSpacePortal(ray, maxRayFraction, ordinary);
    }
    if (pass.firstMaskCut >= 0)
        throughPortals = max(throughPortals, throughMaskMeshes(ray, maxRayFraction, ordinary));
    float outsideRectangles = throughPortals < 0.0 ? ordinary : throughPortals;
    if (areSamplesAlike)
        return outsideRectangles;

    // The slow path: average four samples, which anti-aliases the rectangles' edges.
    vec4 samples = throughRectangles(ray, cursor, depthMetres, maxRayFraction, ordinary);
    bvec4 missed = lessThan(samples, vec4(0.0));
    samples = mix(max(samples, throughPortals), vec4(outsideRectangles), missed);
    return all(missed) ? outsideRectangles : dot(samples, vec4(0.25));
}

#endif
