using System.Runtime.CompilerServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

internal static class VulkanResult
{
    public static void Check(this VkResult result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result >= 0)
            return;
        throw result switch
        {
            VkResult.ErrorDeviceLost => new DeviceLostException(),
            VkResult.ErrorOutOfDeviceMemory or VkResult.ErrorOutOfHostMemory => new OrielException(
                "The GPU has no memory left. Try a smaller size, fewer samples or smaller textures."
            ),
            _ => new OrielException($"Vulkan's {call.Split('(')[0].Split('.')[^1]} failed with {result}."),
        };
    }
}

/// <summary>Unlike any other failure, this one leaves the device good for nothing but to be disposed.</summary>
internal sealed class DeviceLostException()
    : OrielException("The GPU was lost: its driver has crashed or been reset. Start again, with a new device.");
