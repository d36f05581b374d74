// The specialisation constants and uniforms that the shaders of a view's passes share. A shadow map is drawn with the
// same shaders, with the light as the eye. Rendering/ShaderData.cs mirrors the layouts, and a test compares them.
//
// There are two systems of coordinates, both in metres:
//   space     those of one space of the scene, in which objects and lights are placed and surfaces are lit
//   tracking  those of the real room, in which the eyes and the depth sensor are posed. A space that is seen through
//             portals is unfolded into them, so that the eye's ray is one straight line
#ifndef FRAME_GLSL
#define FRAME_GLSL

#extension GL_EXT_multiview : require

// The features of what is being drawn. Planning/Snapshots/Item.cs and Rendering/ShaderFeatures.cs set these bits.
layout(constant_id = 0) const uint SURFACE = 0u;
const bool UNLIT = (SURFACE & 0x1u) != 0u;
const bool CUT_OUT = (SURFACE & 0x2u) != 0u;
const bool USES_ALPHA = (SURFACE & 0x4u) != 0u;
const bool GLASS = (SURFACE & 0x8u) != 0u;
const bool BLENDED = (SURFACE & 0x10u) != 0u;
const bool ADDITIVE = (SURFACE & 0x20u) != 0u;
const bool MASKED = (SURFACE & 0x40u) != 0u;
const bool FADES = (SURFACE & 0x80u) != 0u;
const bool CUSTOM_DEPTH = (SURFACE & 0x100u) != 0u;
const bool UNIFORM_SHADOW = (SURFACE & 0x200u) != 0u;
const bool POINTS = (SURFACE & 0x400u) != 0u;
const bool FLAT_FACES = (SURFACE & 0x800u) != 0u;
const bool READS_SHADOW_MASK = (SURFACE & 0x1000u) != 0u;
const bool IN_SHADOW_MAP = (SURFACE & 0x2000u) != 0u;
const bool MAPPED_UVS = (SURFACE & 0x8000u) != 0u;
const bool COLOR_MAP = (SURFACE & 0x10000u) != 0u;
const bool METALLIC_ROUGHNESS_MAP = (SURFACE & 0x20000u) != 0u;
const bool NORMAL_MAP = (SURFACE & 0x40000u) != 0u;
const bool AMBIENT_OCCLUSION_MAP = (SURFACE & 0x80000u) != 0u;
const bool EMISSIVE_MAP = (SURFACE & 0x100000u) != 0u;
const bool LIGHT_MAP = (SURFACE & 0x200000u) != 0u;
const bool PACKED_OCCLUSION = (SURFACE & 0x400000u) != 0u;
const bool ANY_MAP = (SURFACE & 0x3F0000u) != 0u;
const uint OCCLUSION = (SURFACE >> 24) & 0xFu;

// The features that hold for the whole pass.
layout(constant_id = 1) const uint FRAME = 0u;
const uint TONEMAP = FRAME & 0xFu;
const uint SHOW = (FRAME >> 4) & 0xFu;
const bool FULL_GRADE = (FRAME & 0x100u) != 0u;
const bool GRADED_LATER = (FRAME & 0x200u) != 0u;
const bool ONE_GRADE = (FRAME & 0x400u) != 0u;
const bool SHADOWS = (FRAME & 0x1000u) != 0u;
const bool CLUSTERS = (FRAME & 0x2000u) != 0u;
const bool SKYLIGHT = (FRAME & 0x4000u) != 0u;
const bool FOG = (FRAME & 0x8000u) != 0u;
const bool OTHER_LIGHTS = (FRAME & 0x10000u) != 0u;
const bool CONES = (FRAME & 0x20000u) != 0u;
const bool SUN = (FRAME & 0x40000u) != 0u;
const int SAMPLE_COUNT = 1 << (FRAME >> 28);

const uint TONEMAP_OF_EACH_GRADE = 15u;

const uint OCCLUSION_OFF = 1u;
const uint OCCLUSION_HARD = 2u;
const uint OCCLUSION_SOFT = 3u;
const uint OCCLUSION_GUIDED = 5u;

const uint SHOW_PICTURE = 0u;
const uint SHOW_DEPTH = 1u;
const uint SHOW_ENVIRONMENT_DEPTH = 2u;
const uint SHOW_PORTAL_MASK = 3u;
const uint SHOW_STENCIL = 4u;
const uint SHOW_SHADOW_MASK = 6u;
const uint SHOW_CUSTOM_DEPTH = 7u;

const float PI = 3.14159265;

// Depth is reversed-Z with an infinite far plane: a depth buffer holds this divided by the depth in metres.
const float DEPTH_SCALE_METRES = 1e-4;

// A see-through portal, as one eye sees it. For a rectangle, each xyz is a linear function of the viewport's (u, v, 1).
// A pixel's ray passes through it where neither `across` nor `along` is greater in size than `inverseDepth`.
struct CutData {
    vec4 across;        // w: the portal's strength
    vec4 along;         // w: the fraction of the portal's distance at which real depth is tested
    vec4 inverseDepth;  // of the rectangle's plane; w: the most that the test differs between a pixel's samples
};

