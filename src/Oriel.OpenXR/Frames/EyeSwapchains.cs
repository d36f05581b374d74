using System.Drawing;
using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>
/// The swapchains of all views. With multiview, each pair of eyes has one swapchain with two array layers. Otherwise
/// each view has its own.
/// </summary>
internal sealed unsafe class EyeSwapchains : IDisposable
{
    // Any views after these are the insets of quad views.
    private const int FullFieldViews = 2;

    // The colour formats, best first. The 8-bit linear ones are correct too, but dark gradients band in them.
    private static readonly ImageFormat[] PreferredFormats =
    [
        ImageFormat.Rgba8Srgb,
        ImageFormat.Bgra8Srgb,
        ImageFormat.Rgba16Float,
        ImageFormat.Rgba8Linear,
        ImageFormat.Bgra8Linear,
    ];

    private readonly List<Swapchain> _swapchains = [];
    private readonly List<Target> _targets = [];
    private readonly RenderSettings _hints;

    public EyeSwapchains(Session session, RenderSettings hints, FoveationProfile? foveation, bool withDepth)
    {
        _hints = hints;
        ViewsPerPass = hints.SinglePass && session.Device.HasMultiview ? 2 : 1;
        var format = ChooseColorFormat(OfferedFormats(session), hints.Srgb);
        try
        {
            for (int firstView = 0; firstView < session.Views.Length; firstView += ViewsPerPass)
            {
                var size = SizeFor(session.Views[firstView..(firstView + ViewsPerPass)], hints.RenderScale);

                // An inset is there to be sharp, so it is never foveated.
                var profile = firstView < FullFieldViews ? foveation : null;
                var color = Own(new Swapchain(session, format, size, ViewsPerPass, profile));
                var depth = withDepth
                    ? Own(new Swapchain(session, ImageFormat.Depth32Stencil8, size, ViewsPerPass))
                    : null;
                _targets.Add(new Target(color, depth));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The number of views that share a swapchain and a render pass: 2 with multiview, or 1.</summary>
    public int ViewsPerPass { get; }

    /// <summary>Returns the runtime's swapchain formats. Those that Oriel does not know are unnamed values.</summary>
    public static ImageFormat[] OfferedFormats(Session session)
    {
        long[] vulkanFormats = XrCalls.Enumerate<long>("xrEnumerateSwapchainFormats", (capacity, count, items) =>
            session.Api.xrEnumerateSwapchainFormats(session.Handle, capacity, count, items)
        );
        return Array.ConvertAll(vulkanFormats, format => (ImageFormat)format);
    }

    /// <summary>Whether these swapchains also serve other settings.</summary>
    public bool IsCompatibleWith(RenderSettings hints) => _hints.SharesTexturesWith(hints);

    public void Acquire()
    {
        foreach (var target in _targets)
        {
            int colorIndex = target.Color.Acquire();
            int depthIndex = target.Depth?.Acquire() ?? 0;
            target.Current = target.Textures[colorIndex, depthIndex];
        }
    }

    public void Release()
    {
        foreach (var swapchain in _swapchains)
        {
            swapchain.Release();
        }
    }

    /// <summary>Returns the acquired images that a view is drawn into.</summary>
    public DisplayTexture TextureOf(int view) => _targets[view / ViewsPerPass].Current;

    /// <summary>Returns the pixels of a view's texture that the app's viewport covers.</summary>
    public Rectangle AreaOf(int view, RectangleF viewport)
    {
        var image = TextureOf(view).Color;
        return LayoutPlan.Within(new Rectangle(0, 0, image.Width, image.Height), viewport);
    }

    /// <summary>Returns where a view's colour or depth is, for a composition layer.</summary>
    public XrSwapchainSubImage SubImageOf(int view, RectangleF viewport, bool depth)
    {
        var target = _targets[view / ViewsPerPass];
        var area = AreaOf(view, viewport);
        return new XrSwapchainSubImage
        {
            swapchain = (depth ? target.Depth! : target.Color).Handle,
            imageRect = new XrRect2Di
            {
                offset = new XrOffset2Di { x = area.X, y = area.Y },
                extent = new XrExtent2Di { width = area.Width, height = area.Height },
            },
            imageArrayIndex = (uint)(view % ViewsPerPass),
        };
    }

    public void Dispose()
    {
        foreach (var swapchain in _swapchains)
        {
            swapchain.Dispose();
        }
    }

    private static ImageFormat ChooseColorFormat(ImageFormat[] offered, bool wantsSrgb)
    {
        if (!wantsSrgb && offered.Contains(ImageFormat.Rgba16Float))
            return ImageFormat.Rgba16Float;

        foreach (var format in PreferredFormats)
        {
            if (offered.Contains(format))
                return format;
        }

        throw new OrielException("The OpenXR runtime offers no colour format that Oriel draws to.");
    }

    /// <summary>Returns a size that holds each of the views at the render scale, within the runtime's limits.</summary>
    private static Size SizeFor(XrViewConfigurationView[] views, float renderScale)
    {
        int width = views.Max(view => Scaled(view.recommendedImageRectWidth, view.maxImageRectWidth));
        int height = views.Max(view => Scaled(view.recommendedImageRectHeight, view.maxImageRectHeight));
        return new Size(width, height);

        int Scaled(uint recommended, uint max) => Math.Clamp((int)(recommended * renderScale), 1, (int)max);
    }

    private Swapchain Own(Swapchain swapchain)
    {
        _swapchains.Add(swapchain);
        return swapchain;
    }

    /// <summary>
    /// The colour and depth swapchains of one render pass. Their image indices need not advance in step, so there is a
    /// texture for every pair of indices, and a frame allocates none.
    /// </summary>
    private sealed class Target
    {
        public Target(Swapchain color, Swapchain? depth)
        {
            Color = color;
            Depth = depth;
            Textures = new DisplayTexture[color.Images.Length, depth?.Images.Length ?? 1];
            for (int colorIndex = 0; colorIndex < Textures.GetLength(0); colorIndex++)
            {
                for (int depthIndex = 0; depthIndex < Textures.GetLength(1); depthIndex++)
                {
                    Textures[colorIndex, depthIndex] = new DisplayTexture(
                        color.Images[colorIndex],
                        depth?.Images[depthIndex]
                    )
                    {
                        WriteOnly = true,
                        DensityMap = color.DensityMaps.ElementAtOrDefault(colorIndex),
                    };
                }
            }

            Current = Textures[0, 0];
        }

        public Swapchain Color { get; }

        public Swapchain? Depth { get; }

        public DisplayTexture[,] Textures { get; }

        public DisplayTexture Current { get; set; }
    }
}
