using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// An image of one texel for each kind of binding, for when a shader will not read it. Some drivers crash on an empty
/// binding.
/// </summary>
internal sealed class Fallbacks(CommandList commands) : IDisposable
{
    public GpuImage Color { get; } = Make(commands, VkFormat.R8G8B8A8Unorm);

    public GpuImage Cube { get; } = Make(commands, VkFormat.R8G8B8A8Unorm, layers: 6);

    public GpuImage Integers { get; } = Make(commands, VkFormat.R32G32Uint);

    public GpuImage Depth { get; } = Make(commands, VkFormat.D32Sfloat);

    public GpuImage DepthSamples { get; } = Make(commands, VkFormat.D32Sfloat, samples: 4);

    public void Dispose()
    {
        foreach (var image in (ReadOnlySpan<GpuImage>)[Color, Cube, Integers, Depth, DepthSamples])
        {
            image.Dispose();
        }
    }

    private static GpuImage Make(CommandList commands, VkFormat format, int layers = 1, int samples = 1)
    {
        var image = new GpuImage(
            commands.Device,
            "blank",
            new ImageDescription(format, 1, 1, VkImageUsageFlags.Sampled, layers, samples, IsCube: layers == 6)
        );
        commands.Transition(image, VkImageLayout.Undefined, VkImageLayout.ShaderReadOnlyOptimal);
        return image;
    }
}
