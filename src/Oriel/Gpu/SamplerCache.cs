using Vortice.Vulkan;

namespace Oriel.Gpu;

internal sealed unsafe class SamplerCache(GpuDevice device) : IDisposable
{
    private readonly Dictionary<(VkFilter, VkSamplerAddressMode, VkSamplerAddressMode), VkSampler> _samplers = [];

    public VkSampler Nearest => Get(VkFilter.Nearest, VkSamplerAddressMode.ClampToEdge, VkSamplerAddressMode.ClampToEdge);

    public VkSampler Linear => Get(VkFilter.Linear, VkSamplerAddressMode.ClampToEdge, VkSamplerAddressMode.ClampToEdge);

    public VkSampler Get(VkFilter filter, VkSamplerAddressMode wrapU, VkSamplerAddressMode wrapV)
    {
        if (_samplers.TryGetValue((filter, wrapU, wrapV), out var sampler)) return sampler;
        var info = new VkSamplerCreateInfo
        {
            magFilter = filter,
            minFilter = filter,
            mipmapMode = filter == VkFilter.Linear ? VkSamplerMipmapMode.Linear : VkSamplerMipmapMode.Nearest,
            addressModeU = wrapU,
            addressModeV = wrapV,
            addressModeW = VkSamplerAddressMode.ClampToEdge,
            maxLod = Vulkan.VK_LOD_CLAMP_NONE,
        };
        device.Api.vkCreateSampler(&info, out sampler).Check();
        return _samplers[(filter, wrapU, wrapV)] = sampler;
    }

    public void Dispose()
    {
        foreach (var sampler in _samplers.Values) device.Api.vkDestroySampler(sampler);
    }
}
