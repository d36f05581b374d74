// Keeps a copy of each swapchain's image as it is released, for tests to look at.
#include "layer.h"
#include <stdlib.h>

enum {
    MOST_SWAPCHAINS = 16
};

typedef struct {
    XrSwapchain handle;
    XrSwapchainCreateInfo info;
    XrSwapchainImageVulkanKHR images[MOST_IMAGES];
    uint32_t acquired;
    bool isWaited;
    uint8_t *copy;
} Swapchain;

// Slots are taken in turn, so a copy outlives its swapchain.
static Swapchain swapchains[MOST_SWAPCHAINS];
static uint32_t made;

static Swapchain *find(XrSwapchain handle) {
    uint32_t age = 1;
    while (swapchains[(made - age) % MOST_SWAPCHAINS].handle != handle)
        age++;
    return &swapchains[(made - age) % MOST_SWAPCHAINS];
}

static size_t layerBytes(const Swapchain *swapchain) {
    return (size_t)swapchain->info.width * swapchain->info.height
           * (swapchain->info.format == VK_FORMAT_R16G16B16A16_SFLOAT ? 8 : 4);
}

static XrResult hook_xrEnumerateSwapchainFormats(XrSession self, uint32_t capacity, uint32_t *count, int64_t *output) {
    if (!control.onlyColorFormat)
        return NEXT(xrEnumerateSwapchainFormats)(self, capacity, count, output);
    return giveList(&(int64_t){control.onlyColorFormat}, 1, sizeof *output, capacity, count, output);
}

static XrResult hook_xrCreateSwapchain(XrSession self, const XrSwapchainCreateInfo *info, XrSwapchain *created) {
    if (frameIsOpen)
        violate(XR_SUCCESS, "a swapchain was made inside a frame");
    XrSwapchainCreateInfo readable = *info;
    readable.next = NULL;
    readable.usageFlags |= XR_SWAPCHAIN_USAGE_TRANSFER_SRC_BIT;
    XrResult result = NEXT(xrCreateSwapchain)(self, &readable, created);
    if (XR_FAILED(result))
        return result;
    createDensityMaps(*created, info);

    Swapchain *swapchain = &swapchains[made++ % MOST_SWAPCHAINS];
    free(swapchain->copy);
    *swapchain = (Swapchain){.handle = *created, .info = *info};
    swapchain->copy = calloc(info->arraySize, layerBytes(swapchain));
    for (int i = 0; i < MOST_IMAGES; i++)
        swapchain->images[i].type = XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR;
    uint32_t count;
    control.liveObjects++;
    return NEXT(xrEnumerateSwapchainImages)(
        *created, MOST_IMAGES, &count, (XrSwapchainImageBaseHeader *)swapchain->images);
}

static XrResult hook_xrAcquireSwapchainImage(
    XrSwapchain self, const XrSwapchainImageAcquireInfo *info, uint32_t *index) {
    XrResult result = NEXT(xrAcquireSwapchainImage)(self, info, index);
    find(self)->acquired = *index;
    find(self)->isWaited = false;
    densityMapAcquired(self, *index);
    return result;
}

static XrResult hook_xrWaitSwapchainImage(XrSwapchain self, const XrSwapchainImageWaitInfo *info) {
    if (control.imageWaitTimeouts > 0) {
        control.imageWaitTimeouts--;
        return XR_TIMEOUT_EXPIRED;
    }
    find(self)->isWaited = true;
    return NEXT(xrWaitSwapchainImage)(self, info);
}

// Every layer is taken from the layout that OpenXR demands, so the validation layer objects if one is in any other.
static void copyImage(Swapchain *swapchain) {
    bool isDepth = swapchain->info.usageFlags & XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    VkImageAspectFlags aspect =
        isDepth ? VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageLayout layout =
        isDepth ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL : VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    VkImage image = swapchain->images[swapchain->acquired].image;
    size_t size = layerBytes(swapchain) * swapchain->info.arraySize;
    HostBuffer buffer = createHostBuffer(size);
    VkBufferImageCopy region = {
        .imageSubresource = {aspect & ~VK_IMAGE_ASPECT_STENCIL_BIT, 0, 0, swapchain->info.arraySize},
        .imageExtent = {swapchain->info.width, swapchain->info.height, 1},
    };
    VkCommandBuffer commands = beginCommands();
    changeLayout(commands, image, aspect, layout, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer.handle, 1, &region);
    changeLayout(commands, image, aspect, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, layout);
    runCommands(commands);
    memcpy(swapchain->copy, buffer.bytes, size);
    destroyHostBuffer(buffer);
}

static XrResult hook_xrReleaseSwapchainImage(XrSwapchain self, const XrSwapchainImageReleaseInfo *info) {
    if (!find(self)->isWaited)
        return violate(XR_ERROR_CALL_ORDER_INVALID, "an image was released though the wait for it had timed out");
    copyImage(find(self));
    return NEXT(xrReleaseSwapchainImage)(self, info);
}

static const uint8_t *copyOf(const XrSwapchainSubImage *image) {
    return find(image->swapchain)->copy + layerBytes(find(image->swapchain)) * image->imageArrayIndex;
}

void keepView(uint32_t index, const XrCompositionLayerProjectionView *view) {
    const XrSwapchainCreateInfo *info = &find(view->subImage.swapchain)->info;
    const XrCompositionLayerDepthInfoKHR *depth = view->next;
    control.views[index] = (SubmittedView){
        view->pose,
        view->fov,
        view->subImage.imageRect,
        view->subImage.imageArrayIndex,
        info->arraySize,
        info->width,
        info->format,
        depth ? depth->nearZ : 0,
        depth ? depth->farZ : 0,
        copyOf(&view->subImage),
        depth ? (const float *)copyOf(&depth->subImage) : NULL,
    };
}

PFN_xrVoidFunction hookImages(const char *name) {
    HOOK(xrEnumerateSwapchainFormats);
    HOOK(xrCreateSwapchain);
    HOOK(xrAcquireSwapchainImage);
    HOOK(xrWaitSwapchainImage);
    HOOK(xrReleaseSwapchainImage);
    return NULL;
}
