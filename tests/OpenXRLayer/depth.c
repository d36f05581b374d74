// XR_META_environment_depth, serving the test's texels from a ring of images.
#include "layer.h"

enum {
    RING = 3,
    FRAMES_PER_IMAGE = 3
};

static struct { bool exists, started, acquired; } provider;
static struct {
    bool exists;
    VkImage images[RING];
    VkDeviceMemory memories[RING];
    uint32_t current;
} swapchain;

static XrResult hook_xrCreateEnvironmentDepthProviderMETA(
    XrSession self, const XrEnvironmentDepthProviderCreateInfoMETA *info, void **created) {
    if (!control.offersDepth)
        return violate(XR_ERROR_FEATURE_UNSUPPORTED, "a depth provider was asked of a system that has none");
    if (provider.exists)
        return violate(XR_ERROR_LIMIT_REACHED, "a second depth provider");
    if (control.deniesPermission)
        return XR_ERROR_NOT_PERMITTED_PASSTHROUGH_FB;
    provider.exists = true;
    control.liveObjects++;
    *created = &provider;
    return XR_SUCCESS;
}

static XrResult hook_xrDestroyEnvironmentDepthProviderMETA(void *self) {
    if (swapchain.exists)
        violate(XR_SUCCESS, "the depth provider was destroyed before its swapchain");
    provider.exists = false;
    provider.started = false;
    provider.acquired = false;
    control.liveObjects--;
    return XR_SUCCESS;
}

static XrResult setStarted(bool started) {
    if (provider.started == started)
        return violate(
            XR_ERROR_UNEXPECTED_STATE_PASSTHROUGH_FB, "the depth provider was started twice or stopped twice");
    provider.started = started;
    return XR_SUCCESS;
}

static XrResult hook_xrStartEnvironmentDepthProviderMETA(void *self) {
    return setStarted(true);
}
static XrResult hook_xrStopEnvironmentDepthProviderMETA(void *self) {
    return setStarted(false);
}

static XrResult hook_xrSetEnvironmentDepthHandRemovalMETA(
    void *self, const XrEnvironmentDepthHandRemovalSetInfoMETA *info) {
    if (!control.offersHandRemoval)
        return violate(XR_ERROR_FEATURE_UNSUPPORTED, "hand removal was asked of a system that has none");
    control.handsRemoved = provider.started && info->enabled;
    return XR_SUCCESS;
}

static XrResult hook_xrCreateEnvironmentDepthSwapchainMETA(
    void *self, const XrEnvironmentDepthSwapchainCreateInfoMETA *info, void **created) {
    if (swapchain.exists)
        return violate(XR_ERROR_LIMIT_REACHED, "a second depth swapchain");
    VkImageCreateInfo image = {
        VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = VK_FORMAT_D16_UNORM,
        .extent = {DEPTH_SIDE, DEPTH_SIDE, 1},
        .mipLevels = 1,
        .arrayLayers = 2,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
    };
    for (int i = 0; i < RING; i++) {
        VkMemoryRequirements needs;
        vkCreateImage(vulkan.device, &image, NULL, &swapchain.images[i]);
        vkGetImageMemoryRequirements(vulkan.device, swapchain.images[i], &needs);
        swapchain.memories[i] = allocate(needs, 0);
        vkBindImageMemory(vulkan.device, swapchain.images[i], swapchain.memories[i], 0);
    }
    swapchain.exists = true;
    control.liveObjects++;
    *created = &swapchain;
    return XR_SUCCESS;
}

static XrResult hook_xrDestroyEnvironmentDepthSwapchainMETA(void *self) {
    if (provider.started)
        violate(XR_SUCCESS, "the depth swapchain was destroyed while its provider ran");
    for (int i = 0; i < RING; i++) {
        vkDestroyImage(vulkan.device, swapchain.images[i], NULL);
        vkFreeMemory(vulkan.device, swapchain.memories[i], NULL);
    }
    swapchain.exists = false;
    control.liveObjects--;
    return XR_SUCCESS;
}

static XrResult hook_xrGetEnvironmentDepthSwapchainStateMETA(void *self, XrEnvironmentDepthSwapchainStateMETA *state) {
    state->width = DEPTH_SIDE;
    state->height = DEPTH_SIDE;
    return XR_SUCCESS;
}

