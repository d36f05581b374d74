// XR_FB_foveation and its companions. The density maps are real Vulkan images, and vulkan/density.c lets the driver
// take them.
#include "layer.h"
#include <stdlib.h>

enum {
    MOST_FOVEATED = 4
};

typedef struct {
    XrSwapchain swapchain;
    VkImage maps[MOST_IMAGES];
    VkImage inDriver[MOST_IMAGES];
    VkImage acquired;
    VkDeviceMemory memory[MOST_IMAGES];
    uint32_t width;
    uint32_t height;
} Foveated;

static Foveated foveated[MOST_FOVEATED];

static Foveated *find(XrSwapchain swapchain) {
    for (int i = 0; i < MOST_FOVEATED; i++)
        if (foveated[i].swapchain == swapchain)
            return &foveated[i];
    return NULL;
}

void createDensityMaps(XrSwapchain swapchain, const XrSwapchainCreateInfo *info) {
    const XrSwapchainCreateInfoFoveationFB *wish = info->next;
    if (!wish)
        return;
    if (wish->type != XR_TYPE_SWAPCHAIN_CREATE_INFO_FOVEATION_FB
        || wish->flags != XR_SWAPCHAIN_CREATE_FOVEATION_FRAGMENT_DENSITY_MAP_BIT_FB)
        violate(XR_SUCCESS, "a Vulkan swapchain asked for foveation other than by density maps");
    if (!(info->usageFlags & XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT))
        violate(XR_SUCCESS, "a depth swapchain asked for foveation");

    Foveated *made = find(XR_NULL_HANDLE);
    *made = (Foveated){
        .swapchain = swapchain,
        .width = (info->width - 1) / DENSITY_TEXEL_PIXELS + 1,
        .height = (info->height - 1) / DENSITY_TEXEL_PIXELS + 1};
    VkImageCreateInfo map = {
        VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = VK_FORMAT_R8G8_UNORM,
        .extent = {made->width, made->height, 1},
        .mipLevels = 1,
        .arrayLayers = info->arraySize,
        .samples = 1,
        .usage = VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT,
    };
    VkCommandBuffer commands = beginCommands();
    for (int i = 0; i < MOST_IMAGES; i++) {
        VkMemoryRequirements needs;
        vkCreateImage(vulkan.device, &map, NULL, &made->maps[i]);
        made->inDriver[i] = newestImageInDriver;
        vkGetImageMemoryRequirements(vulkan.device, made->maps[i], &needs);
        made->memory[i] = allocate(needs, 0);
        vkBindImageMemory(vulkan.device, made->maps[i], made->memory[i], 0);
        changeLayout(
            commands,
            made->maps[i],
            VK_IMAGE_ASPECT_COLOR_BIT,
            VK_IMAGE_LAYOUT_UNDEFINED,
            VK_IMAGE_LAYOUT_FRAGMENT_DENSITY_MAP_OPTIMAL_EXT);
    }
    runCommands(commands);
}

void destroyDensityMaps(XrSwapchain swapchain) {
    Foveated *old = find(swapchain);
    if (!old)
        return;
    for (int i = 0; i < MOST_IMAGES; i++) {
        vkDestroyImage(vulkan.device, old->maps[i], NULL);
        vkFreeMemory(vulkan.device, old->memory[i], NULL);
    }
    *old = (Foveated){0};
}

void densityMapAcquired(XrSwapchain swapchain, uint32_t index) {
    if (find(swapchain))
        find(swapchain)->acquired = find(swapchain)->inDriver[index];
}

bool densityMapIsAcquired(VkImage inDriver) {
    for (int i = 0; i < MOST_FOVEATED; i++)
        if (foveated[i].acquired == inDriver)
            return true;
    return false;
}

