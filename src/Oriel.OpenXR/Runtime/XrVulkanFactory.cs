using Oriel.Displays;
using Vortice.Vulkan;

namespace Oriel.OpenXR;

/// <summary>
/// Creates the Vulkan instance and device through <c>XR_KHR_vulkan_enable2</c>, so that the runtime can add the
/// extensions that it needs.
/// </summary>
internal sealed unsafe class XrVulkanFactory(XrRuntime runtime) : IVulkanFactory
{
    public nint CreateInstance(nint createInfo, nint getInstanceProcAddr)
    {
        RaiseApiVersion(((VkInstanceCreateInfo*)createInfo)->pApplicationInfo);

        var info = new XrVulkanInstanceCreateInfoKHR
        {
            type = XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR,
            systemId = runtime.SystemId,
            pfnGetInstanceProcAddr = getInstanceProcAddr,
            vulkanCreateInfo = createInfo,
        };
        nint instance;
        int result;
        runtime.Api.xrCreateVulkanInstanceKHR(runtime.Instance, &info, &instance, &result).Check();
        if ((VkResult)result != VkResult.Success)
            throw new OrielException($"The OpenXR runtime could not start Vulkan ({(VkResult)result}).");

        return instance;
    }

    public nint ChoosePhysicalDevice(nint instance)
    {
        var info = new XrVulkanGraphicsDeviceGetInfoKHR
        {
            type = XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR,
            systemId = runtime.SystemId,
            vulkanInstance = instance,
        };
        nint device;
        runtime.Api.xrGetVulkanGraphicsDevice2KHR(runtime.Instance, &info, &device).Check();
        return device;
    }

    public nint CreateDevice(nint physicalDevice, nint createInfo, nint getInstanceProcAddr)
    {
        var info = new XrVulkanDeviceCreateInfoKHR
        {
            type = XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR,
            systemId = runtime.SystemId,
            pfnGetInstanceProcAddr = getInstanceProcAddr,
            vulkanPhysicalDevice = physicalDevice,
            vulkanCreateInfo = createInfo,
        };
        nint device;
        int result;
        runtime.Api.xrCreateVulkanDeviceKHR(runtime.Instance, &info, &device, &result).Check();
        if ((VkResult)result != VkResult.Success)
            throw new OrielException($"The OpenXR runtime could not open the GPU ({(VkResult)result}).");

        return device;
    }

    /// <summary>Raises the Vulkan version that Oriel asks for to the runtime's minimum, if that is higher.</summary>
    private void RaiseApiVersion(VkApplicationInfo* application)
    {
        var requirements = new XrGraphicsRequirementsVulkanKHR { type = XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN_KHR };
        runtime.Api.xrGetVulkanGraphicsRequirements2KHR(runtime.Instance, runtime.SystemId, &requirements).Check();

        var required = new PackedVersion(requirements.minApiVersionSupported);
        var minVersion = new VkVersion(required.Major, required.Minor, 0);
        if (minVersion > application->apiVersion)
            application->apiVersion = minVersion;
    }
}
