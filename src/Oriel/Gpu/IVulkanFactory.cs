namespace Oriel.Displays;

/// <summary>
/// Creates the Vulkan instance and device on Oriel's behalf, as an OpenXR runtime does. A factory may add to the create
/// info that it is given. Oriel destroys both objects.
/// </summary>
public interface IVulkanFactory
{
    /// <summary>Creates the instance, and returns its <c>VkInstance</c>.</summary>
    /// <param name="createInfo">A pointer to Oriel's <c>VkInstanceCreateInfo</c>.</param>
    /// <param name="getInstanceProcAddr">The Vulkan loader's <c>vkGetInstanceProcAddr</c>.</param>
    nint CreateInstance(nint createInfo, nint getInstanceProcAddr);

    /// <summary>Returns the <c>VkPhysicalDevice</c> to draw with.</summary>
    /// <param name="instance">The <c>VkInstance</c> that <see cref="CreateInstance"/> returned.</param>
    nint ChoosePhysicalDevice(nint instance);

    /// <summary>Creates the logical device, and returns its <c>VkDevice</c>.</summary>
    /// <param name="physicalDevice">The <c>VkPhysicalDevice</c> that was chosen.</param>
    /// <param name="createInfo">A pointer to Oriel's <c>VkDeviceCreateInfo</c>.</param>
    /// <param name="getInstanceProcAddr">The Vulkan loader's <c>vkGetInstanceProcAddr</c>.</param>
    nint CreateDevice(nint physicalDevice, nint createInfo, nint getInstanceProcAddr);
}
