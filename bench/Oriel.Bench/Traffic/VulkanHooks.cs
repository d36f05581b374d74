using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Bench;

/// <summary>Swaps some of a device's Vulkan functions for others, until it is disposed.</summary>
internal sealed class VulkanHooks(VkDeviceApi api) : IDisposable
{
    private readonly Dictionary<string, object> _originals = [];

    /// <summary>The commands that come with each draw call a C function that does next to nothing.</summary>
    public static VulkanHooks MuteDraws(VkDeviceApi api)
    {
        var hooks = new VulkanHooks(api);
        nint nothing = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "labs");
        string[] commands =
        [
            "BindPipeline",
            "BindDescriptorSets",
            "BindVertexBuffers",
            "BindIndexBuffer",
            "PushConstants",
            "SetScissor",
            "SetStencilReference",
            "SetStencilCompareMask",
            "Draw",
            "DrawIndexed",
        ];
        foreach (string command in commands)
        {
            hooks.Swap($"vkCmd{command}", nothing);
        }
        return hooks;
    }

    /// <summary>Returns the driver's own.</summary>
    public nint Swap(string function, nint replacement)
    {
        var field = FieldOf(function);
        var original = (PFN_vkVoidFunction)(_originals[function] = field.GetValue(api)!);
        field.SetValue(api, Unsafe.BitCast<nint, PFN_vkVoidFunction>(replacement));
        return Unsafe.BitCast<PFN_vkVoidFunction, nint>(original);
    }

    public void Dispose()
    {
        foreach (var (function, original) in _originals)
        {
            FieldOf(function).SetValue(api, original);
        }
    }

    private static FieldInfo FieldOf(string function) => typeof(VkDeviceApi).GetField($"{function}_ptr")!;
}
