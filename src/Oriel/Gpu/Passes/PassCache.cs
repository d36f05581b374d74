using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// What a pipeline must know of the render pass that it runs in. Passes that differ only in loads, stores and layouts
/// have one shape.
/// </summary>
internal readonly record struct PassFormat(VkRenderPass Compatible, int Samples, int Colors, int Subpass = 0)
{
    /// <summary>The second subpass has one single-sample colour attachment.</summary>
    public PassFormat SecondSubpass => new(Compatible, 1, 1, 1);
}

/// <summary>Makes render passes and framebuffers from descriptions, once each.</summary>
internal sealed unsafe class PassCache(GpuDevice device) : IDisposable
{
    private const VkPipelineStageFlags AttachmentStages =
        VkPipelineStageFlags.ColorAttachmentOutput
        | VkPipelineStageFlags.EarlyFragmentTests
        | VkPipelineStageFlags.LateFragmentTests;

    // No vertex stage is among these, so a tile GPU can bin a pass while it still shades the one before.
    private const VkPipelineStageFlags Users =
        AttachmentStages | VkPipelineStageFlags.FragmentShader | VkPipelineStageFlags.Transfer;
    private const VkAccessFlags AttachmentWrites =
        VkAccessFlags.ColorAttachmentWrite | VkAccessFlags.DepthStencilAttachmentWrite;
    private const VkAccessFlags AttachmentReads =
        VkAccessFlags.ColorAttachmentRead | VkAccessFlags.DepthStencilAttachmentRead;

    private readonly Dictionary<
        (PerAttachment<Use> Uses, int Views, bool LastColorIsInput),
        (VkRenderPass Handle, PassFormat Shape)
    > _passes = [];
    private readonly Dictionary<
        (PerAttachment<Use> Formats, int Views, bool LastColorIsInput),
        VkRenderPass
    > _firstOfShape = [];
    private readonly Dictionary<(VkRenderPass Pass, PerAttachment<VkImageView> Views), VkFramebuffer> _framebuffers =
    [];

    public (VkRenderPass Handle, PassFormat Shape, VkFramebuffer Framebuffer) Get(in PassDescription description)
    {
        PerAttachment<Use> uses = default;
        PerAttachment<VkImageView> views = default;
        int width = int.MaxValue;
        int height = int.MaxValue;
        for (int slot = 0; slot < AttachmentSlot.Count; slot++)
        {
            var (image, firstLayer, load, store, before, after) = description.Attachments[slot];
            if (image is null)
                continue;
            uses[slot] = new Use(
                image.Format,
                image.Description.Samples,
                load,
                store,
                before,
                slot == AttachmentSlot.Density ? before : Attachment.LayoutInPass(image),
                after
            );
            views[slot] = image.AttachmentView(firstLayer, description.Views);
            if (slot != AttachmentSlot.Density)
            {
                width = Math.Min(width, image.Width);
                height = Math.Min(height, image.Height);
            }
        }

        var (pass, shape) = Get(uses, description.Views, description.LastColorIsInput);
        if (!_framebuffers.TryGetValue((pass, views), out var framebuffer))
            _framebuffers[(pass, views)] = framebuffer = CreateFramebuffer(pass, views, width, height);
        return (pass, shape, framebuffer);
    }

    /// <summary>Of a pass with one colour attachment, one of depth, or both.</summary>
    public PassFormat FormatOf(VkFormat color = default, VkFormat depth = default, int views = 1, int samples = 1)
    {
        PerAttachment<Use> uses = default;
        if (color != default)
            uses[AttachmentSlot.Color] = Cleared(color, VkImageLayout.ColorAttachmentOptimal);
        if (depth != default)
            uses[AttachmentSlot.Depth] = Cleared(depth, VkImageLayout.DepthStencilAttachmentOptimal);
        return Get(uses, views, lastColorIsInput: false).Shape;

        Use Cleared(VkFormat format, VkImageLayout layout) =>
            new(
                format,
                samples,
                VkAttachmentLoadOp.Clear,
                VkAttachmentStoreOp.DontCare,
                VkImageLayout.Undefined,
                layout,
                layout
            );
    }

