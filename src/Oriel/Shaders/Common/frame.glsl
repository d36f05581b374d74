// The specialisation constants and uniforms that the shaders of a view's passes share. A shadow map is drawn with the
// same shaders, with the light as the eye. The declarations themselves are generated from C#.
//
// There are two systems of coordinates, both in metres:
//   space     those of one space of the scene, in which objects and lights are placed and surfaces are lit
//   tracking  those of the real room, in which the eyes and the depth sensor are posed. A space that is seen through
//             portals is unfolded into them, so that the eye's ray is one straight line
#ifndef FRAME_GLSL
#define FRAME_GLSL

#extension GL_EXT_multiview : require

#include "Generated/bindings.glsl"
#include "Generated/constants.glsl"
#include "Generated/features.glsl"
#include "Generated/frame.glsl"

const int SAMPLE_COUNT = 1 << SAMPLE_COUNT_LOG2;

const float PI = 3.14159265;

// Lists of varying length: the instances of each draw, the rectangles of each grid cell, and the lights of each
// cluster. The parameters of custom materials are here too, as the bits of their floats.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_INDEX_LISTS) readonly buffer IndexLists {
    int indexLists[];
};

// Reads a member of this eye's EyeData. Selecting between two constant addresses is much quicker on lavapipe than
// indexing by gl_ViewIndex.
#define EYE(member) ofThisEye(pass.firstEye.member, pass.secondEye.member)

int ofThisEye(int first, int second) {
    return gl_ViewIndex == 0 ? first : second;
}

float ofThisEye(float first, float second) {
    return gl_ViewIndex == 0 ? first : second;
}

vec2 ofThisEye(vec2 first, vec2 second) {
    return gl_ViewIndex == 0 ? first : second;
}

vec3 ofThisEye(vec3 first, vec3 second) {
    return gl_ViewIndex == 0 ? first : second;
}

vec4 ofThisEye(vec4 first, vec4 second) {
    return gl_ViewIndex == 0 ? first : second;
}

mat4 ofThisEye(mat4 first, mat4 second) {
    return mat4(
        ofThisEye(first[0], second[0]),
        ofThisEye(first[1], second[1]),
        ofThisEye(first[2], second[2]),
        ofThisEye(first[3], second[3]));
}

CutData ofThisEye(CutData first, CutData second) {
    return CutData(
        ofThisEye(first.across, second.across),
        ofThisEye(first.along, second.along),
        ofThisEye(first.inverseDepth, second.inverseDepth));
}

// Under multiview every draw runs for both eyes, so one that is for a single eye must cull itself in the other.
bool drawsThisEye() {
    return (draw.eyeMask & (1u << gl_ViewIndex)) != 0u;
}

// A position outside the clip volume, for the vertices of such a draw.
const vec4 CULLED_POSITION = vec4(2.0, 2.0, 0.0, 1.0);

// The ray through a point of the viewport, in tracking coordinates and scaled to a depth of 1 m.
vec3 eyeRay(vec2 uv) {
    return EYE(rayCorner) + EYE(rayRight) * uv.x + EYE(rayDown) * uv.y;
}

// From tracking coordinates to those of the view's space. The transform is rigid, so its transpose inverts it.
vec3 directionToSpace(vec3 trackingDirection) {
    return trackingDirection * mat3(view.spaceToTracking);
}

vec3 positionToSpace(vec3 trackingPosition) {
    return directionToSpace(trackingPosition - view.spaceToTracking[3].xyz);
}

#endif
