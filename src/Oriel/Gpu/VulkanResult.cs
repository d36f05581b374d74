using System.Runtime.CompilerServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

internal static class VulkanResult
{
    public static void Check(this VkResult result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result >= 0) return;
        throw new OrielException(result switch
        {
            VkResult.ErrorOutOfDeviceMemory or VkResult.ErrorOutOfHostMemory => "The GPU has no memory left. Try a smaller size, fewer samples or smaller textures.",
            VkResult.ErrorDeviceLost => "The GPU was lost: its driver has crashed or been reset.",
            _ => $"Vulkan's {call.Split('(')[0].Split('.')[^1]} failed with {result}.",
        });
    }
}
