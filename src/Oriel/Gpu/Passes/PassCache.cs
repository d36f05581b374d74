using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>Creates render passes and framebuffers from descriptions on first use, and caches them.</summary>
internal sealed unsafe class PassCache(GpuDevice device) : IDisposable
{
    private readonly Dictionary<RenderPassKey, CachedPass> _passes = [];
    private readonly Dictionary<FramebufferKey, VkFramebuffer> _framebuffers = [];

    // The first render pass that was created in each compatibility class. Pipelines are built against it.
    private readonly Dictionary<RenderPassKey, VkRenderPass> _compatiblePasses = [];

    /// <summary>Returns the render pass for a description, its format for pipelines, and its framebuffer.</summary>
    public (VkRenderPass Handle, PassFormat Format, VkFramebuffer Framebuffer) Get(in PassDescription description)
    {
        PerAttachment<AttachmentUse> uses = default;
        PerAttachment<VkImageView> views = default;
        int width = int.MaxValue;
        int height = int.MaxValue;
        for (int slot = 0; slot < AttachmentSlot.Count; slot++)
        {
            var attachment = description.Attachments[slot];
            if (attachment.Image is not { } image)
                continue;

            // A fragment density map stays in its own layout, and is smaller than the framebuffer.
            bool isDensityMap = slot == AttachmentSlot.DensityMap;
            uses[slot] = new AttachmentUse(
                image.Format,
                image.Description.Samples,
                attachment.Load,
                attachment.Store,
                InitialLayout: attachment.InitialLayout,
                SubpassLayout: isDensityMap ? attachment.InitialLayout : Attachment.LayoutInPass(image),
                FinalLayout: attachment.FinalLayout
            );
            views[slot] = image.AttachmentView(attachment.FirstLayer, description.Views);
            if (!isDensityMap)
            {
                width = Math.Min(width, image.Width);
                height = Math.Min(height, image.Height);
            }
        }

        var pass = GetPass(new RenderPassKey(uses, description.Views, description.LastColorIsInput));
        var framebuffer = GetFramebuffer(new FramebufferKey(pass.Handle, views), width, height);
        return (pass.Handle, pass.Format, framebuffer);
    }

    /// <summary>
    /// Returns the format of a pass with one colour attachment, a depth attachment, or both. It needs no images, so
    /// pipelines can be pre-warmed before any exist.
    /// </summary>
    public PassFormat FormatOf(VkFormat color = default, VkFormat depth = default, int views = 1, int samples = 1)
    {
        PerAttachment<AttachmentUse> uses = default;
        if (color != VkFormat.Undefined)
            uses[AttachmentSlot.Color] = ClearedUse(color, samples, VkImageLayout.ColorAttachmentOptimal);
        if (depth != VkFormat.Undefined)
            uses[AttachmentSlot.Depth] = ClearedUse(depth, samples, VkImageLayout.DepthStencilAttachmentOptimal);

        return GetPass(new RenderPassKey(uses, views, LastColorIsInput: false)).Format;
    }

    /// <summary>Destroys every framebuffer that uses an image view. The GPU must have finished with the view.</summary>
    public void DestroyFramebuffersOf(VkImageView view)
    {
        foreach (var (key, framebuffer) in _framebuffers)
        {
            var views = key.Views;
            if (!((ReadOnlySpan<VkImageView>)views).Contains(view))
                continue;

            _framebuffers.Remove(key);
            device.Api.vkDestroyFramebuffer(framebuffer);
        }
    }

    /// <summary>Destroys the render passes. The framebuffers have already gone with their images.</summary>
    public void Dispose()
    {
        foreach (var pass in _passes.Values)
        {
            device.Api.vkDestroyRenderPass(pass.Handle);
        }
    }

    private static AttachmentUse ClearedUse(VkFormat format, int samples, VkImageLayout layout) =>
        new(
            format,
            samples,
            VkAttachmentLoadOp.Clear,
            VkAttachmentStoreOp.DontCare,
            InitialLayout: VkImageLayout.Undefined,
            SubpassLayout: layout,
            FinalLayout: layout
        );

    private CachedPass GetPass(in RenderPassKey key)
    {
        if (_passes.TryGetValue(key, out var pass))
            return pass;

        var handle = RenderPassBuilder.Create(device.Api, key);
        var compatibilityClass = key.CompatibilityClass();
        _compatiblePasses.TryAdd(compatibilityClass, handle);

        int colorCount = key.CountColors();
        int samples = key.Uses[colorCount > 0 ? AttachmentSlot.Color : AttachmentSlot.Depth].Samples;
        pass = new CachedPass(handle, new PassFormat(_compatiblePasses[compatibilityClass], samples, colorCount));
        _passes.Add(key, pass);
        return pass;
    }

    private VkFramebuffer GetFramebuffer(in FramebufferKey key, int width, int height)
    {
        if (_framebuffers.TryGetValue(key, out var framebuffer))
            return framebuffer;

        var attachments = stackalloc VkImageView[AttachmentSlot.Count];
        uint attachmentCount = 0;
        foreach (var view in key.Views)
        {
            if (!view.IsNull)
                attachments[attachmentCount++] = view;
        }

        var info = new VkFramebufferCreateInfo
        {
            renderPass = key.Pass,
            attachmentCount = attachmentCount,
            pAttachments = attachments,
            width = (uint)width,
            height = (uint)height,
            layers = 1, // Multiview takes its layers from the view mask, and requires 1 here.
        };
        device.Api.vkCreateFramebuffer(&info, null, &framebuffer).Check();
        _framebuffers.Add(key, framebuffer);
        return framebuffer;
    }

    private readonly record struct CachedPass(VkRenderPass Handle, PassFormat Format);

    private readonly record struct FramebufferKey(VkRenderPass Pass, PerAttachment<VkImageView> Views);
}
