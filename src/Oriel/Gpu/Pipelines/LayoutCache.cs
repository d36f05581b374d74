using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// Caches pipeline layouts for the life of the device. Their pipelines last as long, so a second renderer on the device
/// has none to build.
/// </summary>
internal sealed class LayoutCache(GpuDevice device)
{
    private readonly Dictionary<string, PipelineLayout> _layouts = [];

    /// <summary>Returns a layout for graphics pipelines.</summary>
    /// <param name="pushBytes">The size of the push constants, or 0 for none.</param>
    /// <param name="sets">For each descriptor set, the types of its bindings, from binding 0 on.</param>
    public PipelineLayout Graphics(int pushBytes, params VkDescriptorType[][] sets) =>
        Get(VkPipelineBindPoint.Graphics, pushBytes, sets);

    /// <summary>Returns a layout for compute pipelines. The arguments are those of <see cref="Graphics"/>.</summary>
    public PipelineLayout Compute(int pushBytes, params VkDescriptorType[][] sets) =>
        Get(VkPipelineBindPoint.Compute, pushBytes, sets);

    private PipelineLayout Get(VkPipelineBindPoint bindPoint, int pushBytes, VkDescriptorType[][] sets)
    {
        var setKeys = sets.Select(set => string.Join(',', set.Cast<int>()));
        string key = $"{(int)bindPoint} {pushBytes} {string.Join(' ', setKeys)}";

        // A cached layout is disposed if the ResourceTransaction that created it was rolled back.
        if (_layouts.TryGetValue(key, out var layout) && !layout.IsDisposed)
            return layout;

        layout = new PipelineLayout(device, bindPoint, pushBytes, sets);
        _layouts[key] = layout;
        return layout;
    }
}
