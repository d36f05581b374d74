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
internal readonly record struct EyeJob(int PassIndex, RenderPass Pass, int FirstView, int Views, RenderPath Path, Rectangle Area, bool Effects, bool WritesDepth)
{
    public bool IsDirect => Path == RenderPath.Direct;

    public RenderView this[int slot] => Pass[FirstView + slot];

    public static VkRect2D ToVulkan(Rectangle area) => new(area.X, area.Y, (uint)area.Width, (uint)area.Height);

    /// <summary>Decides how a render pass reaches its texture: directly, unless something stands in the way.</summary>
    public static void Route(FramePlan plan, int index, GpuAdapter adapter, List<EyeJob> jobs)
    {
        var pass = plan.Description.RenderPasses[index];
        var settings = plan.Settings;
        bool effects = settings.DebugView == DebugView.Edges
            || (settings.DebugView == DebugView.None && (plan.Scene.Settings.Edges || plan.CullingPass(pass.CullingPass).HasGlass));
        bool multisampled = settings.Samples > 1, writesDepth = pass.Texture.Depth is not null && (!multisampled || adapter.HasDepthResolve);
        bool rescales = pass.Texture.LockedSize && settings.RenderScale != 1;
        int views = adapter.HasMultiview ? pass.ViewCount : 1;
        for (int first = 0; first < pass.ViewCount; first += views)
        {
            RenderView view = pass[first], last = pass[first + views - 1];
            bool misresolves = multisampled && view.Layer > 0 && (!adapter.ResolvesColorToAnyLayer || (writesDepth && !adapter.ResolvesDepthToAnyLayer));
            var path = effects ? RenderPath.ScreenEffect
                : last.Layer != view.Layer + views - 1 ? RenderPath.LayoutMismatch
                : last.Viewport != view.Viewport ? RenderPath.PartialViewport
                : rescales ? RenderPath.LockedSize
                : pass.Texture.WriteOnly && settings.ReadBack ? RenderPath.WriteOnlyReadBack
                : misresolves ? RenderPath.DriverFault
                : RenderPath.Direct;

            var size = new SizeF(Math.Max(view.Viewport.Width, last.Viewport.Width), Math.Max(view.Viewport.Height, last.Viewport.Height)) * (rescales ? settings.RenderScale : 1);
            var area = path == RenderPath.Direct ? view.Viewport : new Rectangle(Point.Empty, Size.Ceiling(size - new SizeF(0.01f, 0.01f)));
            jobs.Add(new EyeJob(index, pass, first, views, path, area, effects, writesDepth));
        }
    }
}
