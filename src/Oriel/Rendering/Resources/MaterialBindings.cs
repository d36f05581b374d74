using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>How one of a material's maps lies on a mesh.</summary>
[Glsl("material")]
internal record struct MappingData
{
    /// <summary>The row of the UV transform that gives u.</summary>
    public Vector3 U;

    /// <summary>0 for the first UV set, and 1 for the second.</summary>
    public float UvSet;

    public Vector3 V;

    public float Strength;
}

/// <summary>
/// The descriptor set of a <see cref="TextureSet"/>: its images, their samplers and their UV mappings.
/// </summary>
internal sealed class MaterialBindings : IDisposable
{
    /// <summary>The built-in maps, and then as many textures as a custom material can have.</summary>
    public const int Slots = TextureSet.Count + ShaderCode.MaxTextures;

    /// <summary>The textures' images must be among the <paramref name="assets"/> already.</summary>
    public MaterialBindings(PipelineLayout sceneLayout, in TextureSet textures, Assets assets)
    {
        var device = sceneLayout.Device;
        Set = new DescriptorSet(sceneLayout, (int)SceneSet.Material);
        Mappings = new GpuBuffer(
            device,
            "texture mappings",
            TextureSet.Count * Unsafe.SizeOf<MappingData>(),
            VkBufferUsageFlags.UniformBuffer,
            MemoryUse.Upload
        );
        Set.Set(MaterialBinding.Mappings, Mappings);

        var mappings = MemoryMarshal.Cast<byte, MappingData>(Mappings.Bytes);
        for (int slot = 0; slot < TextureSet.Count; slot++)
        {
            mappings[slot] = MappingOf(textures, slot);
        }

        for (int slot = 0; slot < Slots; slot++)
        {
            var image = ImageKey.Of(textures, slot) is { } key ? assets[key] : assets.Fallbacks.Color;
            var sampler = device.Samplers.Get(SamplerOf(textures[slot]?.Sampling ?? default));
            Set.Set(BindingOf(slot), image.SampledView, sampler);
        }
    }

    public DescriptorSet Set { get; }

    public GpuBuffer Mappings { get; }

    public static int BindingOf(int slot) =>
        slot < TextureSet.Count ? slot : (int)MaterialBinding.FirstCustom + (slot - TextureSet.Count);

    public void Dispose()
    {
        Set.Dispose();
        Mappings.Dispose();
    }

    private static MappingData MappingOf(in TextureSet textures, int slot)
    {
        var uv = textures[slot]?.UvTransform ?? Matrix3x2.Identity;
        return new MappingData
        {
            U = new Vector3(uv.M11, uv.M21, uv.M31),
            V = new Vector3(uv.M12, uv.M22, uv.M32),
            UvSet = textures.UvSetOf(slot),
            Strength = textures[slot]?.Strength ?? 1,
        };
    }

    private static SamplerDescription SamplerOf(Sampling sampling) =>
        new(
            sampling.NearestMagnified ? VkFilter.Nearest : VkFilter.Linear,
            sampling.NearestMinified ? VkFilter.Nearest : VkFilter.Linear,
            sampling.Mips == MipFilter.Linear ? VkSamplerMipmapMode.Linear : VkSamplerMipmapMode.Nearest,
            AddressModeOf(sampling.WrapU),
            AddressModeOf(sampling.WrapV),
            FirstLevelOnly: sampling.Mips == MipFilter.None
        );

    private static VkSamplerAddressMode AddressModeOf(TextureWrap wrap) =>
        wrap switch
        {
            TextureWrap.Repeat => VkSamplerAddressMode.Repeat,
            TextureWrap.Mirror => VkSamplerAddressMode.MirroredRepeat,
            _ => VkSamplerAddressMode.ClampToEdge,
        };
}