static XrResult hook_xrEnumerateEnvironmentDepthSwapchainImagesMETA(
    void *self, uint32_t capacity, uint32_t *count, XrSwapchainImageVulkanKHR *output) {
    XrSwapchainImageVulkanKHR images[RING];
    for (int i = 0; i < RING; i++)
        images[i] = (XrSwapchainImageVulkanKHR){XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR, NULL, swapchain.images[i]};
    return giveList(images, RING, sizeof *images, capacity, count, output);
}

static void upload(VkImage image) {
    const size_t size = 2 * DEPTH_SIDE * DEPTH_SIDE * sizeof(uint16_t);
    HostBuffer texels = createHostBuffer(size);
    memcpy(texels.bytes, control.depthTexels, size);
    VkCommandBuffer commands = beginCommands();
    changeLayout(
        commands, image, VK_IMAGE_ASPECT_DEPTH_BIT, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    VkBufferImageCopy region = {
        .imageSubresource = {VK_IMAGE_ASPECT_DEPTH_BIT, 0, 0, 2}, .imageExtent = {DEPTH_SIDE, DEPTH_SIDE, 1}};
    vkCmdCopyBufferToImage(commands, texels.handle, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &region);
    changeLayout(
        commands,
        image,
        VK_IMAGE_ASPECT_DEPTH_BIT,
        VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
        VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    runCommands(commands);
    destroyHostBuffer(texels);
}

static XrResult hook_xrAcquireEnvironmentDepthImageMETA(
    void *self, const XrEnvironmentDepthImageAcquireInfoMETA *info, XrEnvironmentDepthImageMETA *image) {
    if (!frameIsOpen || !provider.started)
        return violate(
            XR_ERROR_CALL_ORDER_INVALID, "depth was acquired outside a frame, or while the provider was stopped");
    if (provider.acquired)
        return violate(XR_ERROR_LIMIT_REACHED, "depth was acquired twice in a frame");
    if (image->views[0].type != XR_TYPE_ENVIRONMENT_DEPTH_IMAGE_VIEW_META
        || image->views[1].type != XR_TYPE_ENVIRONMENT_DEPTH_IMAGE_VIEW_META)
        return violate(XR_ERROR_VALIDATION_FAILURE, "a depth image's views have no type");
    if (control.depthNotAvailable || !control.depthTexels)
        return XR_ENVIRONMENT_DEPTH_NOT_AVAILABLE_META;

    provider.acquired = true;
    swapchain.current = control.depthAcquires / FRAMES_PER_IMAGE % RING;
    control.depthAcquires++;
    image->swapchainIndex = swapchain.current;
    image->nearZ = control.nearZ;
    image->farZ = control.farZ;
    for (int eye = 0; eye < 2; eye++) {
        image->views[eye].pose = control.depthPoses[eye];
        image->views[eye].fov = control.depthFovs[eye];
    }
    upload(swapchain.images[swapchain.current]);
    return XR_SUCCESS;
}

// Takes the image back from the layout that it must be in, and leaves it in one that no shader may read.
void depthFrameEnded(void) {
    if (!provider.acquired)
        return;
    provider.acquired = false;
    VkCommandBuffer commands = beginCommands();
    changeLayout(
        commands,
        swapchain.images[swapchain.current],
        VK_IMAGE_ASPECT_DEPTH_BIT,
        VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
        VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    runCommands(commands);
}

PFN_xrVoidFunction hookDepth(const char *name) {
    HOOK(xrCreateEnvironmentDepthProviderMETA);
    HOOK(xrDestroyEnvironmentDepthProviderMETA);
    HOOK(xrStartEnvironmentDepthProviderMETA);
    HOOK(xrStopEnvironmentDepthProviderMETA);
    HOOK(xrSetEnvironmentDepthHandRemovalMETA);
    HOOK(xrCreateEnvironmentDepthSwapchainMETA);
    HOOK(xrDestroyEnvironmentDepthSwapchainMETA);
    HOOK(xrGetEnvironmentDepthSwapchainStateMETA);
    HOOK(xrEnumerateEnvironmentDepthSwapchainImagesMETA);
    HOOK(xrAcquireEnvironmentDepthImageMETA);
    return NULL;
}
