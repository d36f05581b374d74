// What every shader of the eye pass can read. Rendering/ShaderData.cs mirrors these layouts, and a test compares them.
#extension GL_EXT_multiview : require

// What is being drawn. Planning/Snapshots/Item.cs and Rendering/ShaderFeatures.cs set these bits.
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

// What holds for the whole pass.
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
const uint OCCLUSION_OFF = 1u, OCCLUSION_HARD = 2u, OCCLUSION_SOFT = 3u, OCCLUSION_GUIDED = 5u;
const uint SHOW_PICTURE = 0u, SHOW_DEPTH = 1u, SHOW_ENVIRONMENT_DEPTH = 2u, SHOW_PORTAL_MASK = 3u, SHOW_STENCIL = 4u,
           SHOW_SHADOW_MASK = 6u, SHOW_CUSTOM_DEPTH = 7u;

const float PI = 3.14159265;

// A depth buffer holds this over metres.
const float DEPTH_SCALE_METRES = 1e-4;

// A see-through rectangle. Planning/Portals/CutGrid.cs says what these mean.
struct CutData {
    vec4 across;        // and the strength
    vec4 along;         // and the share of the distance
    vec4 inverseDepth;  // and the slack
};

struct EyeData {
    mat4 trackingToClip;
    mat4 trackingToSensor;  // to (x z, y z, z), with x and y in texels of this eye's depth image
    vec3 position;
    float nearMetres;
    vec3 rayCorner;  // the ray, 1 m deep, through the top left corner
    float farMetres;
    vec3 rayRight;  // what it gains across the picture
    float backgroundAlpha;
    vec3 rayDown;
    float sensorLeftTexels;  // where this eye's image starts in the depth map
    vec2 sensorSizeTexels;   // zero if it has none
    int firstCutWord;
    int firstCut;
    mat4 sensorToCamera;  // from (x, y, 1, 1 / z) in the depth image to (u, v, 1) in the camera's picture, up to scale
    float cameraLayer;    // negative if there is none
    float depthAge;       // how long ago the depth image came, over the time between it and the one before
    float sensorStride;   // how many texels make one of a headset's
    float earlierShare;   // how much the image before still counts
    mat4 sensorToEarlier;
    CutData onlyCut;  // here and not in a list, since a GPU can hold it in registers
    int cutCount;
    float nearestCutMetres;
    vec2 unused;
};

// clang-format off
layout(set = 0, binding = 0) uniform PassData {
    EyeData eyes[2];
    vec2 viewportCorner;
    vec2 pixelSize;  // as a share of the viewport
    vec2 depthMapTexelSize;
    float depthMapMetres;  // what a red of 1 stands for
    float rangeMetres;
    float unbiased;      // 1 - bias
    float sampleSpread;  // 1 with MSAA, else 0
    int firstMaskCut;    // negative if no mask mesh is in the depth map
    float shadowTexelSize;
    vec3 customDepthBiases;  // the constant, the gradient's factor, and its limit
    float timeSeconds;
    int firstParameterWord;
} pass;
// clang-format on

struct ShadowData {
    mat4 spaceToMap;
    vec2 centre;
    float radius;
    float sharpness;
    float layer;
    float texelMetres;
    vec2 unused;
};

// A space's first light, if that is directional. It lights nearly every fragment, and here a GPU can hold it in
// registers.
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
    vec4 entryPlane;
    vec4 cutPlane;  // zero in an eye's own space
    vec4 background;
    vec3 ambient;
    float cutStrength;
    vec3 label;  // its colour in the stencil view
    float cutDistanceShare;
    int firstLight;
    int lightCount;      // those that are not in clusters
    int shadowedLights;  // the first of them
    int grade;
    vec4 fog;        // colour and density
    vec4 fogBefore;  // on the near side of the entry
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
    vec4 exitPlane;
    uint eyeMask;
    int pattern;
    vec2 nearRamp;
    vec4 heightPlane;
    float rim;
    float lit;  // its one shadow value
    int firstParameter;
} draw;
// clang-format on

// Lists of indices: the instances of each draw, the rectangles of each grid cell, the lights of each cluster. Also
// custom parameters.
layout(set = 0, binding = 3) readonly buffer Words {
    int words[];
};

// A member of this eye's data. Choosing between two fixed addresses is much quicker on lavapipe than indexing.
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

bool drawsThisEye() {
    return (draw.eyeMask & (1u << gl_ViewIndex)) != 0u;
}

// Where a vertex goes when its draw is not for this eye.
const vec4 NOWHERE = vec4(2.0, 2.0, 0.0, 1.0);
