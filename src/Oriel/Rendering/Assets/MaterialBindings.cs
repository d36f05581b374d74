using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The descriptor set of some textures, with how each is sampled and mapped.</summary>
internal sealed class MaterialBindings : IDisposable
{
    public static readonly int MappingsBytes = TextureSet.Count * Unsafe.SizeOf<MappingData>();

    private readonly GpuBuffer _mappings;

    public MaterialBindings(BindingLayout layout, in TextureSet textures, ReadOnlySpan<GpuImage> images)
    {
        Set = new BindingSet(layout, EyePrograms.MaterialSet);
        _mappings = new GpuBuffer(layout.Device, "texture mappings", MappingsBytes, VkBufferUsageFlags.UniformBuffer, MemoryUse.Upload);
        Set.Set(TextureSet.Count, _mappings);
        var mappings = MemoryMarshal.Cast<byte, MappingData>(_mappings.Bytes);
        for (int slot = 0; slot < TextureSet.Count; slot++)
        {
            var texture = textures[slot];
            var uv = texture?.UvTransform ?? Matrix3x2.Identity;
            mappings[slot] = new MappingData(new Vector3(uv.M11, uv.M21, uv.M31), textures.UvSetOf(slot), new Vector3(uv.M12, uv.M22, uv.M32), texture?.Strength ?? 1);
            Set.Set(slot, images[slot].SampledView, layout.Device.Samplers.Get(Describe(texture?.Sampling ?? default)));
        }

        for (int slot = TextureSet.Count; slot < textures.Slots; slot++) Set.Set(slot + 1, images[slot].SampledView, layout.Device.Samplers.Get(Describe(textures[slot]!.Sampling)));
    }

    public BindingSet Set { get; }

    public void Dispose()
    {
        Set.Dispose();
        _mappings.Dispose();
    }

    private static SamplerDescription Describe(Sampling sampling) => new(
        sampling.NearestMagnified ? VkFilter.Nearest : VkFilter.Linear,
        sampling.NearestMinified ? VkFilter.Nearest : VkFilter.Linear,
        sampling.Mips == MipFilter.Linear ? VkSamplerMipmapMode.Linear : VkSamplerMipmapMode.Nearest,
        Mode(sampling.WrapU),
        Mode(sampling.WrapV),
        FirstLevelOnly: sampling.Mips == MipFilter.None);

    private static VkSamplerAddressMode Mode(TextureWrap wrap) => wrap switch
    {
        TextureWrap.Repeat => VkSamplerAddressMode.Repeat,
        TextureWrap.Mirror => VkSamplerAddressMode.MirroredRepeat,
        _ => VkSamplerAddressMode.ClampToEdge,
    };
}
