using System.Drawing;
using Oriel.Displays;

namespace Oriel.OpenXR;

/// <summary>
/// The swapchains of all views: an array for each pair of eyes, or one for each view where they are not drawn together.
/// </summary>
internal sealed unsafe class EyeSwapchains : IDisposable
{
    // Runtimes read 8-bit linear formats rightly too, but dark gradients band in them, so they come last.
    private static readonly ImageFormat[] SrgbFirst =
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
        var offered = Formats(session);
        var format = SrgbFirst
            .OrderBy(candidate => !hints.Srgb && candidate != ImageFormat.Rgba16Float)
            .FirstOrDefault(offered.Contains);
        if (format == default)
            throw new OrielException("The OpenXR runtime offers no colour format that Oriel draws to.");
        try
        {
            foreach (var views in session.Views.Chunk(ViewsPerPass))
            {
                var size = new Size(
                    views.Max(view => Scaled(view.recommendedImageRectWidth, view.maxImageRectWidth)),
                    views.Max(view => Scaled(view.recommendedImageRectHeight, view.maxImageRectHeight))
                );

                // Views after the first two are insets, whose whole point is to be sharp.
                var color = Own(
                    new Swapchain(
                        session,
                        format,
                        size,
                        ViewsPerPass,
                        _targets.Count * ViewsPerPass < 2 ? foveation : null
                    )
                );
                _targets.Add(
                    new Target(
                        color,
                        withDepth ? Own(new Swapchain(session, ImageFormat.Depth32Stencil8, size, ViewsPerPass)) : null
                    )
                );
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        int Scaled(uint recommended, uint max) => Math.Clamp((int)(recommended * hints.RenderScale), 1, (int)max);
    }

    public int ViewsPerPass { get; }

    public static ImageFormat[] Formats(Session session) =>
        Array.ConvertAll(
            XrCalls.List<long>("xrEnumerateSwapchainFormats", (capacity, count, items) =>
                session.Call.xrEnumerateSwapchainFormats(session.Handle, capacity, count, items)
            ),
            format => (ImageFormat)format
        );

    public bool Suit(RenderSettings hints) => _hints.SharesTexturesWith(hints);

    public void Acquire()
    {
        foreach (var target in _targets)
        {
            target.Current = target.Textures[target.Color.Acquire(), target.Depth?.Acquire() ?? 0];
        }
    }

    public void Release()
    {
        foreach (var swapchain in _swapchains)
        {
            swapchain.Release();
        }
    }

    public DisplayTexture TextureOf(int view) => _targets[view / ViewsPerPass].Current;

    public Rectangle AreaOf(int view, RectangleF viewport) =>
        LayoutPlan.Within(new Rectangle(0, 0, TextureOf(view).Color.Width, TextureOf(view).Color.Height), viewport);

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

    public void Dispose() => _swapchains.ForEach(swapchain => swapchain.Dispose());

    private Swapchain Own(Swapchain swapchain)
    {
        _swapchains.Add(swapchain);
        return swapchain;
    }

    /// <summary>The two rings need not turn in step, so there is a texture for every pairing of their images.</summary>
    private sealed class Target
    {
        public Target(Swapchain color, Swapchain? depth)
        {
            Color = color;
            Depth = depth;
            Textures = new DisplayTexture[color.Images.Length, depth?.Images.Length ?? 1];
            for (int i = 0; i < Textures.GetLength(0); i++)
            {
                for (int j = 0; j < Textures.GetLength(1); j++)
                {
                    Textures[i, j] = new DisplayTexture(color.Images[i], depth?.Images[j])
                    {
                        WriteOnly = true,
                        DensityMap = color.DensityMaps.ElementAtOrDefault(i),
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
