using Microsoft.Extensions.Logging;

namespace Oriel.Displays;

/// <summary>How a <see cref="GraphicsDevice"/> is made.</summary>
public sealed record GraphicsDeviceOptions
{
    /// <summary>Receives the warnings of the device and of every renderer on it.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>
    /// Runs under the Khronos validation layer, with synchronisation checks, and logs its messages as errors.
    /// Off unless set, or unless the variable <c>ORIEL_VALIDATION</c> is 1.
    /// </summary>
    public bool Validation { get; init; } = Environment.GetEnvironmentVariable("ORIEL_VALIDATION") == "1";

    /// <summary>Someone else who makes the Vulkan objects, such as an OpenXR runtime.</summary>
    public IVulkanFactory? Factory { get; init; }

    /// <summary>Turns fragment density maps on, where the GPU has them.</summary>
    internal bool DensityMaps { get; init; }
}

/// <summary>
/// Makes the Vulkan instance and device from Oriel's descriptions, to which it may add. Oriel destroys both.
/// </summary>
public interface IVulkanFactory
{
    /// <summary>
    /// Returns a <c>VkInstance</c>, given a <c>VkInstanceCreateInfo*</c> and the loader's <c>vkGetInstanceProcAddr</c>.
    /// </summary>
    nint CreateInstance(nint createInfo, nint getInstanceProcAddr);

    /// <summary>Returns the <c>VkPhysicalDevice</c> to draw with.</summary>
    nint ChoosePhysicalDevice(nint instance);

    /// <summary>Returns a <c>VkDevice</c>, given a <c>VkDeviceCreateInfo*</c>.</summary>
    nint CreateDevice(nint physicalDevice, nint createInfo, nint getInstanceProcAddr);
}