    /// <summary>Destroys the framebuffers of a view that the GPU has finished with.</summary>
    public void Forget(VkImageView view)
    {
        foreach (var (key, framebuffer) in _framebuffers)
        {
            var views = key.Views;
            if (((ReadOnlySpan<VkImageView>)views).Contains(view) && _framebuffers.Remove(key))
                device.Api.vkDestroyFramebuffer(framebuffer);
        }
    }

    public void Dispose()
    {
        foreach (var pass in _passes.Values)
        {
            device.Api.vkDestroyRenderPass(pass.Handle);
        }
    }

    private (VkRenderPass Handle, PassFormat Shape) Get(in PerAttachment<Use> uses, int views, bool lastColorIsInput)
    {
        if (_passes.TryGetValue((uses, views, lastColorIsInput), out var known))
            return known;
        PerAttachment<Use> formats = default;
        int colors = 0;
        for (int slot = 0; slot < AttachmentSlot.Count; slot++)
        {
            formats[slot] = new Use { Format = uses[slot].Format, Samples = uses[slot].Samples };
            if (slot < AttachmentSlot.MaxColors && uses[slot].IsUsed)
                colors = slot + 1;
        }

        var pass = CreatePass(uses, colors, views, lastColorIsInput);
        _firstOfShape.TryAdd((formats, views, lastColorIsInput), pass);
        var shape = new PassFormat(
            _firstOfShape[(formats, views, lastColorIsInput)],
            uses[colors > 0 ? AttachmentSlot.Color : AttachmentSlot.Depth].Samples,
            colors
        );
        return _passes[(uses, views, lastColorIsInput)] = (pass, shape);
    }

    private VkRenderPass CreatePass(PerAttachment<Use> uses, int colors, int views, bool lastColorIsInput)
    {
        var attachments = stackalloc VkAttachmentDescription2[AttachmentSlot.Count];
        var references = stackalloc VkAttachmentReference2[AttachmentSlot.Count];
        uint count = 0;
        for (int slot = 0; slot < AttachmentSlot.Count; slot++)
        {
            var use = uses[slot];
            references[slot] = new VkAttachmentReference2
            {
                attachment = use.IsUsed ? count : Vulkan.VK_ATTACHMENT_UNUSED,
                layout = use.During,
            };
            if (use.IsUsed)
                attachments[count++] = use.Description;
        }

        var depthResolve = new VkSubpassDescriptionDepthStencilResolve
        {
            depthResolveMode = VkResolveModeFlags.SampleZero,
            stencilResolveMode = VkResolveModeFlags.SampleZero,
            pDepthStencilResolveAttachment = references + AttachmentSlot.DepthResolve,
        };
        var inputs = stackalloc[] { references[AttachmentSlot.Color], references[Math.Max(colors - 1, 0)] };
        for (int i = 0; i < 2; i++)
        {
            inputs[i].layout = VkImageLayout.ShaderReadOnlyOptimal;
            inputs[i].aspectMask = VkImageAspectFlags.Color;
        }
        uint viewMask = views > 1 ? (1u << views) - 1 : 0;
        var subpasses = stackalloc VkSubpassDescription2[]
        {
            new()
            {
                pNext = uses[AttachmentSlot.DepthResolve].IsUsed ? &depthResolve : null,
                viewMask = viewMask,
                colorAttachmentCount = (uint)colors,
                pColorAttachments = references + AttachmentSlot.Color,
                pResolveAttachments = references + AttachmentSlot.Resolve,
                pDepthStencilAttachment = references + AttachmentSlot.Depth,
            },
            new()
            {
                viewMask = viewMask,
                inputAttachmentCount = lastColorIsInput ? 2u : 1,
                pInputAttachments = inputs,
                colorAttachmentCount = 1,
                pColorAttachments = references + AttachmentSlot.Graded,
            },
        };
        var dependencies = stackalloc[] { Entering(0), Leaving(0), Entering(1), Leaving(1), OnTheSamePixel(views) };
        bool twoSubpasses = uses[AttachmentSlot.Graded].IsUsed;
        var density = new VkRenderPassFragmentDensityMapCreateInfoEXT
        {
            fragmentDensityMapAttachment = new(
                references[AttachmentSlot.Density].attachment,
                references[AttachmentSlot.Density].layout
            ),
        };
        var info = new VkRenderPassCreateInfo2
        {
            pNext = uses[AttachmentSlot.Density].IsUsed ? &density : null,
            attachmentCount = count,
            pAttachments = attachments,
            subpassCount = twoSubpasses ? 2u : 1,
            pSubpasses = subpasses,
            dependencyCount = twoSubpasses ? 5u : 2,
            pDependencies = dependencies,
            correlatedViewMaskCount = views > 1 ? 1u : 0,
            pCorrelatedViewMasks = &viewMask,
        };
        VkRenderPass pass;
        device.Api.vkCreateRenderPass2KHR(&info, null, &pass).Check();
        return pass;
    }

