using System.Runtime.CompilerServices;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>Lets an enum name the bindings of a descriptor set. Its values must count up from 0.</summary>
internal static class Bindings
{
    /// <summary>The layout of a set whose bindings differ in type.</summary>
    public static VkDescriptorType[] TypesOf<TBinding>(Converter<TBinding, VkDescriptorType> typeOf)
        where TBinding : struct, Enum => Array.ConvertAll(Enum.GetValues<TBinding>(), typeOf);

    /// <summary>The layout of a set whose bindings all have one type.</summary>
    public static VkDescriptorType[] TypesOf<TBinding>(VkDescriptorType type)
        where TBinding : struct, Enum
    {
        var types = new VkDescriptorType[Enum.GetNames<TBinding>().Length];
        Array.Fill(types, type);
        return types;
    }

    public static void Set<TBinding>(
        this DescriptorSet set,
        TBinding binding,
        GpuBuffer buffer,
        ulong rangeBytes = Vulkan.VK_WHOLE_SIZE
    )
        where TBinding : struct, Enum => set.Set(Unsafe.BitCast<TBinding, int>(binding), buffer, rangeBytes);

    public static void Set<TBinding>(this DescriptorSet set, TBinding binding, VkImageView view, VkSampler sampler)
        where TBinding : struct, Enum => set.Set(Unsafe.BitCast<TBinding, int>(binding), view, sampler);
}
