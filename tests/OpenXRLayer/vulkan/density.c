// A Vulkan layer that makes lavapipe seem to have VK_EXT_fragment_density_map, so that the validation layer above it
// checks the app's use of that extension. The driver ignores the maps, and shades every pixel. One instance and device
// at a time.
#include "../layer.h"
#include <vulkan/vk_layer.h>

enum {
    MOST_USES = 64
};

VkImage newestImageInDriver;

static VkInstance vulkanInstance;
static VkDevice device;
static PFN_vkGetInstanceProcAddr nextOfInstance;
static PFN_vkGetDeviceProcAddr nextOfDevice;

// The views and framebuffers that stand for a density map.
static struct {
    const void *handle;
    VkImage map;
} uses[MOST_USES];

#define INSTANCE(name) ((PFN_##name)nextOfInstance(vulkanInstance, #name))
#define DEVICE(name) ((PFN_##name)nextOfDevice(device, #name))
#define VULKAN_HOOK(function)                                                                                          \
    if (!strcmp(name, #function))                                                                                      \
    return (PFN_vkVoidFunction)hook_##function

static void *findInChain(const void *first, VkStructureType type) {
    VkBaseOutStructure *next = (VkBaseOutStructure *)first;
    while (next && next->sType != type)
        next = next->pNext;
    return next;
}

static VkImage mapOf(const void *handle) {
    for (int i = 0; i < MOST_USES; i++)
        if (uses[i].handle == handle)
            return uses[i].map;
    return VK_NULL_HANDLE;
}

// Handles are reused, so a new object that has no map takes any old entry away.
static void note(const void *handle, VkImage map) {
    static uint32_t made;
    for (int i = 0; i < MOST_USES; i++)
        if (uses[i].handle == handle)
            uses[i].handle = NULL;
    if (map)
        uses[made++ % MOST_USES] = (typeof(*uses)){handle, map};
}

static VkResult hook_vkCreateInstance(
    const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator, VkInstance *created) {
    VkLayerInstanceCreateInfo *link = findInChain(info, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    while (link->function != VK_LAYER_LINK_INFO)
        link = findInChain(link->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    nextOfInstance = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkResult result = ((PFN_vkCreateInstance)nextOfInstance(NULL, "vkCreateInstance"))(info, allocator, created);
    vulkanInstance = *created;
    return result;
}

static VkResult hook_vkEnumerateDeviceExtensionProperties(
    VkPhysicalDevice gpu, const char *layer, uint32_t *count, VkExtensionProperties *output) {
    if (output) {
        *output = (VkExtensionProperties){VK_EXT_FRAGMENT_DENSITY_MAP_EXTENSION_NAME, 2};
        output++;
        --*count;
    }
    VkResult result = INSTANCE(vkEnumerateDeviceExtensionProperties)(gpu, layer, count, output);
    ++*count;
    return result;
}

static void hook_vkGetPhysicalDeviceFeatures2(VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *features) {
    INSTANCE(vkGetPhysicalDeviceFeatures2)(gpu, features);
    VkPhysicalDeviceFragmentDensityMapFeaturesEXT *density =
        findInChain(features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT);
    if (density) {
        density->fragmentDensityMap = true;
        density->fragmentDensityMapNonSubsampledImages = !control.needsSubsampledImages;
    }
}

static void hook_vkGetPhysicalDeviceProperties2(VkPhysicalDevice gpu, VkPhysicalDeviceProperties2 *properties) {
    INSTANCE(vkGetPhysicalDeviceProperties2)(gpu, properties);
    VkPhysicalDeviceFragmentDensityMapPropertiesEXT *density =
        findInChain(properties, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT);
    if (density) {
        const VkExtent2D texelSize = {DENSITY_TEXEL_PIXELS, DENSITY_TEXEL_PIXELS};
        density->minFragmentDensityTexelSize = texelSize;
        density->maxFragmentDensityTexelSize = texelSize;
    }
}

static void hook_vkGetPhysicalDeviceFormatProperties2(
    VkPhysicalDevice gpu, VkFormat format, VkFormatProperties2 *properties) {
    INSTANCE(vkGetPhysicalDeviceFormatProperties2)(gpu, format, properties);
    if (format != VK_FORMAT_R8G8_UNORM)
        return;
    properties->formatProperties.optimalTilingFeatures |= VK_FORMAT_FEATURE_FRAGMENT_DENSITY_MAP_BIT_EXT;
    VkFormatProperties3 *more = findInChain(properties, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3);
    if (more)
        more->optimalTilingFeatures |= VK_FORMAT_FEATURE_FRAGMENT_DENSITY_MAP_BIT_EXT;
}

// The loader takes the extension's name out, since the manifest gives it as ours. The features are for us to hide.
static VkResult hook_vkCreateDevice(
    VkPhysicalDevice gpu, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *created) {
    VkLayerDeviceCreateInfo *link = findInChain(info, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    while (link->function != VK_LAYER_LINK_INFO)
        link = findInChain(link->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    nextOfDevice = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;

    VkPhysicalDeviceFragmentDensityMapFeaturesEXT none = {0};
    VkPhysicalDeviceFragmentDensityMapFeaturesEXT *density =
        findInChain(info, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_FEATURES_EXT);
    if (!density)
        density = &none;
    VkPhysicalDeviceFragmentDensityMapFeaturesEXT asked = *density;
    if (asked.fragmentDensityMapNonSubsampledImages && control.needsSubsampledImages)
        return VK_ERROR_FEATURE_NOT_PRESENT;
    density->fragmentDensityMap = false;
    density->fragmentDensityMapNonSubsampledImages = false;
    VkResult result = INSTANCE(vkCreateDevice)(gpu, info, allocator, created);
    *density = asked;
    device = *created;
    return result;
}

static VkResult hook_vkCreateImage(
    VkDevice self, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator, VkImage *image) {
    VkResult result = DEVICE(vkCreateImage)(self, info, allocator, image);
    newestImageInDriver = *image;
    return result;
}

static VkResult hook_vkCreateImageView(
    VkDevice self, const VkImageViewCreateInfo *info, const VkAllocationCallbacks *allocator, VkImageView *view) {
    VkResult result = DEVICE(vkCreateImageView)(self, info, allocator, view);
    note(*view, info->format == VK_FORMAT_R8G8_UNORM ? info->image : VK_NULL_HANDLE);
    return result;
}

static VkResult hook_vkCreateRenderPass2KHR(
    VkDevice self, const VkRenderPassCreateInfo2 *info, const VkAllocationCallbacks *allocator, VkRenderPass *pass) {
    const VkRenderPassFragmentDensityMapCreateInfoEXT *density =
        findInChain(info, VK_STRUCTURE_TYPE_RENDER_PASS_FRAGMENT_DENSITY_MAP_CREATE_INFO_EXT);
    for (uint32_t i = 0; i < info->attachmentCount; i++)
        if (info->pAttachments[i].format == VK_FORMAT_R8G8_UNORM
            && (!density || density->fragmentDensityMapAttachment.attachment != i))
            violate(XR_SUCCESS, "a render pass has a density map, and does not name it as one");
    return DEVICE(vkCreateRenderPass2KHR)(self, info, allocator, pass);
}

static VkResult hook_vkCreateFramebuffer(
    VkDevice self,
    const VkFramebufferCreateInfo *info,
    const VkAllocationCallbacks *allocator,
    VkFramebuffer *framebuffer) {
    VkImage map = VK_NULL_HANDLE;
    for (uint32_t i = 0; i < info->attachmentCount && !map; i++)
        map = mapOf(info->pAttachments[i]);
    VkResult result = DEVICE(vkCreateFramebuffer)(self, info, allocator, framebuffer);
    note(*framebuffer, map);
    return result;
}

static void hook_vkCmdBeginRenderPass(
    VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents) {
    VkImage map = mapOf(info->framebuffer);
    if (map && !densityMapIsAcquired(map))
        violate(XR_SUCCESS, "a pass took the density map of an image that was not acquired");
    control.foveatedPasses += map != VK_NULL_HANDLE;
    DEVICE(vkCmdBeginRenderPass)(commands, info, contents);
}

static PFN_vkVoidFunction hook_vkGetDeviceProcAddr(VkDevice self, const char *name) {
    VULKAN_HOOK(vkGetDeviceProcAddr);
    VULKAN_HOOK(vkCreateImage);
    VULKAN_HOOK(vkCreateImageView);
    VULKAN_HOOK(vkCreateRenderPass2KHR);
    VULKAN_HOOK(vkCreateFramebuffer);
    VULKAN_HOOK(vkCmdBeginRenderPass);
    if (!strcmp(name, "vkCreateRenderPass2"))
        return (PFN_vkVoidFunction)hook_vkCreateRenderPass2KHR;
    return nextOfDevice(self, name);
}

static PFN_vkVoidFunction hook_vkGetInstanceProcAddr(VkInstance self, const char *name) {
    VULKAN_HOOK(vkGetInstanceProcAddr);
    VULKAN_HOOK(vkGetDeviceProcAddr);
    VULKAN_HOOK(vkCreateInstance);
    VULKAN_HOOK(vkCreateDevice);
    VULKAN_HOOK(vkEnumerateDeviceExtensionProperties);
    VULKAN_HOOK(vkGetPhysicalDeviceFeatures2);
    VULKAN_HOOK(vkGetPhysicalDeviceProperties2);
    VULKAN_HOOK(vkGetPhysicalDeviceFormatProperties2);
    if (!strcmp(name, "vkGetPhysicalDeviceFeatures2KHR"))
        return (PFN_vkVoidFunction)hook_vkGetPhysicalDeviceFeatures2;
    if (!strcmp(name, "vkGetPhysicalDeviceProperties2KHR"))
        return (PFN_vkVoidFunction)hook_vkGetPhysicalDeviceProperties2;
    if (!strcmp(name, "vkGetPhysicalDeviceFormatProperties2KHR"))
        return (PFN_vkVoidFunction)hook_vkGetPhysicalDeviceFormatProperties2;
    return self ? nextOfInstance(self, name) : NULL;
}

EXPORT VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *layer) {
    layer->loaderLayerInterfaceVersion = 2;
    layer->pfnGetInstanceProcAddr = hook_vkGetInstanceProcAddr;
    layer->pfnGetDeviceProcAddr = hook_vkGetDeviceProcAddr;
    return VK_SUCCESS;
}
