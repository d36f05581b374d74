using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>What a <c>VkRenderPass</c> knows of one attachment. The default is an unused slot.</summary>
internal readonly record struct AttachmentUse(
    VkFormat Format,
    int Samples,
    VkAttachmentLoadOp Load,
    VkAttachmentStoreOp Store,
    VkImageLayout InitialLayout,
    VkImageLayout SubpassLayout,
    VkImageLayout FinalLayout
)
{
    public bool IsUsed => Format != VkFormat.Undefined;
}

/// <summary>Everything that makes one <c>VkRenderPass</c> differ from another.</summary>
internal readonly record struct RenderPassKey(PerAttachment<AttachmentUse> Uses, int Views, bool LastColorIsInput)
{
    /// <summary>The number of colour attachments in the first subpass, with any unused ones before the last.</summary>
    public int CountColors()
    {
        int count = 0;
        for (int slot = 0; slot < AttachmentSlot.MaxColors; slot++)
        {
            if (Uses[slot].IsUsed)
                count = slot + 1;
        }

        return count;
    }

    /// <summary>
    /// Drops what Vulkan's render pass compatibility ignores: load and store operations, and layouts. Compatible passes
    /// give equal results.
    /// </summary>
    public RenderPassKey CompatibilityClass()
    {
        PerAttachment<AttachmentUse> formats = default;
        for (int slot = 0; slot < AttachmentSlot.Count; slot++)
        {
            formats[slot] = new AttachmentUse { Format = Uses[slot].Format, Samples = Uses[slot].Samples };
        }

        return this with
        {
            Uses = formats,
        };
    }
}

/// <summary>
/// Creates a <c>VkRenderPass</c> with its subpass dependencies. It has one subpass, or two when
/// <see cref="AttachmentSlot.Graded"/> is used. The dependencies make barriers between passes unnecessary.
/// </summary>
internal static unsafe class RenderPassBuilder
{
    private const VkPipelineStageFlags AttachmentStages =
        VkPipelineStageFlags.ColorAttachmentOutput
        | VkPipelineStageFlags.EarlyFragmentTests
        | VkPipelineStageFlags.LateFragmentTests;

    // The stages that may touch an attachment's image outside its pass. No vertex stage is among them, so a tile-based
    // GPU can bin one pass while it still shades the previous one.
    private const VkPipelineStageFlags ExternalStages =
        AttachmentStages | VkPipelineStageFlags.FragmentShader | VkPipelineStageFlags.Transfer;

    private const VkAccessFlags AttachmentWrites =
        VkAccessFlags.ColorAttachmentWrite | VkAccessFlags.DepthStencilAttachmentWrite;

    private const VkAccessFlags AttachmentReads =
        VkAccessFlags.ColorAttachmentRead | VkAccessFlags.DepthStencilAttachmentRead;

    public static VkRenderPass Create(VkDeviceApi api, in RenderPassKey key)
    {
        var uses = key.Uses;
        int colorCount = key.CountColors();
        bool hasSecondSubpass = uses[AttachmentSlot.Graded].IsUsed;
        bool isMultiview = key.Views > 1;
        uint viewMask = isMultiview ? (1u << key.Views) - 1 : 0;

        // Only the used slots become attachments, but every slot has a reference, so a subpass can point at a range.
        var attachments = stackalloc VkAttachmentDescription2[AttachmentSlot.Count];
        var references = stackalloc VkAttachmentReference2[AttachmentSlot.Count];
        uint attachmentCount = 0;
        for (int slot = 0; slot < AttachmentSlot.Count; slot++)
        {
            var use = uses[slot];
            references[slot] = new VkAttachmentReference2
            {
                attachment = use.IsUsed ? attachmentCount : Vulkan.VK_ATTACHMENT_UNUSED,
                layout = use.SubpassLayout,
            };
            if (use.IsUsed)
                attachments[attachmentCount++] = AttachmentDescription(use);
        }

        var depthResolve = new VkSubpassDescriptionDepthStencilResolve
        {
            depthResolveMode = VkResolveModeFlags.SampleZero,
            stencilResolveMode = VkResolveModeFlags.SampleZero,
            pDepthStencilResolveAttachment = &references[AttachmentSlot.DepthResolve],
        };
        var firstSubpass = new VkSubpassDescription2
        {
            pNext = uses[AttachmentSlot.DepthResolve].IsUsed ? &depthResolve : null,
            viewMask = viewMask,
            colorAttachmentCount = (uint)colorCount,
            pColorAttachments = &references[AttachmentSlot.Color],
            pResolveAttachments = &references[AttachmentSlot.Resolve],
            pDepthStencilAttachment = &references[AttachmentSlot.Depth],
        };

        int lastColor = Math.Max(colorCount - 1, 0);
        var inputs = stackalloc[] { AsInput(references[AttachmentSlot.Color]), AsInput(references[lastColor]) };
        var secondSubpass = new VkSubpassDescription2
        {
            viewMask = viewMask,
            inputAttachmentCount = key.LastColorIsInput ? 2u : 1u,
            pInputAttachments = inputs,
            colorAttachmentCount = 1,
            pColorAttachments = &references[AttachmentSlot.Graded],
        };

        // A pass with one subpass takes only the first subpass and the first two dependencies.
        var subpasses = stackalloc[] { firstSubpass, secondSubpass };
        var dependencies = stackalloc VkSubpassDependency2[]
        {
            FromExternal(subpass: 0),
            ToExternal(subpass: 0),
            FromExternal(subpass: 1),
            ToExternal(subpass: 1),
            BetweenSubpasses(isMultiview),
        };

        var densityReference = references[AttachmentSlot.DensityMap];
        var densityMap = new VkRenderPassFragmentDensityMapCreateInfoEXT
        {
            fragmentDensityMapAttachment = new(densityReference.attachment, densityReference.layout),
        };

        var info = new VkRenderPassCreateInfo2
        {
            pNext = uses[AttachmentSlot.DensityMap].IsUsed ? &densityMap : null,
            attachmentCount = attachmentCount,
            pAttachments = attachments,
            subpassCount = hasSecondSubpass ? 2u : 1u,
            pSubpasses = subpasses,
            dependencyCount = hasSecondSubpass ? 5u : 2u,
            pDependencies = dependencies,
            correlatedViewMaskCount = isMultiview ? 1u : 0u,
            pCorrelatedViewMasks = &viewMask,
        };
        VkRenderPass pass;
        api.vkCreateRenderPass2KHR(&info, null, &pass).Check();
        return pass;
    }

