using Oriel.Displays;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// Chooses the attachments of <see cref="MainPass"/>. MSAA samples, depth and stencil are transient, so they never
/// leave a tile GPU's on-chip memory. Only what a later pass or the display reads is resolved and stored.
/// </summary>
internal static class MainPassAttachments
{
    private const VkFormat HdrFormat = VkFormat.R16G16B16A16Sfloat;

    public static PassDescription Choose(in ViewContext view, ref ViewImages images)
    {
        var pass = view.RenderPass();
        AttachDensityMap(ref pass, view.Job, images);
        AttachDepth(ref pass, view, images);
        if (view.Job.HasScreenEffects)
        {
            images.Geometry = AttachStored(
                ref pass,
                view,
                "geometry",
                OutputLocation.Geometry,
                view.Intermediate("geometry", HdrFormat)
            );
            images.Refraction = AttachStored(
                ref pass,
                view,
                "refraction",
                OutputLocation.Refraction,
                view.Intermediate("refraction", HdrFormat)
            );
        }

        if (view.Job.Grading == GradingPlace.Forward)
        {
            AttachGradedColor(ref pass, view, ref images);
            return pass;
        }

        images.Hdr = AttachGradingInput(ref pass, view, "HDR", OutputLocation.Color);
        if (view.Job.HasAuxiliary)
            images.Auxiliary = AttachGradingInput(ref pass, view, "auxiliary", AuxiliaryLocationOf(view.Job));
        if (view.Job.Grading == GradingPlace.Subpass)
        {
            pass.Attachments[AttachmentSlot.Graded] = images.Color;
            pass.LastColorIsInput = view.Job.HasAuxiliary;
        }

        return pass;
    }

    /// <summary>
    /// What a blended draw writes. It leaves the geometry that edge detection reads, and the auxiliary alpha that holds
    /// the sample's grade, to the opaque surface behind it.
    /// </summary>
    public static int BlendedWriteMask(in ViewJob job)
    {
        const VkColorComponentFlags Rgb = VkColorComponentFlags.R | VkColorComponentFlags.G | VkColorComponentFlags.B;
        int refraction = job.HasScreenEffects ? MaskOf(OutputLocation.Refraction, VkColorComponentFlags.All) : 0;
        return MaskOf(OutputLocation.Color, VkColorComponentFlags.All)
            | refraction
            | MaskOf(AuxiliaryLocationOf(job), Rgb);

        static int MaskOf(OutputLocation location, VkColorComponentFlags channels)
        {
            const int BitsPerAttachment = 4;
            return (int)channels << (BitsPerAttachment * (int)location);
        }
    }

    private static OutputLocation AuxiliaryLocationOf(in ViewJob job) =>
        job.HasScreenEffects ? OutputLocation.AuxiliaryAfterEffects : OutputLocation.Auxiliary;

    /// <summary>
    /// Fixed foveation. The density map is laid out for the display's texture, so only a direct job can use it. A pass
    /// that compares depth with an earlier one cannot either, because it must shade exactly where that one did.
    /// </summary>
    private static void AttachDensityMap(ref PassDescription pass, in ViewJob job, in ViewImages images)
    {
        bool readsEarlierDepth = images.PrepassDepth is not null || images.CustomDepth is not null;
        if (job.Pass.Texture.DensityMap is { } densityMap && job.IsDirect && !readsEarlierDepth)
            pass.Attachments[AttachmentSlot.DensityMap] = Attachment.DensityMap(densityMap, job[0].Layer);
    }

    private static void AttachDepth(ref PassDescription pass, in ViewContext view, in ViewImages images)
    {
        bool drawsIntoResult = view.Samples == 1 && images.Depth.Image is not null;
        Attachment depth;
        if (images.PrepassDepth is { } prepass)
        {
            // The prepass's depth comes back from memory, where the shadow mask has read it.
            var stored = drawsIntoResult ? images.Depth : Attachment.Transient(prepass);
            depth = stored with { Load = VkAttachmentLoadOp.Load, InitialLayout = VkImageLayout.ShaderReadOnlyOptimal };
        }
        else
        {
            depth = drawsIntoResult ? images.Depth.Cleared() : Transient(view, "depth", GpuAdapter.DepthStencilFormat);
        }

        pass.Attachments[AttachmentSlot.Depth] = depth;
        if (!drawsIntoResult)
            pass.Attachments[AttachmentSlot.DepthResolve] = images.Depth;
    }

    /// <summary>With forward grading the materials write display colour, which only has to be resolved.</summary>
    private static void AttachGradedColor(ref PassDescription pass, in ViewContext view, ref ViewImages images)
    {
        bool mustResolveLater = view.Job.IsDirect && view.Samples > 1 && !view.Job.Pass.Texture.AutoResolve;
        if (!mustResolveLater)
        {
            AttachResolved(ref pass, view, "colour", OutputLocation.Color, images.Color);
            return;
        }

        images.UnresolvedColor = view.Scratch(
            "unresolved colour",
            images.Color.Image!.Format,
            VkImageUsageFlags.TransferSrc,
            view.Samples
        );
        pass.Attachments[AttachmentSlot.Color] = Attachment.Transient(images.UnresolvedColor) with
        {
            Store = VkAttachmentStoreOp.Store,
            FinalLayout = VkImageLayout.TransferSrcOptimal,
        };
    }

    /// <summary>
    /// Attaches an image that grading reads: on the tile for the subpass, or stored for a separate pass.
    /// </summary>
    private static GpuImage AttachGradingInput(
        ref PassDescription pass,
        in ViewContext view,
        string role,
        OutputLocation location
    )
    {
        if (view.Job.Grading == GradingPlace.Separate)
        {
            return AttachStored(
                ref pass,
                view,
                role,
                location,
                view.Scratch(role, HdrFormat, VkImageUsageFlags.Sampled)
            );
        }

        var input = Transient(view, role, HdrFormat, VkImageUsageFlags.InputAttachment);
        pass.Attachments[AttachmentSlot.Color + (int)location] = input;
        return input.Image!;
    }

    private static GpuImage AttachStored(
        ref PassDescription pass,
        in ViewContext view,
        string role,
        OutputLocation location,
        GpuImage image
    )
    {
        AttachResolved(ref pass, view, role, location, Attachment.ForSampling(image));
        return image;
    }

    /// <summary>
    /// Draws straight into a single-sample result, or with MSAA into transient samples that resolve into it.
    /// </summary>
    private static void AttachResolved(
        ref PassDescription pass,
        in ViewContext view,
        string role,
        OutputLocation location,
        in Attachment result
    )
    {
        if (view.Samples == 1)
        {
            pass.Attachments[AttachmentSlot.Color + (int)location] = result.Cleared();
            return;
        }

        pass.Attachments[AttachmentSlot.Color + (int)location] = Transient(view, role, result.Image!.Format);
        pass.Attachments[AttachmentSlot.Resolve + (int)location] = result;
    }

    private static Attachment Transient(
        in ViewContext view,
        string role,
        VkFormat format,
        VkImageUsageFlags usage = 0
    ) => Attachment.Transient(view.Scratch(role, format, usage | VkImageUsageFlags.TransientAttachment, view.Samples));
}
