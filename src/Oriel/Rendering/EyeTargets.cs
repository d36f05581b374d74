using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>What an eye pass that is not direct leaves for the screen pass.</summary>
internal readonly record struct Intermediates(GpuImage Color, GpuImage? Geometry, GpuImage? Refraction, GpuImage? Depth);

/// <summary>Picks an eye pass's attachments. Samples, depth and stencil stay on the tile, and passes that are alike share them.</summary>
internal sealed class EyeTargets(GpuDevice device) : IDisposable
{
    private const VkFormat EffectFormat = VkFormat.R16G16B16A16Sfloat;

    private readonly IdleCache<(ImageDescription Description, int Slot, int Owner), GpuImage> _images = new();

    public void EndFrame() => _images.EndFrame();

    /// <summary>Each job has intermediates of its own, so that they can still be read back when the frame is done.</summary>
    public PassDescription Describe(in EyeJob job, int jobIndex, int samples, out Intermediates intermediates)
    {
        var texture = job.Pass.Texture;
        var pass = new PassDescription(EyeJob.ToVulkan(job.Area), job.Views);
        var whole = job.IsDirect
            ? new ImageDescription(default, texture.Color.Width, texture.Color.Height, default, job.Views)
            : new ImageDescription(default, job.Area.Width, job.Area.Height, default, job.Views);

        PerSlot<Attachment> kept = default;
        kept[Slot.Color] = job.IsDirect ? Attachment.Lent(texture.Color.Gpu, job[0].Layer) : Intermediate(whole, texture.Color.Gpu.Format, Slot.Color, jobIndex);
        if (job.WritesDepth) kept[Slot.Depth] = job.IsDirect ? Attachment.Lent(texture.Depth!.Gpu, job[0].Layer) : Intermediate(whole, GpuAdapter.DepthStencilFormat, Slot.Depth, jobIndex);
        for (int slot = 1; job.Effects && slot < Slot.MaxColors; slot++) kept[slot] = Intermediate(whole, EffectFormat, slot, jobIndex);
        intermediates = new Intermediates(kept[Slot.Color].Image!, kept[1].Image, kept[2].Image, kept[Slot.Depth].Image);

        whole = whole with { Samples = samples };
        for (int slot = 0; slot < Slot.MaxColors; slot++)
        {
            if (kept[slot].Image is { } image) Attach(ref pass, slot, Slot.Resolve + slot, kept[slot], whole with { Format = image.Format });
        }

        Attach(ref pass, Slot.Depth, Slot.DepthResolve, kept[Slot.Depth], whole with { Format = GpuAdapter.DepthStencilFormat });
        if (job.IsDirect && samples > 1 && !texture.AutoResolve)
        {
            var stored = Get(whole with { Format = texture.Color.Gpu.Format, Usage = VkImageUsageFlags.TransferSrc }, Slot.Color, owner: -1);
            pass.Attachments[Slot.Color] = Attachment.OnTile(stored) with { Store = VkAttachmentStoreOp.Store, After = VkImageLayout.TransferSrcOptimal };
            pass.Attachments[Slot.Resolve] = default;
        }

        return pass;
    }

    /// <summary>Where a write-only texture's picture is finished, so that the app can read back what the display got.</summary>
    public GpuImage ReadableCopy(in EyeJob job, int jobIndex) =>
        Intermediate(new ImageDescription(default, job.Area.Width, job.Area.Height, default, job.Views), job.Pass.Texture.Color.Gpu.Format, Slot.Resolve, jobIndex).Image!;

    public void Dispose() => _images.Dispose();

    private void Attach(ref PassDescription pass, int slot, int resolveSlot, in Attachment kept, in ImageDescription samples)
    {
        if (samples.Samples == 1 && kept.Image is not null)
        {
            pass.Attachments[slot] = kept with { Load = VkAttachmentLoadOp.Clear };
            return;
        }

        pass.Attachments[slot] = Attachment.OnTile(Get(samples with { Usage = VkImageUsageFlags.TransientAttachment }, slot, owner: -1));
        pass.Attachments[resolveSlot] = kept;
    }

    private Attachment Intermediate(in ImageDescription size, VkFormat format, int slot, int owner) =>
        Attachment.ForSampling(Get(size with { Format = format, Usage = VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferSrc }, slot, owner));

    private GpuImage Get(ImageDescription description, int slot, int owner)
    {
        description = description with { Usage = description.Usage | (slot == Slot.Depth ? VkImageUsageFlags.DepthStencilAttachment : VkImageUsageFlags.ColorAttachment) };
        return _images.TryGet((description, slot, owner), out var image)
            ? image
            : _images.Add((description, slot, owner), new GpuImage(device, owner < 0 ? "eye samples" : "intermediate", description));
    }
}