// Last in the list, the Vulkan layer is below the validation layer, which so takes it for the driver.
static XrResult hook_xrCreateVulkanInstanceKHR(
    XrInstance self, const XrVulkanInstanceCreateInfoKHR *info, VkInstance *created, VkResult *result) {
    VkInstanceCreateInfo vulkanInfo = *info->vulkanCreateInfo;
    const char *layers[vulkanInfo.enabledLayerCount + 1];
    for (uint32_t i = 0; i < vulkanInfo.enabledLayerCount; i++)
        layers[i] = vulkanInfo.ppEnabledLayerNames[i];
    if (control.offersDensityMaps)
        layers[vulkanInfo.enabledLayerCount++] = "VK_LAYER_ORIEL_density_maps";
    vulkanInfo.ppEnabledLayerNames = layers;
    XrVulkanInstanceCreateInfoKHR changed = *info;
    changed.vulkanCreateInfo = &vulkanInfo;
    return NEXT(xrCreateVulkanInstanceKHR)(self, &changed, created, result);
}

static XrResult hook_xrEnumerateSwapchainImages(
    XrSwapchain self, uint32_t capacity, uint32_t *count, XrSwapchainImageBaseHeader *output) {
    XrSwapchainImageVulkanKHR *images = (XrSwapchainImageVulkanKHR *)output;
    XrSwapchainImageFoveationVulkanFB *maps[MOST_IMAGES];
    for (uint32_t i = 0; i < capacity; i++) {
        maps[i] = images[i].next;
        images[i].next = NULL;
    }
    XrResult result = NEXT(xrEnumerateSwapchainImages)(self, capacity, count, output);
    for (uint32_t i = 0; i < capacity && maps[i]; i++) {
        images[i].next = maps[i];
        const Foveated *owner = find(self);
        if (!owner || maps[i]->type != XR_TYPE_SWAPCHAIN_IMAGE_FOVEATION_VULKAN_FB)
            return violate(XR_ERROR_VALIDATION_FAILURE, "density maps were asked of a swapchain that has none");
        if (control.refusedFoveationStep != GIVES_NO_MAPS)
            *maps[i] =
                (XrSwapchainImageFoveationVulkanFB){maps[i]->type, NULL, owner->maps[i], owner->width, owner->height};
    }
    return result;
}

static XrResult hook_xrCreateFoveationProfileFB(
    XrSession self, const XrFoveationProfileCreateInfoFB *info, XrFoveationProfileFB *profile) {
    const XrFoveationLevelProfileCreateInfoFB *level = info->next;
    if (info->type != XR_TYPE_FOVEATION_PROFILE_CREATE_INFO_FB || !level
        || level->type != XR_TYPE_FOVEATION_LEVEL_PROFILE_CREATE_INFO_FB)
        return violate(XR_ERROR_VALIDATION_FAILURE, "a foveation profile has no level");
    if (control.refusedFoveationStep == REFUSES_PROFILE)
        return XR_ERROR_FEATURE_UNSUPPORTED;
    *profile = memcpy(malloc(sizeof *level), level, sizeof *level);
    control.liveObjects++;
    return XR_SUCCESS;
}

static XrResult hook_xrDestroyFoveationProfileFB(XrFoveationProfileFB profile) {
    free(profile);
    control.liveObjects--;
    return XR_SUCCESS;
}

static XrResult hook_xrUpdateSwapchainFB(XrSwapchain self, const XrSwapchainStateBaseHeaderFB *state) {
    if (state->type != XR_TYPE_SWAPCHAIN_STATE_FOVEATION_FB || !find(self))
        return violate(
            XR_ERROR_VALIDATION_FAILURE, "a profile was applied to a swapchain that was made without foveation");
    if (control.refusedFoveationStep == REFUSES_UPDATE)
        return XR_ERROR_FEATURE_UNSUPPORTED;
    const XrFoveationLevelProfileCreateInfoFB *level =
        (const void *)((const XrSwapchainStateFoveationFB *)state)->profile;
    control.foveationLevel = level->level;
    control.foveationIsDynamic = level->dynamic;
    control.foveatedSwapchains++;
    return XR_SUCCESS;
}

PFN_xrVoidFunction hookFoveation(const char *name) {
    HOOK(xrCreateVulkanInstanceKHR);
    HOOK(xrEnumerateSwapchainImages);
    HOOK(xrCreateFoveationProfileFB);
    HOOK(xrDestroyFoveationProfileFB);
    HOOK(xrUpdateSwapchainFB);
    return NULL;
}
