using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>The descriptor set of some textures, with how each is sampled and mapped.</summary>
internal sealed class MaterialBindings : IDisposable
{
    /// <summary>The built-in maps, and then a custom material's own. The mappings lie between the two.</summary>
    public const int Images = TextureSet.Count + ShaderCode.MaxTextures;

    public static readonly int MappingsBytes = TextureSet.Count * Unsafe.SizeOf<MappingData>();

    private readonly GpuBuffer _mappings;

    public MaterialBindings(
        PipelineLayout layout,
        in TextureSet textures,
        ReadOnlySpan<GpuImage> images,
        GpuImage blank
    )
    {
        Set = new DescriptorSet(layout, EyePrograms.MaterialSet);
        _mappings = new GpuBuffer(
            layout.Device,
            "texture mappings",
            MappingsBytes,
            VkBufferUsageFlags.UniformBuffer,
            MemoryUse.Upload
        );
        Set.Set(TextureSet.Count, _mappings);
        var mappings = MemoryMarshal.Cast<byte, MappingData>(_mappings.Bytes);
        for (int slot = 0; slot < TextureSet.Count; slot++)
        {
            var texture = textures[slot];
            var uv = texture?.UvTransform ?? Matrix3x2.Identity;
            mappings[slot] = new MappingData(
                new Vector3(uv.M11, uv.M21, uv.M31),
                textures.UvSetOf(slot),
                new Vector3(uv.M12, uv.M22, uv.M32),
                texture?.Strength ?? 1
            );
        }

        for (int slot = 0; slot < Images; slot++)
        {
            var (texture, image) = slot < textures.Slots ? (textures[slot], images[slot]) : (null, blank);
            Set.Set(
                BindingOf(slot),
                image.SampledView,
                layout.Device.Samplers.Get(Describe(texture?.Sampling ?? default))
            );
        }
    }

    public DescriptorSet Set { get; }

    public static int BindingOf(int slot) => slot < TextureSet.Count ? slot : slot + 1;

    public void Dispose()
    {
        Set.Dispose();
        _mappings.Dispose();
    }

    private static SamplerDescription Describe(Sampling sampling) =>
        new(
            sampling.NearestMagnified ? VkFilter.Nearest : VkFilter.Linear,
            sampling.NearestMinified ? VkFilter.Nearest : VkFilter.Linear,
            sampling.Mips == MipFilter.Linear ? VkSamplerMipmapMode.Linear : VkSamplerMipmapMode.Nearest,
            Mode(sampling.WrapU),
            Mode(sampling.WrapV),
            FirstLevelOnly: sampling.Mips == MipFilter.None
        );

    private static VkSamplerAddressMode Mode(TextureWrap wrap) =>
        wrap switch
        {
            TextureWrap.Repeat => VkSamplerAddressMode.Repeat,
            TextureWrap.Mirror => VkSamplerAddressMode.MirroredRepeat,
            _ => VkSamplerAddressMode.ClampToEdge,
        };
}
