using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>The state of a sampler. The default has nearest filtering, and repeats.</summary>
/// <param name="MagFilter">The magnification filter.</param>
/// <param name="MinFilter">The minification filter.</param>
/// <param name="Mips">The filter between mip levels.</param>
/// <param name="WrapU">The address mode along U, and along W.</param>
/// <param name="WrapV">The address mode along V.</param>
/// <param name="FirstLevelOnly">Whether only mip level 0 is sampled.</param>
/// <param name="Compares">
/// Whether it is a depth comparison sampler. One gives 1 where the reference is greater than or equal to the texel,
/// which in reversed-Z means at least as near.
/// </param>
internal readonly record struct SamplerDescription(
    VkFilter MagFilter,
    VkFilter MinFilter,
    VkSamplerMipmapMode Mips,
    VkSamplerAddressMode WrapU,
    VkSamplerAddressMode WrapV,
    bool FirstLevelOnly = false,
    bool Compares = false
);

/// <summary>Keeps one <c>VkSampler</c> for each description. The named samplers all clamp to the edge.</summary>
internal sealed unsafe class SamplerCache(GpuDevice device) : IDisposable
{
    private const VkSamplerAddressMode Clamp = VkSamplerAddressMode.ClampToEdge;

    private readonly Dictionary<SamplerDescription, VkSampler> _samplers = [];

    public VkSampler Nearest => Get(new(VkFilter.Nearest, VkFilter.Nearest, VkSamplerMipmapMode.Nearest, Clamp, Clamp));

    /// <summary>Trilinear filtering.</summary>
    public VkSampler Trilinear => Get(new(VkFilter.Linear, VkFilter.Linear, VkSamplerMipmapMode.Linear, Clamp, Clamp));

    /// <summary>Bilinear filtering within the nearest mip level.</summary>
    public VkSampler Bilinear => Get(new(VkFilter.Linear, VkFilter.Linear, VkSamplerMipmapMode.Nearest, Clamp, Clamp));

    /// <summary>A comparison sampler with hardware 2x2 percentage-closer filtering (PCF), for shadow maps.</summary>
    public VkSampler Shadow =>
        Get(new(VkFilter.Linear, VkFilter.Linear, VkSamplerMipmapMode.Nearest, Clamp, Clamp, Compares: true));

    public VkSampler Get(in SamplerDescription description)
    {
        if (_samplers.TryGetValue(description, out var sampler))
            return sampler;

        var info = new VkSamplerCreateInfo
        {
            magFilter = description.MagFilter,
            minFilter = description.MinFilter,
            mipmapMode = description.Mips,
            addressModeU = description.WrapU,
            addressModeV = description.WrapV,
            addressModeW = description.WrapU,
            compareEnable = description.Compares,
            compareOp = VkCompareOp.GreaterOrEqual,
            maxLod = MaxLod(description),
        };
        device.Api.vkCreateSampler(&info, out sampler).Check();
        _samplers.Add(description, sampler);
        return sampler;
    }

    public void Dispose()
    {
        foreach (var sampler in _samplers.Values)
        {
            device.Api.vkDestroySampler(sampler);
        }
    }

    private static float MaxLod(in SamplerDescription description)
    {
        if (!description.FirstLevelOnly)
            return Vulkan.VK_LOD_CLAMP_NONE;

        // A level of detail that is clamped to 0 always selects the magnification filter. The Vulkan specification's
        // recipe for filtering without mipmaps is a clamp that is above 0 and still rounds to level 0.
        const float LevelZeroWithMinification = 0.25f;
        return description.MagFilter == description.MinFilter ? 0 : LevelZeroWithMinification;
    }
}
