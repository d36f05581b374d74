using Oriel.Displays;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>What an eye pass that is not direct leaves for the screen pass.</summary>
internal readonly record struct Intermediates(
    GpuImage Color,
    GpuImage? Geometry,
    GpuImage? Refraction,
    GpuImage? Depth
);

/// <summary>
/// An eye pass's images. Where grading comes late, it reads <c>Light</c> and <c>Side</c>, and writes <c>Graded</c>.
/// </summary>
internal readonly record struct EyeAttachments(
    PassDescription Pass,
    Intermediates Intermediates,
    EarlierAttachments Earlier,
    Attachment Graded,
    GpuImage? Light,
    GpuImage? Side
);

/// <summary>
/// The images of the passes before an eye pass, and the depth that it submits. Each is null or absent where the job has
/// no such pass.
/// </summary>
internal readonly record struct EarlierAttachments(
    GpuImage? PrepassDepth,
    GpuImage? ShadowMask,
    GpuImage? CustomDepth,
    Attachment SubmittedDepth
);

/// <summary>
/// Picks an eye pass's attachments. Samples, depth and stencil stay on the tile, and passes that are alike share them.
/// </summary>
internal sealed class EyeTargets(GpuDevice device) : IDisposable
{
    private const VkFormat Hdr = VkFormat.R16G16B16A16Sfloat;
    private const int Geometry = 1;
    private const int Refraction = 2;
    private const int Shared = -1;
    private const int SharedCustomDepth = -2;

    private readonly IdleCache<(ImageDescription Description, int Slot, int Owner), GpuImage> _images = new();

    public void EndFrame() => _images.EndFrame();

    /// <summary>
    /// Each job has intermediates of its own, so that they can still be read back when the frame is done.
    /// </summary>
    public EyeAttachments Describe(in EyeJob job, int jobIndex, int samples)
    {
        var texture = job.Pass.Texture;
        var whole = job.IsDirect
            ? new ImageDescription(default, texture.Color.Width, texture.Color.Height, default, job.Views)
            : new ImageDescription(default, job.Area.Width, job.Area.Height, default, job.Views);
        var graded = job.IsDirect
            ? Attachment.Borrowed(texture.Color.Gpu, job[0].Layer)
            : Intermediate(whole, texture.Color.Gpu.Format, AttachmentSlot.Graded, jobIndex);
        var depth =
            !job.WritesDepth ? default
            : job.IsDirect ? Attachment.Borrowed(texture.Depth!.Gpu, job[0].Layer)
            : Intermediate(whole, GpuAdapter.DepthStencilFormat, AttachmentSlot.Depth, jobIndex);

        var pass = new PassDescription(EyeJob.ToVulkan(job.Area), job.Views);
        if (job.DensityMap is { } density)
            pass.Attachments[AttachmentSlot.Density] = Attachment.DensityMap(density, job[0].Layer);
        var sampled = whole with { Samples = samples, Format = Hdr };
        var earlier = AttachDepth(ref pass, job, depth, sampled with { Format = GpuAdapter.DepthStencilFormat });
        GpuImage? geometry = job.Effects
            ? Attach(ref pass, Geometry, Intermediate(whole, Hdr, Geometry, jobIndex), sampled)
            : null;
        GpuImage? refraction = job.Effects
            ? Attach(ref pass, Refraction, Intermediate(whole, Hdr, Refraction, jobIndex), sampled)
            : null;
        var intermediates = new Intermediates(graded.Image!, geometry, refraction, depth.Image);
        if (job.Grading == GradingPlace.Forward)
        {
            AttachForward(
                ref pass,
                graded,
                sampled with
                {
                    Format = graded.Image!.Format,
                },
                storesSamples: job.IsDirect && samples > 1 && !texture.AutoResolve
            );
            return new EyeAttachments(pass, intermediates, earlier, graded, null, null);
        }

        bool onTile = job.Grading == GradingPlace.Subpass;
        if (onTile)
        {
            pass.Attachments[AttachmentSlot.Graded] = graded;
            pass.LastColorIsInput = job.HasSide;
            sampled = sampled with { Usage = VkImageUsageFlags.InputAttachment };
        }
        var light = Attach(
            ref pass,
            AttachmentSlot.Color,
            onTile ? default : Intermediate(whole, Hdr, AttachmentSlot.Color, Shared),
            sampled
        );
        var side = job.HasSide
            ? Attach(ref pass, job.SideSlot, onTile ? default : Intermediate(whole, Hdr, job.SideSlot, Shared), sampled)
            : null;
        return new EyeAttachments(pass, intermediates, earlier, graded, light, side);
    }

