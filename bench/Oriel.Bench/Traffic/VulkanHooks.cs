using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Bench;

/// <summary>Replaces entries in a device's table of Vulkan function pointers, until it is disposed.</summary>
internal sealed class VulkanHooks(VkDeviceApi api) : IDisposable
{
    private readonly Dictionary<string, PFN_vkVoidFunction> _originals = [];

    /// <summary>
    /// Replaces the commands that are recorded for each draw with no-ops, to leave out the driver's time.
    /// </summary>
    public static VulkanHooks MuteDraws(VkDeviceApi api)
    {
        var hooks = new VulkanHooks(api);

        // The no-op is C's labs, which has no side effects. A managed one would add the cost of entering the runtime.
        nint noOp = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "labs");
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
            hooks.Swap($"vkCmd{command}", noOp);
        }
        return hooks;
    }

    /// <summary>Replaces a function, and returns the address of the driver's own.</summary>
    public nint Swap(string function, nint replacement)
    {
        var field = FieldOf(function);
        var original = (PFN_vkVoidFunction)field.GetValue(api)!;
        _originals[function] = original;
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

    /// <summary>Vortice keeps each function's address in a read-only field, which only reflection can set.</summary>
    private static FieldInfo FieldOf(string function) => typeof(VkDeviceApi).GetField($"{function}_ptr")!;
}
