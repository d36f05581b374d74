using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>What a texture on the GPU is made from. Textures with equal keys share one image.</summary>
/// <param name="Source">
/// A <see cref="Picture"/>, a <see cref="RadiancePicture"/>, or a finished <see cref="MipChain"/>.
/// </param>
/// <param name="IsSrgb">Whether a picture holds sRGB-encoded colour.</param>
/// <param name="Cutoff">
/// A cut-out's alpha cutoff, which decides what its mip levels hold. It is 0 for other textures.
/// </param>
internal readonly record struct ImageKey(object Source, bool IsSrgb = false, float Cutoff = 0)
{
    private const int CubeFaces = 6;

    /// <summary>The key of one slot of a texture set, or null if the slot is empty.</summary>
    public static ImageKey? Of(in TextureSet textures, int slot)
    {
        if (textures[slot] is not { } texture)
            return null;
        return new ImageKey(texture.Source, textures.IsSrgb(slot), slot == TextureSet.ColorSlot ? textures.Cutoff : 0);
    }

    /// <summary>Makes an empty image that a mip chain fits.</summary>
    public static GpuImage CreateImage(GpuDevice device, MipChain chain)
    {
        var format = chain.Format switch
        {
            TexelFormat.Srgb8 => VkFormat.R8G8B8A8Srgb,
            TexelFormat.Linear8 => VkFormat.R8G8B8A8Unorm,
            _ => VkFormat.R16G16B16A16Sfloat,
        };
        var description = new ImageDescription(
            format,
            chain.Width,
            chain.Height,
            VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst,
            Layers: chain.Faces,
            MipLevels: chain.Levels.Length,
            IsCube: chain.Faces == CubeFaces
        );
        return new GpuImage(device, "texture", description);
    }

    /// <summary>Makes the texels. It touches no GPU, so any thread may call it.</summary>
    public MipChain BuildMipChain() =>
        Source switch
        {
            Picture picture => MipChain.Of(picture, IsSrgb, Cutoff),
            RadiancePicture picture => MipChain.Of(picture),
            _ => (MipChain)Source,
        };
}
