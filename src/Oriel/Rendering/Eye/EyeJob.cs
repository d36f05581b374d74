using System.Drawing;
using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// One eye pass: a provider's render pass, or one view of it where the driver has no working multiview. It draws
/// <paramref name="Views"/> views from <paramref name="FirstView"/> on into <paramref name="Area"/> of its target.
/// </summary>
internal readonly record struct EyeJob(
    int PassIndex,
    RenderPass Pass,
    int FirstView,
    int Views,
    RenderPath Path,
    Rectangle Area,
    bool Effects,
    bool WritesDepth
)
{
    public bool IsDirect => Path == RenderPath.Direct;

    /// <summary>Never <see cref="GradingPlace.Auto"/>.</summary>
    public GradingPlace Grading { get; init; }

    /// <summary>
    /// Whether late grading needs an attachment beside the light: for each sample's grade, or for additive light.
    /// </summary>
    public bool HasSide { get; init; }

    /// <summary>Whether a depth prepass and the shadow mask come before it.</summary>
    public bool HasPrepass { get; init; }

    public bool HasCustomDepth { get; init; }

    /// <summary>The traits of all its blended draws together.</summary>
    public SurfaceFeatures Blended { get; init; }

    /// <summary>Whether it shows one of the frame's images in place of the scene.</summary>
    public bool ShowsAnImage { get; init; }

    /// <summary>
    /// A map is laid out for the texture alone, and a pass that compares depth with an earlier one must shade where
    /// that did.
    /// </summary>
    public GpuImage? DensityMap => IsDirect && !HasPrepass && !HasCustomDepth ? Pass.Texture.DensityMap : null;

    public int SideSlot => Effects ? 3 : 1;

    /// <summary>
    /// What a blended draw writes: not the geometry that edge detection reads, nor which grade the sample takes.
    /// </summary>
    public int BlendedWriteMask => Effects ? 0x7F0F : 0x7F;

    public RenderView this[int slot] => Pass[FirstView + slot];

    public static VkRect2D ToVulkan(Rectangle area) => new(area.X, area.Y, (uint)area.Width, (uint)area.Height);

    /// <summary>Decides how a render pass reaches its texture: directly, unless something stands in the way.</summary>
    public static void Route(FramePlan plan, int index, SurfaceFeatures blended, GpuAdapter adapter, List<EyeJob> jobs)
    {
        var pass = plan.Description.RenderPasses[index];
        var settings = plan.Settings;
        bool effects =
            settings.DebugView == DebugView.Edges
            || (
                settings.DebugView == DebugView.None
                && (plan.Scene.Settings.Edges || (blended & SurfaceFeatures.Glass) != 0)
            );
        bool multisampled = settings.Samples > 1;
        bool writesDepth = pass.Texture.Depth is not null && (!multisampled || adapter.HasDepthResolve);
        bool rescales = pass.Texture.LockedSize && settings.RenderScale != 1;
        var grading =
            settings.DebugView != DebugView.None ? GradingPlace.Forward
            : settings.Grading != GradingPlace.Auto ? settings.Grading
            : blended == SurfaceFeatures.None ? GradingPlace.Forward
            : GradingPlace.Subpass;
        bool hasSide =
            grading != GradingPlace.Forward
            && (plan.Grades.Grades.Length > 1 || (blended & SurfaceFeatures.Additive) != 0);
        var show = settings.DebugView;
        bool hasPrepass =
            show == DebugView.ShadowMask
            || (settings.Shadows == ShadowMode.Mask && (plan.Lighting.Features & LightingFeatures.Shadows) != 0);
        int views = adapter.HasMultiview ? pass.ViewCount : 1;
        for (int first = 0; first < pass.ViewCount; first += views)
        {
            RenderView view = pass[first];
            RenderView last = pass[first + views - 1];
            bool misresolves =
                multisampled
                && view.Layer > 0
                && (!adapter.ResolvesColorToAnyLayer || (writesDepth && !adapter.ResolvesDepthToAnyLayer));
            var path =
                effects ? RenderPath.ScreenEffect
                : last.Layer != view.Layer + views - 1 ? RenderPath.LayoutMismatch
                : last.Viewport != view.Viewport ? RenderPath.PartialViewport
                : rescales ? RenderPath.LockedSize
                : pass.Texture.WriteOnly && settings.ReadBack ? RenderPath.WriteOnlyReadBack
                : hasPrepass && writesDepth && !multisampled ? RenderPath.DepthIsRead
                : misresolves ? RenderPath.DriverFault
                : RenderPath.Direct;

            var size =
                new SizeF(
                    Math.Max(view.Viewport.Width, last.Viewport.Width),
                    Math.Max(view.Viewport.Height, last.Viewport.Height)
                ) * (rescales ? settings.RenderScale : 1);
            var area =
                path == RenderPath.Direct
                    ? view.Viewport
                    : new Rectangle(Point.Empty, Size.Ceiling(size - new SizeF(0.01f, 0.01f)));
            jobs.Add(
                new EyeJob(index, pass, first, views, path, area, effects, writesDepth)
                {
                    Blended = blended,
                    Grading = grading,
                    HasSide = hasSide,
                    HasPrepass = hasPrepass,
                    HasCustomDepth = show == DebugView.CustomDepth || (blended & SurfaceFeatures.CustomDepth) != 0,
                    ShowsAnImage =
                        show
                            is DebugView.EnvironmentDepth
                                or DebugView.PortalMask
                                or DebugView.ShadowMask
                                or DebugView.CustomDepth,
                }
            );
        }
    }
}
