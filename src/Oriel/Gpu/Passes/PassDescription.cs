using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>
/// An image in a render pass: how it is loaded and stored, and its layouts before and after. The default is no
/// attachment.
/// </summary>
internal readonly record struct Attachment(
    GpuImage? Image,
    int FirstLayer,
    VkAttachmentLoadOp Load,
    VkAttachmentStoreOp Store,
    VkImageLayout Before,
    VkImageLayout After
)
{
    /// <summary>Cleared to zero, and never written to memory.</summary>
    public static Attachment Transient(GpuImage image) =>
        new(
            image,
            0,
            VkAttachmentLoadOp.Clear,
            VkAttachmentStoreOp.DontCare,
            VkImageLayout.Undefined,
            LayoutInPass(image)
        );

    /// <summary>Wholly overwritten, then left for shaders to read.</summary>
    public static Attachment ForSampling(GpuImage image, int firstLayer = 0) =>
        new(
            image,
            firstLayer,
            VkAttachmentLoadOp.DontCare,
            VkAttachmentStoreOp.Store,
            VkImageLayout.Undefined,
            VkImageLayout.ShaderReadOnlyOptimal
        );

    /// <summary>Overwritten within the pass's area and kept outside it. It comes and goes as an attachment.</summary>
    public static Attachment Borrowed(GpuImage image, int firstLayer) =>
        new(
            image,
            firstLayer,
            VkAttachmentLoadOp.DontCare,
            VkAttachmentStoreOp.Store,
            LayoutInPass(image),
            LayoutInPass(image)
        );

    public static Attachment DensityMap(GpuImage image, int firstLayer) =>
        new(
            image,
            firstLayer,
            VkAttachmentLoadOp.Load,
            VkAttachmentStoreOp.DontCare,
            VkImageLayout.FragmentDensityMapOptimalEXT,
            VkImageLayout.FragmentDensityMapOptimalEXT
        );

    public static VkImageLayout LayoutInPass(GpuImage image) =>
        image.Aspect == VkImageAspectFlags.Color
            ? VkImageLayout.ColorAttachmentOptimal
            : VkImageLayout.DepthStencilAttachmentOptimal;
}

/// <summary>
/// The places in a render pass. Colour n resolves into resolve n. <see cref="Graded"/> is the one output of a second
/// subpass, which reads colour 0.
/// </summary>
internal static class AttachmentSlot
{
    public const int Color = 0;
    public const int MaxColors = 4;
    public const int Resolve = 4;
    public const int Depth = 8;
    public const int DepthResolve = 9;
    public const int Graded = 10;
    public const int Density = 11;
    public const int Count = 12;
}

/// <summary>A value for each <see cref="AttachmentSlot"/>, compared as a whole so that it can be a key.</summary>
[InlineArray(AttachmentSlot.Count)]
internal struct PerAttachment<T> : IEquatable<PerAttachment<T>>
    where T : IEquatable<T>
{
    [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats it.")]
    private T _first;

    public readonly bool Equals(PerAttachment<T> other) => ((ReadOnlySpan<T>)this).SequenceEqual(other);

    public override readonly bool Equals(object? obj) => obj is PerAttachment<T> other && Equals(other);

    public override readonly int GetHashCode()
    {
        var hash = new HashCode();
        foreach (var value in this)
        {
            hash.Add(value);
        }
        return hash.ToHashCode();
    }
}

/// <summary>A render pass over one layer, or over two with multiview.</summary>
internal struct PassDescription(VkRect2D area, int views)
{
    public PerAttachment<Attachment> Attachments;

    /// <summary>Whether the second subpass reads the last colour too.</summary>
    public bool LastColorIsInput;

    public readonly VkRect2D Area => area;

    public readonly int Views => views;

    /// <summary>One for each attachment, up to the last that is cleared.</summary>
    public readonly int ClearValues
    {
        get
        {
            int present = 0;
            int needed = 0;
            foreach (var attachment in Attachments)
            {
                if (attachment.Image is not { } image)
                    continue;
                present++;
                if (
                    attachment.Load == VkAttachmentLoadOp.Clear
                    || (attachment.Load == VkAttachmentLoadOp.Load && image.Aspect != VkImageAspectFlags.Color)
                )
                {
                    needed = present;
                }
            }

            return needed;
        }
    }
}
