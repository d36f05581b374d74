// What every shader of the eye pass can read. Rendering/ShaderData.cs mirrors these layouts, and a test compares them.
#extension GL_EXT_multiview : require

layout(constant_id = 0) const uint FEATURES = 0u;
const bool UNLIT = (FEATURES & 0x1u) != 0u;
const bool CUT_OUT = (FEATURES & 0x2u) != 0u;
const bool USES_ALPHA = (FEATURES & 0x4u) != 0u;
const bool GLASS = (FEATURES & 0x8u) != 0u;
const bool COLOR_MAP = (FEATURES & 0x10u) != 0u;
const bool METALLIC_ROUGHNESS_MAP = (FEATURES & 0x20u) != 0u;
const bool NORMAL_MAP = (FEATURES & 0x40u) != 0u;
const bool AMBIENT_OCCLUSION_MAP = (FEATURES & 0x80u) != 0u;
const bool EMISSIVE_MAP = (FEATURES & 0x100u) != 0u;
const bool BLENDED = (FEATURES & 0x200u) != 0u;
const bool ADDITIVE = (FEATURES & 0x400u) != 0u;
const uint OCCLUSION = (FEATURES >> 12) & 0xFu;
const uint TONEMAP = (FEATURES >> 16) & 0xFu;
const uint SHOW = (FEATURES >> 20) & 0xFu;
const bool FULL_GRADE = (FEATURES & 0x1000000u) != 0u;
const bool GRADED_LATER = (FEATURES & 0x2000000u) != 0u;
const int SAMPLE_COUNT = 1 << (FEATURES >> 28);

const uint TONEMAP_OF_EACH_GRADE = 15u;
const uint OCCLUSION_OFF = 1u, OCCLUSION_HARD = 2u, OCCLUSION_SOFT = 3u;
const uint SHOW_PICTURE = 0u, SHOW_DEPTH = 1u, SHOW_ENVIRONMENT_DEPTH = 2u, SHOW_PORTAL_MASK = 3u, SHOW_STENCIL = 4u;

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
    int firstCutWord;        // negative if it sees no rectangle
    int firstCut;
};

layout(set = 0, binding = 0) uniform PassData {
    EyeData eyes[2];
    vec2 viewportCorner;
    vec2 pixelSize;  // as a share of the viewport
    vec2 depthMapTexelSize;
    float depthMapMetres;  // what a red of 1 stands for
    float rangeMetres;
    float unbiased;  // 1 - bias
    float sampleSpread;  // 1 with MSAA, else 0
    int firstMaskCut;    // negative if no mask mesh is in the depth map
} pass;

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
    int lightCount;
    int grade;
} view;

layout(push_constant) uniform DrawData {
    vec4 exitPlane;
    uint eyeMask;
} draw;

#define eye pass.eyes[gl_ViewIndex]

bool drawsThisEye() {
    return (draw.eyeMask & (1u << gl_ViewIndex)) != 0u;
}

// Where a vertex goes when its draw is not for this eye.
const vec4 NOWHERE = vec4(2.0, 2.0, 0.0, 1.0);