    /// <summary>
    /// Where a write-only texture's picture is finished, so that the app can read back what the display got.
    /// </summary>
    public GpuImage ReadableCopy(in EyeJob job, int jobIndex) =>
        Intermediate(
            new ImageDescription(default, job.Area.Width, job.Area.Height, default, job.Views),
            job.Pass.Texture.Color.Gpu.Format,
            AttachmentSlot.Resolve,
            jobIndex
        ).Image!;

    public void Dispose() => _images.Dispose();

    /// <summary>After a prepass, depth comes from memory, where the shadow mask has read it.</summary>
    private EarlierAttachments AttachDepth(
        ref PassDescription pass,
        in EyeJob job,
        in Attachment kept,
        in ImageDescription samples
    )
    {
        var stored = samples with { Usage = VkImageUsageFlags.Sampled };
        var earlier = new EarlierAttachments(
            null,
            null,
            job.HasCustomDepth ? Get(stored, AttachmentSlot.Depth, SharedCustomDepth) : null,
            kept
        );
        if (!job.HasPrepass)
        {
            Attach(ref pass, AttachmentSlot.Depth, kept, samples);
            return earlier;
        }

        bool keepsItself = samples.Samples == 1 && kept.Image is not null;
        var depth = keepsItself ? kept : Attachment.Transient(Get(stored, AttachmentSlot.Depth, Shared));
        pass.Attachments[AttachmentSlot.Depth] = depth with
        {
            Load = VkAttachmentLoadOp.Load,
            Before = VkImageLayout.ShaderReadOnlyOptimal,
        };
        if (!keepsItself)
            pass.Attachments[AttachmentSlot.DepthResolve] = kept;
        return earlier with
        {
            PrepassDepth = depth.Image,
            ShadowMask = Get(stored with { Format = VkFormat.R32G32Uint, Samples = 1 }, AttachmentSlot.Color, Shared),
        };
    }

    private void AttachForward(
        ref PassDescription pass,
        in Attachment graded,
        in ImageDescription samples,
        bool storesSamples
    )
    {
        if (!storesSamples)
        {
            Attach(ref pass, AttachmentSlot.Color, graded, samples);
            return;
        }

        var stored = Get(samples with { Usage = VkImageUsageFlags.TransferSrc }, AttachmentSlot.Color, Shared);
        pass.Attachments[AttachmentSlot.Color] = Attachment.Transient(stored) with
        {
            Store = VkAttachmentStoreOp.Store,
            After = VkImageLayout.TransferSrcOptimal,
        };
    }

    /// <summary>Returns the image that is kept; if none is, the one on the tile.</summary>
    private GpuImage Attach(ref PassDescription pass, int slot, in Attachment kept, in ImageDescription samples)
    {
        if (samples.Samples == 1 && kept.Image is not null)
        {
            pass.Attachments[slot] = kept with { Load = VkAttachmentLoadOp.Clear };
            return kept.Image;
        }

        var onTile = Get(samples with { Usage = samples.Usage | VkImageUsageFlags.TransientAttachment }, slot, Shared);
        pass.Attachments[slot] = Attachment.Transient(onTile);
        pass.Attachments[slot == AttachmentSlot.Depth ? AttachmentSlot.DepthResolve : AttachmentSlot.Resolve + slot] =
            kept;
        return kept.Image ?? onTile;
    }

    private Attachment Intermediate(in ImageDescription size, VkFormat format, int slot, int owner) =>
        Attachment.ForSampling(
            Get(
                size with
                {
                    Format = format,
                    Usage = VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferSrc,
                },
                slot,
                owner
            )
        );

    private GpuImage Get(ImageDescription description, int slot, int owner)
    {
        description = description with
        {
            Usage =
                description.Usage
                | (
                    slot == AttachmentSlot.Depth
                        ? VkImageUsageFlags.DepthStencilAttachment
                        : VkImageUsageFlags.ColorAttachment
                ),
        };
        return _images.TryGet((description, slot, owner), out var image)
            ? image
            : _images.Add((description, slot, owner), new GpuImage(device, "eye attachment", description));
    }
}
