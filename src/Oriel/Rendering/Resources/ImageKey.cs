using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// What an image on the GPU is made from. <c>Source</c> is a picture of either kind, or a finished
/// <see cref="MipChain"/>.
/// </summary>
internal readonly record struct ImageKey(object Source, bool Srgb = false, float Cutoff = 0)
{
    public static ImageKey? Of(in TextureSet textures, int slot) =>
        textures[slot] is { } texture
            ? new ImageKey(texture.Source, textures.IsSrgb(slot), slot == 0 ? textures.Cutoff : 0)
            : null;

    public static GpuImage CreateImage(GpuDevice device, MipChain chain) =>
        new(
            device,
            "texture",
            new ImageDescription(
                chain.Format switch
                {
                    TexelFormat.Srgb8 => VkFormat.R8G8B8A8Srgb,
                    TexelFormat.Linear8 => VkFormat.R8G8B8A8Unorm,
                    _ => VkFormat.R16G16B16A16Sfloat,
                },
                chain.Width,
                chain.Height,
                VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst,
                chain.Faces,
                MipLevels: chain.Levels.Length,
                IsCube: chain.Faces == 6
            )
        );

    /// <summary>It touches no GPU, so any thread may call it.</summary>
    public MipChain Build() =>
        Source switch
        {
            Picture picture => MipChain.Of(picture, Srgb, Cutoff),
            RadiancePicture picture => MipChain.Of(picture),
            _ => (MipChain)Source,
        };
}
