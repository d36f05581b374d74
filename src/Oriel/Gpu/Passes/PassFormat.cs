using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// What a graphics pipeline must know of the render pass that it runs in. Compatible passes, which differ only in their
/// load and store operations and layouts, have equal formats and so share pipelines.
/// </summary>
/// <param name="Compatible">The render pass that stands for all those that are compatible with it.</param>
/// <param name="Samples">The subpass's MSAA sample count.</param>
/// <param name="ColorCount">The number of colour attachments in the subpass.</param>
/// <param name="Subpass">The subpass's index.</param>
internal readonly record struct PassFormat(VkRenderPass Compatible, int Samples, int ColorCount, int Subpass = 0)
{
    /// <summary>The format of the second subpass, which always has one single-sample colour attachment.</summary>
    public PassFormat SecondSubpass => new(Compatible, Samples: 1, ColorCount: 1, Subpass: 1);
}
