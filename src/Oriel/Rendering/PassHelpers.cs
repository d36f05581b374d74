using System.Drawing;
using Oriel.Gpu;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>Small steps that many passes take on their way to the GPU layer.</summary>
internal static class PassHelpers
{
    public static VkRect2D ToVulkan(this Rectangle area) => new(area.X, area.Y, (uint)area.Width, (uint)area.Height);

    /// <summary>The same attachment, cleared to zero as the pass begins.</summary>
    public static Attachment Cleared(this Attachment attachment) => attachment with { Load = VkAttachmentLoadOp.Clear };

    /// <summary>The same attachment for a later pass, which starts from what the earlier one stored.</summary>
    public static Attachment Reloaded(this Attachment attachment) =>
        attachment with
        {
            Load = VkAttachmentLoadOp.Load,
            InitialLayout = attachment.FinalLayout,
        };

    /// <summary>Describes a render pass over the whole of one colour image.</summary>
    public static PassDescription ToRenderPass(this Attachment color)
    {
        var pass = new PassDescription(
            new VkRect2D(0, 0, (uint)color.Image!.Width, (uint)color.Image.Height),
            views: 1
        );
        pass.Attachments[AttachmentSlot.Color] = color;
        return pass;
    }

    /// <summary>Has a pipeline built ahead for a pass with one single-sample colour attachment.</summary>
    public static void Prewarm(this GpuDevice device, in PipelineDescription pipeline, VkFormat color) =>
        device.Pipelines.Prewarm(pipeline, device.Passes.FormatOf(color));
}