struct EyeData {
    mat4 trackingToClip;
    mat4 trackingToSensor;  // to (x z, y z, z), with x and y in texels of this eye's depth image
    vec3 position;
    float nearMetres;
    vec3 rayCorner;  // the ray, 1 m deep, through the top left corner
    float farMetres;
    vec3 rayRight;  // what that ray gains from the left edge to the right
    float backgroundAlpha;
    vec3 rayDown;
    float sensorLeftTexels;  // where this eye's image starts in the depth map
    vec2 sensorSizeTexels;   // zero if this eye has no depth image
    int firstCutWord;
    int firstCut;
    mat4 sensorToCamera;   // from (x, y, 1, 1 / z) in the depth image to (u, v, 1) in the camera's image, up to scale
    float cameraLayer;     // negative if there is no camera image
    float depthAge;        // the depth image's age, as a fraction of the time between depth images
    float sensorStride;    // scales search radii for a sensor that is finer than a headset's
    float earlierShare;    // the weight of the previous depth image in the cross-fade
    mat4 sensorToEarlier;  // from (x, y, 1, 1 / z) to the same in the previous depth image, up to scale
    CutData onlyCut;       // a copy of the rectangle if there is just one, which a GPU can keep in registers
    int cutCount;
    float nearestCutMetres;
    vec2 unused;
};

// clang-format off
layout(set = 0, binding = 0) uniform PassData {
    EyeData eyes[2];
    vec2 viewportCorner;
    vec2 pixelSize;  // as a fraction of the viewport
    vec2 depthMapTexelSize;
    float depthMapMetres;  // the depth that a red of 1 stands for in the depth map
    float rangeMetres;     // real depth beyond this occludes nothing
    float unbiased;        // 1 - bias
    float sampleSpread;    // 1 with MSAA, else 0
    int firstMaskCut;      // negative if no mask mesh is in the depth map
    float shadowTexelSize;
    vec3 customDepthBiases;  // the constant, the gradient's factor, and its limit
    float timeSeconds;
    int firstParameterWord;
} pass;
// clang-format on

// One shadow map: a cascade, a cube face or a spot light's map.
struct ShadowData {
    mat4 spaceToMap;  // to (u w, v w, depth w, w)
    vec2 centre;      // of the square of UVs in which the map is used
    float radius;     // half the side of that square
    float sharpness;  // 1 / the width of the fade at its border
    float layer;
    float texelMetres;  // under a perspective projection, at a distance of 1 m
    vec2 unused;
};

// A space's first light, if that is directional. It lights nearly every fragment, so it is copied into the uniforms,
// where a GPU can keep it in registers.
struct SunData {
    vec3 radiance;  // zero if there is none
    int firstShadow;
    vec3 toLight;
    int shadowCount;
    ShadowData nearest;
};

// clang-format off
layout(set = 0, binding = 1) uniform ViewData {
    mat4 spaceToTracking;
    vec4 entryPlane;  // of the last portal on the way to this space, in tracking coordinates
    vec4 cutPlane;    // of the first portal on that way; zero in an eye's own space
    vec4 background;
    vec3 ambient;
    float cutStrength;
    vec3 label;  // this view's colour in the stencil debug view
    float cutDistanceShare;
    int firstLight;
    int lightCount;      // the lights that are not in clusters
    int shadowedLights;  // how many of those, from the first, cast shadows
    int grade;
    vec4 fog;        // colour and density
    vec4 fogBefore;  // the same on the near side of the entry plane
    vec3 skylight;   // the cosine and the sine of its yaw, and its intensity
    float clustersPerMetre;
    vec3 panorama;         // the same for the background
    int firstClusterWord;  // negative if it has no clusters
    ivec3 clusterCounts;
    int firstOtherLight;  // 1 with a sun, else 0
    SunData sun;
} view;
// clang-format on

// clang-format off
layout(push_constant) uniform DrawData {
    vec4 exitPlane;    // clips what lies beyond it
    uint eyeMask;      // a bit for each eye that the draw is for
    int pattern;       // the dither pattern of masked transparency
    vec2 nearRamp;     // the scale and the offset of the fade by distance
    vec4 heightPlane;  // 0 where the fade by height starts, and 1 where it ends
    float rim;
    float lit;  // the shadow factor of an object that receives uniform shadows
    int firstParameter;
} draw;
// clang-format on

// A pool of 32-bit words for lists of varying length: the instances of each draw, the rectangles of each grid cell, the
// lights of each cluster, and the parameters of custom materials.
layout(set = 0, binding = 3) readonly buffer Words {
    int words[];
};

// Reads a member of this eye's EyeData. Selecting between two constant addresses is much quicker on lavapipe than
// indexing by gl_ViewIndex.
#define EYE(member) ofThisEye(pass.eyes[0].member, pass.eyes[1].member)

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
