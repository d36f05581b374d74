using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A one-texel image of each kind, to bind where a shader will not read. Vulkan allows such a binding to be empty, but
/// some drivers crash on one.
/// </summary>
internal sealed class FallbackImages(CommandList commands) : IDisposable
{
    public GpuImage Color { get; } = Create(commands, VkFormat.R8G8B8A8Unorm);

    public GpuImage Cube { get; } = Create(commands, VkFormat.R8G8B8A8Unorm, isCube: true);

    public GpuImage Integers { get; } = Create(commands, VkFormat.R32G32Uint);

    public GpuImage Depth { get; } = Create(commands, VkFormat.D32Sfloat);

    public GpuImage MultisampledDepth { get; } = Create(commands, VkFormat.D32Sfloat, samples: 4);

    public void Dispose()
    {
        Color.Dispose();
        Cube.Dispose();
        Integers.Dispose();
        Depth.Dispose();
        MultisampledDepth.Dispose();
    }

    private static GpuImage Create(CommandList commands, VkFormat format, bool isCube = false, int samples = 1)
    {
        var description = new ImageDescription(
            format,
            Width: 1,
            Height: 1,
            VkImageUsageFlags.Sampled,
            Layers: isCube ? 6 : 1,
            Samples: samples,
            IsCube: isCube
        );
        var image = new GpuImage(commands.Device, "fallback", description);
        commands.Transition(image, VkImageLayout.Undefined, VkImageLayout.ShaderReadOnlyOptimal);
        return image;
    }
}