    private static VkSubpassDependency2 Entering(uint subpass) =>
        new()
        {
            srcSubpass = Vulkan.VK_SUBPASS_EXTERNAL,
            dstSubpass = subpass,
            srcStageMask = Users,
            srcAccessMask = AttachmentWrites | VkAccessFlags.TransferWrite,
            dstStageMask = AttachmentStages,
            dstAccessMask = AttachmentWrites | AttachmentReads,
        };

    private static VkSubpassDependency2 Leaving(uint subpass) =>
        new()
        {
            srcSubpass = subpass,
            dstSubpass = Vulkan.VK_SUBPASS_EXTERNAL,
            srcStageMask = AttachmentStages | VkPipelineStageFlags.FragmentShader,
            srcAccessMask = AttachmentWrites,
            dstStageMask = Users,
            dstAccessMask = AttachmentWrites | AttachmentReads | VkAccessFlags.ShaderRead | VkAccessFlags.TransferRead,
        };

    /// <summary>
    /// That the second subpass reads only its own pixel and view is what lets a tile GPU run both on the tile.
    /// </summary>
    private static VkSubpassDependency2 OnTheSamePixel(int views) =>
        new()
        {
            srcSubpass = 0,
            dstSubpass = 1,
            srcStageMask = VkPipelineStageFlags.ColorAttachmentOutput,
            srcAccessMask = VkAccessFlags.ColorAttachmentWrite,
            dstStageMask = VkPipelineStageFlags.FragmentShader | VkPipelineStageFlags.ColorAttachmentOutput,
            dstAccessMask = VkAccessFlags.InputAttachmentRead | VkAccessFlags.ColorAttachmentWrite,
            dependencyFlags = VkDependencyFlags.ByRegion | (views > 1 ? VkDependencyFlags.ViewLocal : 0),
        };

    private VkFramebuffer CreateFramebuffer(VkRenderPass pass, PerAttachment<VkImageView> views, int width, int height)
    {
        var present = stackalloc VkImageView[AttachmentSlot.Count];
        uint count = 0;
        foreach (var view in views)
        {
            if (!view.IsNull)
                present[count++] = view;
        }

        var info = new VkFramebufferCreateInfo
        {
            renderPass = pass,
            attachmentCount = count,
            pAttachments = present,
            width = (uint)width,
            height = (uint)height,
            layers = 1,
        };
        VkFramebuffer framebuffer;
        device.Api.vkCreateFramebuffer(&info, null, &framebuffer).Check();
        return framebuffer;
    }

    private readonly record struct Use(
        VkFormat Format,
        int Samples,
        VkAttachmentLoadOp Load,
        VkAttachmentStoreOp Store,
        VkImageLayout Before,
        VkImageLayout During,
        VkImageLayout After
    )
    {
        public bool IsUsed => Format != VkFormat.Undefined;

        /// <summary>The stencil lives only within a pass.</summary>
        public VkAttachmentDescription2 Description =>
            new()
            {
                format = Format,
                samples = (VkSampleCountFlags)Samples,
                loadOp = Load,
                storeOp = Store,
                stencilLoadOp =
                    Load == VkAttachmentLoadOp.DontCare ? VkAttachmentLoadOp.DontCare : VkAttachmentLoadOp.Clear,
                stencilStoreOp = VkAttachmentStoreOp.DontCare,
                initialLayout = Before,
                finalLayout = After,
            };
    }
}
