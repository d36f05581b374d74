using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Layouts last as long as the device, and so do their pipelines. A second renderer on it then has none to build.
/// </summary>
internal sealed class LayoutCache(GpuDevice device)
{
    private readonly Dictionary<string, PipelineLayout> _layouts = [];

    /// <summary>Each set lists the types of its bindings, from 0 on.</summary>
    public PipelineLayout Graphics(int pushBytes, params VkDescriptorType[][] sets) =>
        Get(VkPipelineBindPoint.Graphics, pushBytes, sets);

    public PipelineLayout Compute(int pushBytes, params VkDescriptorType[][] sets) =>
        Get(VkPipelineBindPoint.Compute, pushBytes, sets);

    private PipelineLayout Get(VkPipelineBindPoint bindPoint, int pushBytes, VkDescriptorType[][] sets)
    {
        // After a fault, the device frees all that the failed work had made.
        string key =
            $"{(int)bindPoint} {pushBytes} {string.Join(' ', sets.Select(set => string.Join(',', set.Cast<int>())))}";
        return _layouts.GetValueOrDefault(key) is { IsDisposed: false } known
            ? known
            : _layouts[key] = new PipelineLayout(device, bindPoint, pushBytes, sets);
    }
}
