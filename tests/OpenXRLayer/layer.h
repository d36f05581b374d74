// An OpenXR API layer for the tests. It gives a runtime what Monado lacks, holds the app to those extensions' rules,
// and keeps what the app submits. Tests load it too, and steer it through `control`.
// It serves one instance and one session at a time.
#pragma once
#define XR_USE_GRAPHICS_API_VULKAN
#define XR_NO_PROTOTYPES
#include <vulkan/vulkan.h>
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>
#include <stdbool.h>
#include <string.h>

enum {
    DEPTH_SIDE = 160,
    MOST_VIEWS = 4,
    MOST_ANCHORS = 8,
    MOST_IMAGES = 8,
    DENSITY_TEXEL_PIXELS = 32
};
enum {
    REFUSES_PROFILE = 1,
    REFUSES_UPDATE,
    GIVES_NO_MAPS
};

#define EXPORT __attribute__((visibility("default")))

// tests/Oriel.Tests/OpenXR/TestLayer.cs mirrors these three structs.
typedef struct {
    XrPosef pose;
    XrRect2Df rectangle;  // it has none if the width is 0
    XrRect3DfFB box;      // likewise
    int32_t isLost;
    char labels[32];
} Anchor;

typedef struct {
    XrPosef pose;
    XrFovf fov;
    XrRect2Di rect;
    int32_t layer;
    int32_t imageLayers;
    int32_t imageWidth;
    int32_t format;
    float depthNearZ;
    float depthFarZ;
    const uint8_t *color;  // the view's layer, as it was released
    const float *depth;    // null if none was submitted
} SubmittedView;

typedef struct {
    // Set by the test.
    int32_t offersDepth;
    int32_t offersHandRemoval;
    int32_t offersPassthroughLayer;
    int32_t offersAlphaBlend;
    int32_t offersQuadViews;
    int32_t offersMonoOnly;
    int32_t deniesPermission;
    int32_t hasNoHeadset;
    int32_t depthNotAvailable;
    int32_t posesInvalid;
    int32_t shouldNotRender;
    int32_t hidesLeftThird;
    int32_t holdsControllers;
    int32_t onlyColorFormat;
    int32_t injectedState;
    int32_t sessionLostAtEndFrame;
    int32_t imageWaitTimeouts;
    float nearZ;
    float farZ;
    XrPosef depthPoses[2];
    XrFovf depthFovs[2];
    const uint16_t *depthTexels;  // both eyes, bottom row first
    int32_t offersHandTracking;
    int32_t trackedHands;                         // a bit for each hand
    int32_t invalidHandJoint;                     // one more than a joint's index
    XrPosef handJoints[XR_HAND_JOINT_COUNT_EXT];  // for either hand
    int32_t offersScene;
    int32_t anchorCount;
    Anchor anchors[MOST_ANCHORS];
    int32_t offersDensityMaps;
    int32_t needsSubsampledImages;
    int32_t refusedFoveationStep;

    // Set by the layer.
    int32_t instances;
    int32_t liveObjects;
    int32_t sessionBegins;
    int32_t framesEnded;
    int32_t framesWithoutLayers;
    int32_t depthAcquires;
    int32_t handsRemoved;
    int32_t layerCount;
    int32_t firstLayerType;
    int32_t projectionFlags;
    int32_t blendMode;
    int32_t viewCount;
    int32_t foveationLevel;
    int32_t foveationIsDynamic;
    int32_t foveatedSwapchains;
    int32_t foveatedPasses;
    float requestedHz;
    SubmittedView views[MOST_VIEWS];
    char violation[256];  // the first rule that the app broke
} Control;

extern Control control;
extern XrInstance instance;
extern XrSession session;
extern XrGraphicsBindingVulkanKHR vulkan;
extern PFN_xrGetInstanceProcAddr nextGetProcAddr;
extern bool frameIsOpen;

// The function of that name in the layer below.
#define NEXT(name)                                                                                                     \
    ({                                                                                                                 \
        PFN_xrVoidFunction found;                                                                                      \
        nextGetProcAddr(instance, #name, &found);                                                                      \
        (PFN_##name) found;                                                                                            \
    })

// For a file's `hook` function, which gives our own function for a name.
#define HOOK(function)                                                                                                 \
    if (!strcmp(name, #function))                                                                                      \
    return (PFN_xrVoidFunction)hook_##function

PFN_xrVoidFunction hookDepth(const char *name);
PFN_xrVoidFunction hookPassthrough(const char *name);
PFN_xrVoidFunction hookViews(const char *name);
PFN_xrVoidFunction hookScene(const char *name);
PFN_xrVoidFunction hookSession(const char *name);
PFN_xrVoidFunction hookImages(const char *name);
PFN_xrVoidFunction hookInput(const char *name);
PFN_xrVoidFunction hookHands(const char *name);
PFN_xrVoidFunction hookFoveation(const char *name);

// Notes a broken rule, and returns the result that the specification gives for it.
XrResult violate(XrResult result, const char *rule);

// The second half of a two-call list.
XrResult giveList(
    const void *items, uint32_t count, size_t itemSize, uint32_t capacity, uint32_t *countOutput, void *output);

bool nextSceneEvent(XrEventDataBuffer *event);
void depthFrameEnded(void);
bool passthroughLayerIsRunning(XrPassthroughLayerFB layer);
void keepView(uint32_t index, const XrCompositionLayerProjectionView *view);

// foveation.c: a swapchain's density maps, and which of them the frame may use.
void createDensityMaps(XrSwapchain swapchain, const XrSwapchainCreateInfo *info);
void destroyDensityMaps(XrSwapchain swapchain);
void densityMapAcquired(XrSwapchain swapchain, uint32_t index);
bool densityMapIsAcquired(VkImage inDriver);

// vulkan/density.c: the validation layer wraps handles, so the driver knows an image by another than its maker does.
extern VkImage newestImageInDriver;

// gpu.c: one-off Vulkan work on the app's queue.
typedef struct {
    VkBuffer handle;
    VkDeviceMemory memory;
    void *bytes;
} HostBuffer;
HostBuffer createHostBuffer(VkDeviceSize size);
void destroyHostBuffer(HostBuffer buffer);
VkDeviceMemory allocate(VkMemoryRequirements needs, VkMemoryPropertyFlags properties);
VkCommandBuffer beginCommands(void);
void runCommands(VkCommandBuffer commands);
void changeLayout(
    VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspect, VkImageLayout from, VkImageLayout to);
