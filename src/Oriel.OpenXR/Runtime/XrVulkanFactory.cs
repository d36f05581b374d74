using Oriel.Displays;
using Vortice.Vulkan;

namespace Oriel.OpenXR;

/// <summary>Has the runtime make the Vulkan instance and device, so that it can add what it needs to them.</summary>
internal sealed unsafe class XrVulkanFactory(XrRuntime runtime) : IVulkanFactory
{
    public nint CreateInstance(nint createInfo, nint getInstanceProcAddr)
    {
        var needs = new XrGraphicsRequirementsVulkanKHR { type = XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN_KHR };
        runtime.Call.xrGetVulkanGraphicsRequirements2KHR(runtime.Instance, runtime.System, &needs).Check();
        var application = ((VkInstanceCreateInfo*)createInfo)->pApplicationInfo;
        var min = new VkVersion(
            (uint)(needs.minApiVersionSupported >> 48),
            (uint)(needs.minApiVersionSupported >> 32 & 0xFFFF),
            0
        );
        if (min > application->apiVersion)
            application->apiVersion = min;

        var info = new XrVulkanInstanceCreateInfoKHR
        {
            type = XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR,
            systemId = runtime.System,
            pfnGetInstanceProcAddr = getInstanceProcAddr,
            vulkanCreateInfo = createInfo,
        };
        nint instance;
        int result;
        runtime.Call.xrCreateVulkanInstanceKHR(runtime.Instance, &info, &instance, &result).Check();
        return result == 0
            ? instance
            : throw new OrielException($"The OpenXR runtime could not start Vulkan ({(VkResult)result}).");
    }

    public nint ChoosePhysicalDevice(nint instance)
    {
        var info = new XrVulkanGraphicsDeviceGetInfoKHR
        {
            type = XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR,
            systemId = runtime.System,
            vulkanInstance = instance,
        };
        nint device;
        runtime.Call.xrGetVulkanGraphicsDevice2KHR(runtime.Instance, &info, &device).Check();
        return device;
    }

    public nint CreateDevice(nint physicalDevice, nint createInfo, nint getInstanceProcAddr)
    {
        var info = new XrVulkanDeviceCreateInfoKHR
        {
            type = XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR,
            systemId = runtime.System,
            pfnGetInstanceProcAddr = getInstanceProcAddr,
            vulkanPhysicalDevice = physicalDevice,
            vulkanCreateInfo = createInfo,
        };
        nint device;
        int result;
        runtime.Call.xrCreateVulkanDeviceKHR(runtime.Instance, &info, &device, &result).Check();
        return result == 0
            ? device
            : throw new OrielException($"The OpenXR runtime could not open the GPU ({(VkResult)result}).");
    }
}
