// Generated from the C# types that are marked [Glsl("frame")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_FRAME_GLSL
#define GENERATED_FRAME_GLSL
#include "Generated/bindings.glsl"

// CutData. A see-through rectangle as one eye sees it. Each xyz is a linear function of a pixel's position: take its
// dot product with (u, v, 1). The pixel's ray meets the rectangle where neither across nor along is larger in magnitude
// than inverseDepth.
struct CutData {
    // The rectangle's x, from -1 to 1, divided by depth. In w is the cut's strength.
    vec4 across;
    // The rectangle's y, from -1 to 1, divided by depth. In w is the cut's distance fraction.
    vec4 along;
    // 1 / depth where the ray meets the rectangle's plane. In w is the most by which the test can differ between a
    // pixel's centre and its samples.
    vec4 inverseDepth;
};

// CutGridData. The see-through rectangles that an eye sees.
struct CutGridData {
    // The rectangle, if there is only one. Here a GPU can hold it in registers.
    CutData only;
    int count;
    // The index of the first in the frame's cuts.
    int first;
    // Where the grid starts in the index lists.
    int gridStart;
    // No point of any rectangle is nearer than this.
    float nearestMetres;
};

// DrawData. The push constants of one draw.
layout(push_constant) uniform DrawData {
    // The plane of the portal that a blended draw lies over. Only what is in front of it is kept.
    vec4 exitPlane;
    // A bit for each gl_ViewIndex that sees the draw.
    uint eyeMask;
    int ditherPattern;
    // The near fade: a scale and an offset that take the distance from the eye to between 0 and 1.
    vec2 nearRamp;
    // The height fade: a plane that does the same for a position in the space.
    vec4 heightPlane;
    float rim;
    // The object's uniform shadow.
    float litFraction;
    // The index of its custom material's first parameter.
    int firstParameter;
} draw;

// SensorData. Where an eye finds the real world: in its depth image, in that image's history, and in its camera's
// picture.
struct SensorData {
    // To (x z, y z, z), with x and y in texels of the eye's depth image.
    mat4 fromTracking;
    // From (x, y, 1, 1 / z) in the depth image to (u, v, 1) in the camera's picture, up to scale.
    mat4 toCamera;
    // From (x, y, 1, 1 / z) in the depth image to the same in the previous one, up to scale.
    mat4 toHistory;
    // The size of the depth image. It is zero if the eye has none.
    vec2 sizeTexels;
    // Where the depth image starts in the depth map.
    float leftTexels;
    // The layer of the camera's picture. It is negative if there is none.
    float cameraLayer;
    // The time since the depth image arrived, as a fraction of the time between it and the previous one.
    float age;
    // How much the previous depth image still counts.
    float historyWeight;
    // How many texels of this sensor make one of a headset's.
    float stride;
    float padding;
};

// EyeData. One eye's camera, in tracking coordinates.
struct EyeData {
    mat4 trackingToClip;
    vec3 position;
    // The app's near plane, which is a clip distance and no part of the projection.
    float nearMetres;
    // The ray through the view's top left corner, 1 m deep.
    vec3 rayCorner;
    float farMetres;
    // What the ray gains from the left edge to the right.
    vec3 rayRight;
    // 0 for a view that leaves the background out, else 1.
    float backgroundAlpha;
    // What the ray gains from the top edge to the bottom.
    vec3 rayDown;
    float padding;
    SensorData sensor;
    CutGridData cuts;
};

// PassData. The uniforms of one run of the view passes, or of one shadow map, whose light is then the first eye.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_PASS) uniform PassData {
    // The eye whose gl_ViewIndex is 0.
    EyeData firstEye;
    EyeData secondEye;
    // In pixels of the render target.
    vec2 viewportCorner;
    // As a fraction of the viewport.
    vec2 pixelSize;
    // As a fraction of the depth map.
    vec2 depthMapTexelSize;
    // The depth that a red of 1 in the depth map stands for.
    float depthMapMetres;
    // Real depth beyond this hides nothing.
    float rangeMetres;
    // 1 minus the occlusion bias.
    float biasFactor;
    // 1 with MSAA, else 0.
    float sampleSpread;
    // The index of the first mask mesh's cut. It is negative if the depth map has no mask mesh.
    int firstMaskCut;
    // As a fraction of the shadow atlas.
    float shadowTexelSize;
    // The constant bias in metres, the gradient's factor, and the gradient's limit in metres.
    vec3 customDepthBiases;
    float timeSeconds;
    // Where the parameters of custom materials start in the index lists' buffer.
    int parametersStart;
} pass;

// ShadowData. A shadow map, as a receiver looks it up.
struct ShadowData {
    // To (u w, v w, depth w, w) in its layer of the atlas.
    mat4 spaceToMap;
    // The centre of the square of the layer in which the map is used.
    vec2 centre;
    // Half the width of that square.
    float radius;
    // The inverse of the width of the band in which it fades into the next map.
    float sharpness;
    float layer;
    // A texel's width. Under a perspective projection, it is the width at 1 m.
    float texelMetres;
    vec2 padding;
};

// SunData. A space's first light, if that is directional. It lights nearly every fragment, and here a GPU can hold it
// in registers.
struct SunData {
    // Zero if there is no sun.
    vec3 radiance;
    int firstShadow;
    vec3 toLight;
    int shadowCount;
    ShadowData firstCascade;
};

// ViewData. The uniforms of one portal view: a space, as it is seen through a chain of portals.
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_VIEW) uniform ViewData {
    mat4 spaceToTracking;
    // The last portal's plane in tracking coordinates, positive beyond it.
    vec4 entryPlane;
    // The first portal's plane, which cuts the real world. It is zero in an eye's own space.
    vec4 cutPlane;
    vec4 background;
    vec3 ambient;
    float cutStrength;
    // Its colour in the stencil debug view.
    vec3 debugColor;
    float cutDistanceFraction;
    int firstLight;
    // How many of its lights are not in clusters.
    int lightCount;
    // How many of those, from the first on, have shadows.
    int shadowedLights;
    // The index of its grade.
    int grade;
    // The colour, and the density per metre.
    vec4 fog;
    // The fog on the near side of the entry plane.
    vec4 parentFog;
    // The cosine and the sine of the skylight's yaw, and its intensity.
    vec3 skylight;
    float clustersPerMetre;
    // The cosine and the sine of the background panorama's yaw, and its intensity.
    vec3 panorama;
    // Where its grid of light clusters starts in the index lists. It is negative if there is none.
    int clusterGridStart;
    ivec3 clusterCounts;
    // 1 if its first light is the sun, else 0.
    int firstOtherLight;
    SunData sun;
} view;

#endif
