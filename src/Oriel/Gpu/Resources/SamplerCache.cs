using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// The default is nearest, and repeats. One that <c>Compares</c> gives 1 where the reference is at least as near as the
/// texel.
/// </summary>
internal readonly record struct SamplerDescription(
    VkFilter Magnified,
    VkFilter Minified,
    VkSamplerMipmapMode Mips,
    VkSamplerAddressMode WrapU,
    VkSamplerAddressMode WrapV,
    bool FirstLevelOnly = false,
    bool Compares = false
);

internal sealed unsafe class SamplerCache(GpuDevice device) : IDisposable
{
    private const VkSamplerAddressMode Clamp = VkSamplerAddressMode.ClampToEdge;

    private readonly Dictionary<SamplerDescription, VkSampler> _samplers = [];

    public VkSampler Nearest => Get(new(VkFilter.Nearest, VkFilter.Nearest, VkSamplerMipmapMode.Nearest, Clamp, Clamp));

    public VkSampler Linear => Get(new(VkFilter.Linear, VkFilter.Linear, VkSamplerMipmapMode.Linear, Clamp, Clamp));

    public VkSampler Bilinear => Get(new(VkFilter.Linear, VkFilter.Linear, VkSamplerMipmapMode.Nearest, Clamp, Clamp));

    public VkSampler Shadow =>
        Get(new(VkFilter.Linear, VkFilter.Linear, VkSamplerMipmapMode.Nearest, Clamp, Clamp, Compares: true));

    public VkSampler Get(in SamplerDescription description)
    {
        if (_samplers.TryGetValue(description, out var sampler))
            return sampler;
        var info = new VkSamplerCreateInfo
        {
            magFilter = description.Magnified,
            minFilter = description.Minified,
            mipmapMode = description.Mips,
            addressModeU = description.WrapU,
            addressModeV = description.WrapV,
            addressModeW = description.WrapU,
            compareEnable = description.Compares,
            compareOp = VkCompareOp.GreaterOrEqual,

            // Above 0 where the two filters differ, or the one for minifying would never be chosen.
            maxLod =
                !description.FirstLevelOnly ? Vulkan.VK_LOD_CLAMP_NONE
                : description.Magnified == description.Minified ? 0
                : 0.25f,
        };
        device.Api.vkCreateSampler(&info, out sampler).Check();
        return _samplers[description] = sampler;
    }

    public void Dispose()
    {
        foreach (var sampler in _samplers.Values)
        {
            device.Api.vkDestroySampler(sampler);
        }
    }
}
