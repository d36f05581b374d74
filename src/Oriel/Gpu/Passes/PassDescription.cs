using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>A render pass and its images, as <see cref="CommandList.BeginPass"/> takes them.</summary>
/// <param name="area">The render area, in pixels.</param>
/// <param name="views">The number of array layers that are drawn: 1, or 2 with multiview.</param>
internal struct PassDescription(VkRect2D area, int views)
{
    /// <summary>The attachments, indexed by <see cref="AttachmentSlot"/>.</summary>
    public PerAttachment<Attachment> Attachments;

    /// <summary>
    /// Whether the second subpass reads the last colour attachment as an input attachment, as well as the first.
    /// </summary>
    public bool LastColorIsInput;

    public readonly VkRect2D Area => area;

    public readonly int Views => views;

    /// <summary>
    /// Returns Vulkan's <c>clearValueCount</c>: one value for each attachment, up to the last one that is cleared.
    /// </summary>
    public readonly int CountClearValues()
    {
        int attachmentCount = 0;
        int clearValueCount = 0;
        foreach (var attachment in Attachments)
        {
            if (attachment.Image is not { } image)
                continue;

            attachmentCount++;

            // A depth attachment that is loaded still has its stencil cleared.
            bool clearsStencil = attachment.Load == VkAttachmentLoadOp.Load && image.Aspect != VkImageAspectFlags.Color;
            if (attachment.Load == VkAttachmentLoadOp.Clear || clearsStencil)
                clearValueCount = attachmentCount;
        }

        return clearValueCount;
    }
}
