using Vortice.Vulkan;

namespace Oriel.Gpu;

/// <summary>An image as a render pass uses it. The default is no attachment.</summary>
/// <param name="Image">The image, or null in an unused slot.</param>
/// <param name="FirstLayer">The array layer of the first view. A second view takes the next layer.</param>
/// <param name="Load">The load operation. A clear is always to zero.</param>
/// <param name="Store">The store operation.</param>
/// <param name="InitialLayout">The image's layout before the pass: Vulkan's <c>initialLayout</c>.</param>
/// <param name="FinalLayout">The layout that the pass leaves the image in: Vulkan's <c>finalLayout</c>.</param>
internal readonly record struct Attachment(
    GpuImage? Image,
    int FirstLayer,
    VkAttachmentLoadOp Load,
    VkAttachmentStoreOp Store,
    VkImageLayout InitialLayout,
    VkImageLayout FinalLayout
)
{
    /// <summary>An attachment that is cleared to zero and never stored, so it can stay in tile memory.</summary>
    public static Attachment Transient(GpuImage image) =>
        new(
            image,
            FirstLayer: 0,
            VkAttachmentLoadOp.Clear,
            VkAttachmentStoreOp.DontCare,
            InitialLayout: VkImageLayout.Undefined,
            FinalLayout: LayoutInPass(image)
        );

    /// <summary>An attachment that the pass overwrites entirely, and leaves for shaders to sample.</summary>
    public static Attachment ForSampling(GpuImage image, int firstLayer = 0) =>
        new(
            image,
            firstLayer,
            VkAttachmentLoadOp.DontCare,
            VkAttachmentStoreOp.Store,
            InitialLayout: VkImageLayout.Undefined,
            FinalLayout: VkImageLayout.ShaderReadOnlyOptimal
        );

    /// <summary>
    /// A display's image, which arrives and is left in its attachment layout. The pass overwrites the render area, and
    /// preserves what is outside it.
    /// </summary>
    public static Attachment Borrowed(GpuImage image, int firstLayer) =>
        new(
            image,
            firstLayer,
            VkAttachmentLoadOp.DontCare,
            VkAttachmentStoreOp.Store,
            InitialLayout: LayoutInPass(image),
            FinalLayout: LayoutInPass(image)
        );

    /// <summary>A fragment density map, for foveated rendering. The pass only reads it.</summary>
    public static Attachment DensityMap(GpuImage image, int firstLayer) =>
        new(
            image,
            firstLayer,
            VkAttachmentLoadOp.Load,
            VkAttachmentStoreOp.DontCare,
            InitialLayout: VkImageLayout.FragmentDensityMapOptimalEXT,
            FinalLayout: VkImageLayout.FragmentDensityMapOptimalEXT
        );

    /// <summary>Returns the optimal attachment layout for a colour or a depth image.</summary>
    public static VkImageLayout LayoutInPass(GpuImage image) =>
        image.Aspect == VkImageAspectFlags.Color
            ? VkImageLayout.ColorAttachmentOptimal
            : VkImageLayout.DepthStencilAttachmentOptimal;
}
