using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A pass at eye resolution, which runs for each <see cref="ViewJob"/>. <see cref="FrameRecorder"/> lists these in
/// order. Only <see cref="Record"/> may record commands, because <see cref="PipelineWarmer"/> calls the other methods
/// for frames that have not happened yet.
/// </summary>
internal abstract class ViewPass
{
    /// <summary>Whether the view needs the pass, given the images of the passes before it.</summary>
    public abstract bool IsNeeded(in ViewContext view, in ViewImages images);

    /// <summary>
    /// Describes the render pass's attachments, and adds to <paramref name="images"/> those that others read. A pass
    /// that begins no render pass returns the default.
    /// </summary>
    public abstract PassDescription Attach(in ViewContext view, ref ViewImages images);

    /// <summary>The pipeline for a draw of the scene, or null if the pass skips such draws.</summary>
    public virtual PipelineDescription? PipelineFor(in ViewContext view, in ViewImages images, in DrawVariant draw) =>
        null;

    /// <summary>The pipeline for a full-screen triangle in the pass's last subpass, or null if it draws none.</summary>
    public virtual PipelineDescription? FullScreenPipeline(in ViewContext view, in ViewImages images) => null;

    /// <summary>Records the pass into the <paramref name="target"/> that <see cref="Attach"/> described.</summary>
    public abstract void Record(
        in ViewContext view,
        in ViewImages images,
        in PassDescription target,
        ViewRecorder recorder
    );
}

/// <summary>The view that is being drawn, and the source of its attachments.</summary>
internal readonly struct ViewContext(FramePlan plan, in ViewJob job, AttachmentPool pool)
{
    public readonly ViewJob Job = job;

    public FramePlan Plan => plan;

    /// <summary>The MSAA sample count.</summary>
    public int Samples => plan.Settings.Samples;

    /// <summary>
    /// Describes a render pass over the view's area, with at most one colour and one depth attachment so far.
    /// </summary>
    public PassDescription RenderPass(in Attachment color = default, in Attachment depth = default)
    {
        var pass = new PassDescription(Job.Area.ToVulkan(), Job.ViewCount);
        pass.Attachments[AttachmentSlot.Color] = color;
        pass.Attachments[AttachmentSlot.Depth] = depth;
        return pass;
    }

    /// <summary>An image of the view's size that lasts until the view is done. Views that are alike share it.</summary>
    /// <param name="role">Tells it apart from other images of the same description.</param>
    /// <param name="format">Its format.</param>
    /// <param name="usage">Its usage, besides being an attachment.</param>
    /// <param name="samples">Its sample count.</param>
    public GpuImage Scratch(string role, VkFormat format, VkImageUsageFlags usage, int samples = 1) =>
        pool.Get(role, AttachmentPool.AnyJob, ImageOf(format, usage) with { Samples = samples });

    /// <summary>
    /// An image of the view's size that no other view shares, so it can be read back after the frame.
    /// </summary>
    public GpuImage Intermediate(string role, VkFormat format) =>
        pool.Get(role, Job.Index, ImageOf(format, VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferSrc));

    /// <summary>
    /// A direct job draws into a viewport of the display's texture, so its images must be that texture's size.
    /// </summary>
    private ImageDescription ImageOf(VkFormat format, VkImageUsageFlags usage)
    {
        var texture = Job.Pass.Texture.Color;
        return Job.IsDirect
            ? new ImageDescription(format, texture.Width, texture.Height, usage, Job.ViewCount)
            : new ImageDescription(format, Job.Area.Width, Job.Area.Height, usage, Job.ViewCount);
    }
}

/// <summary>Where a view's result goes, and what its passes have made so far. What no pass has made is null.</summary>
internal struct ViewImages
{
    /// <summary>
    /// Takes the graded, resolved colour. It is the display's texture if the job is direct, else an intermediate.
    /// </summary>
    public Attachment Color;

    /// <summary>Takes the resolved depth in the same way. It has no image unless the display asks for depth.</summary>
    public Attachment Depth;

    public GpuImage? PrepassDepth;

    public GpuImage? ShadowMask;

    public GpuImage? CustomDepth;

    /// <summary>The main pass's colour before grading, where grading is not done in the materials.</summary>
    public GpuImage? Hdr;

    /// <summary>
    /// What grading needs beside <see cref="Hdr"/>: additive light, and the index of each sample's grade.
    /// </summary>
    public GpuImage? Auxiliary;

    /// <summary>Normals and inverse depth, for edge detection.</summary>
    public GpuImage? Geometry;

    /// <summary>How far glass bends the view at each pixel.</summary>
    public GpuImage? Refraction;

    /// <summary>Multisampled colour that the main pass could not resolve itself.</summary>
    public GpuImage? UnresolvedColor;

    /// <summary>
    /// The finished picture with its screen effects, where the display's texture cannot be read back.
    /// </summary>
    public GpuImage? ReadableCopy;

    public static ViewImages For(in ViewContext view)
    {
        ref readonly var job = ref view.Job;
        var texture = job.Pass.Texture;
        ViewImages images = default;
        if (job.IsDirect)
        {
            images.Color = Attachment.Borrowed(texture.Color.Gpu, job[0].Layer);
            if (job.WritesDepth)
                images.Depth = Attachment.Borrowed(texture.Depth!.Gpu, job[0].Layer);
        }
        else
        {
            images.Color = Attachment.ForSampling(view.Intermediate("colour", texture.Color.Gpu.Format));
            if (job.WritesDepth)
                images.Depth = Attachment.ForSampling(view.Intermediate("depth", GpuAdapter.DepthStencilFormat));
        }

        return images;
    }
}