    private static VkAttachmentDescription2 AttachmentDescription(in AttachmentUse use)
    {
        // Stencil is never loaded or stored: it lives only within a pass.
        bool isUndefined = use.Load == VkAttachmentLoadOp.DontCare;
        return new VkAttachmentDescription2
        {
            format = use.Format,
            samples = (VkSampleCountFlags)use.Samples,
            loadOp = use.Load,
            storeOp = use.Store,
            stencilLoadOp = isUndefined ? VkAttachmentLoadOp.DontCare : VkAttachmentLoadOp.Clear,
            stencilStoreOp = VkAttachmentStoreOp.DontCare,
            initialLayout = use.InitialLayout,
            finalLayout = use.FinalLayout,
        };
    }

    private static VkAttachmentReference2 AsInput(VkAttachmentReference2 color) =>
        color with
        {
            layout = VkImageLayout.ShaderReadOnlyOptimal,
            aspectMask = VkImageAspectFlags.Color,
        };

    /// <summary>Orders a subpass after earlier passes and transfers that used its images.</summary>
    private static VkSubpassDependency2 FromExternal(uint subpass) =>
        new()
        {
            srcSubpass = Vulkan.VK_SUBPASS_EXTERNAL,
            dstSubpass = subpass,
            srcStageMask = ExternalStages,
            srcAccessMask = AttachmentWrites | VkAccessFlags.TransferWrite,
            dstStageMask = AttachmentStages,
            dstAccessMask = AttachmentWrites | AttachmentReads,
        };

    /// <summary>Makes a subpass's output visible to later passes, fragment shaders and transfers.</summary>
    private static VkSubpassDependency2 ToExternal(uint subpass) =>
        new()
        {
            srcSubpass = subpass,
            dstSubpass = Vulkan.VK_SUBPASS_EXTERNAL,
            srcStageMask = AttachmentStages | VkPipelineStageFlags.FragmentShader,
            srcAccessMask = AttachmentWrites,
            dstStageMask = ExternalStages,
            dstAccessMask = AttachmentWrites | AttachmentReads | VkAccessFlags.ShaderRead | VkAccessFlags.TransferRead,
        };

    /// <summary>
    /// Lets the second subpass read the first one's colour as an input attachment. <c>BY_REGION</c> and
    /// <c>VIEW_LOCAL</c> promise that it reads only its own pixel and view, so a tile-based GPU can run both subpasses
    /// in tile memory.
    /// </summary>
    private static VkSubpassDependency2 BetweenSubpasses(bool isMultiview) =>
        new()
        {
            srcSubpass = 0,
            dstSubpass = 1,
            srcStageMask = VkPipelineStageFlags.ColorAttachmentOutput,
            srcAccessMask = VkAccessFlags.ColorAttachmentWrite,
            dstStageMask = VkPipelineStageFlags.FragmentShader | VkPipelineStageFlags.ColorAttachmentOutput,
            dstAccessMask = VkAccessFlags.InputAttachmentRead | VkAccessFlags.ColorAttachmentWrite,
            dependencyFlags = VkDependencyFlags.ByRegion | (isMultiview ? VkDependencyFlags.ViewLocal : 0),
        };
}
