using System.Runtime.CompilerServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Turns Vulkan's error codes into exceptions.</summary>
internal static class VulkanResult
{
    /// <summary>Throws if the result is an error. Positive results, such as <c>VK_NOT_READY</c>, are not.</summary>
    /// <param name="result">What a Vulkan function returned.</param>
    /// <param name="call">The source text of the call, which the compiler supplies.</param>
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
            _ => new OrielException($"Vulkan's {FunctionName(call)} failed with {result}."),
        };
    }

    /// <summary>Takes "vkCreateImage" out of source text such as "device.Api.vkCreateImage(...)".</summary>
    private static string FunctionName(string call)
    {
        string beforeArguments = call.Split('(')[0];
        return beforeArguments.Split('.')[^1];
    }
}

/// <summary>
/// Reports <c>VK_ERROR_DEVICE_LOST</c>. Unlike other failures it is permanent: the device can only be disposed.
/// </summary>
internal sealed class DeviceLostException()
    : OrielException("The GPU was lost: its driver has crashed or been reset. Start again, with a new device.");
