using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The render targets of the view passes. Each is made when first asked for, and goes when it has been idle.
/// </summary>
internal sealed class AttachmentPool(GpuDevice device) : IDisposable
{
    /// <summary>In place of a job's index, for an image that all jobs may share.</summary>
    public const int AnyJob = -1;

    private readonly IdleCache<(string Role, int Job, ImageDescription Description), GpuImage> _images = new();

    /// <summary>The image for a role. It can be a colour or a depth attachment, as its format says.</summary>
    public GpuImage Get(string role, int job, ImageDescription description)
    {
        if (_images.TryGet((role, job, description), out var image))
            return image;

        bool isDepth = description.Format == GpuAdapter.DepthStencilFormat;
        var usage =
            description.Usage
            | (isDepth ? VkImageUsageFlags.DepthStencilAttachment : VkImageUsageFlags.ColorAttachment);
        return _images.Add(
            (role, job, description),
            new GpuImage(device, "eye attachment", description with { Usage = usage })
        );
    }

    public void EndFrame() => _images.EndFrame();

    public void Dispose() => _images.Dispose();
}
