// One-off Vulkan work on the app's queue. It goes through the app's validation layer, which so checks the layouts that
// the app leaves its images in.
#include "layer.h"

static VkCommandPool pool;

VkDeviceMemory allocate(VkMemoryRequirements needs, VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceMemoryProperties(vulkan.physicalDevice, &memory);
    uint32_t type = 0;
    while (!(needs.memoryTypeBits >> type & 1) || (memory.memoryTypes[type].propertyFlags & properties) != properties)
        type++;
    VkDeviceMemory allocated;
    vkAllocateMemory(
        vulkan.device,
        &(VkMemoryAllocateInfo){
            VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size, .memoryTypeIndex = type},
        NULL,
        &allocated);
    return allocated;
}

HostBuffer createHostBuffer(VkDeviceSize size) {
    HostBuffer buffer;
    VkBufferCreateInfo info = {
        VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = size,
        .usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    vkCreateBuffer(vulkan.device, &info, NULL, &buffer.handle);
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(vulkan.device, buffer.handle, &needs);
    buffer.memory = allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    vkBindBufferMemory(vulkan.device, buffer.handle, buffer.memory, 0);
    vkMapMemory(vulkan.device, buffer.memory, 0, size, 0, &buffer.bytes);
    return buffer;
}

void destroyHostBuffer(HostBuffer buffer) {
    vkDestroyBuffer(vulkan.device, buffer.handle, NULL);
    vkFreeMemory(vulkan.device, buffer.memory, NULL);
}

VkCommandBuffer beginCommands(void) {
    VkCommandBuffer commands;
    vkCreateCommandPool(
        vulkan.device,
        &(VkCommandPoolCreateInfo){
            VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, .queueFamilyIndex = vulkan.queueFamilyIndex},
        NULL,
        &pool);
    vkAllocateCommandBuffers(
        vulkan.device,
        &(VkCommandBufferAllocateInfo){
            VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1},
        &commands);
    vkBeginCommandBuffer(commands, &(VkCommandBufferBeginInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO});
    return commands;
}

void runCommands(VkCommandBuffer commands) {
    VkQueue queue;
    vkEndCommandBuffer(commands);
    vkGetDeviceQueue(vulkan.device, vulkan.queueFamilyIndex, vulkan.queueIndex, &queue);
    vkQueueSubmit(
        queue,
        1,
        &(VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands},
        VK_NULL_HANDLE);
    vkQueueWaitIdle(queue);
    vkDestroyCommandPool(vulkan.device, pool, NULL);
}

void changeLayout(
    VkCommandBuffer commands, VkImage image, VkImageAspectFlags aspect, VkImageLayout from, VkImageLayout to) {
    VkImageMemoryBarrier barrier = {
        VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        NULL,
        VK_ACCESS_MEMORY_WRITE_BIT,
        VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        from,
        to,
        VK_QUEUE_FAMILY_IGNORED,
        VK_QUEUE_FAMILY_IGNORED,
        image,
        {aspect, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS},
    };
    vkCmdPipelineBarrier(
        commands,
        VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
        VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
        0,
        0,
        NULL,
        0,
        NULL,
        1,
        &barrier);
}
