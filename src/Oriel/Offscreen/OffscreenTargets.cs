using System.Drawing;
using Oriel.Gpu;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Displays;

/// <summary>
/// The render targets of an offscreen layout. It lists their render passes for each frame, and composites their tiles
/// back into whole images, as a headset's compositor would.
/// </summary>
internal sealed class OffscreenTargets : IDisposable
{
    private const int EyesCullingPass = 0;
    private const int SpectatorCullingPass = 1;

    private readonly List<Pass> _passes = [];
    private readonly RenderSettings _hints;
    private readonly Size _size;
    private readonly float? _splitMetres;
    private RectangleF _viewport;

    public OffscreenTargets(
        GraphicsDevice device,
        OffscreenOptions options,
        Size size,
        Eye[] eyes,
        RenderSettings hints
    )
    {
        _size = size;
        _splitMetres = options.SplitMetres;
        _hints = hints;

        var layout = options.Layout ?? (hints.SinglePass ? PassLayout.SinglePass : PassLayout.TwoPass);
        var plans = LayoutPlan.Of(layout, eyes, size, hints.RenderScale, device.HasMultiview);
        if (options.Spectator is not null)
        {
            plans.AddRange(
                LayoutPlan.Of(PassLayout.TwoPass, [Eye.External], size, hints.RenderScale, multiview: false)
            );
        }

        // A split has all the textures twice. The far part comes first, since the near part is composited over it.
        PictureKind[] parts = _splitMetres is null ? [PictureKind.Virtual] : [PictureKind.Far, PictureKind.Near];
        var format = hints.Srgb ? ImageFormat.Rgba8Srgb : ImageFormat.Rgba16Float;

        using var transaction = new ResourceTransaction(device.Gpu);
        foreach (var part in parts)
        {
            foreach (var plan in plans)
            {
                AddTexture(device, plan, part, format);
            }
        }

        transaction.Commit();
    }

    /// <summary>Each finished view, and where it goes in its eye's picture.</summary>
    public IEnumerable<(ReadableView RenderViewOf, Eye Eye, Rectangle InPicture)> Tiles =>
        _passes.SelectMany(pass =>
            pass.Tiles.Select((tile, layer) => (ReadableViewOf(pass, layer), tile.Eye, tile.InPicture))
        );

    /// <summary>Whether these textures also serve other settings.</summary>
    public bool IsCompatibleWith(RenderSettings hints) => _hints.SharesTexturesWith(hints);

    /// <summary>Adds the layout's render passes to a frame.</summary>
    /// <param name="frame">The frame that is being described.</param>
    /// <param name="viewpoints">The viewpoint of each whole image, indexed by <see cref="Eye"/>.</param>
    /// <param name="viewport">The app's <see cref="RenderSettings.Viewport"/>.</param>
    public void AddRenderPasses(FrameDescription frame, ReadOnlySpan<Viewpoint> viewpoints, RectangleF viewport)
    {
        _viewport = viewport;
        foreach (var pass in _passes)
        {
            int cullingPass = pass.Tiles[0].Eye == Eye.External ? SpectatorCullingPass : EyesCullingPass;
            frame.CullingPasses = Math.Max(frame.CullingPasses, cullingPass + 1);

            var first = RenderViewOf(pass, layer: 0, viewpoints);
            RenderView? second = pass.Tiles.Length > 1 ? RenderViewOf(pass, layer: 1, viewpoints) : null;
            frame.RenderPasses.Add(new RenderPass(pass.Texture, first, second, cullingPass));
        }
    }

    /// <summary>
    /// Reads back one eye's virtual image. With a split, the near part is composited over the far part, unless
    /// <paramref name="kind"/> asks for only one of them.
    /// </summary>
    public LinearPicture Compose(Eye eye, PictureKind kind)
    {
        bool wantsOnePart = kind is PictureKind.Near or PictureKind.Far;
        if (wantsOnePart && _splitMetres is null)
        {
            throw new InvalidOperationException(
                "There are no near and far pictures. Set SplitMetres in the display's options."
            );
        }

        if (wantsOnePart)
            return ComposePart(eye, kind);
        if (_splitMetres is null)
            return ComposePart(eye, PictureKind.Virtual);

        var image = ComposePart(eye, PictureKind.Far);
        image.Draw(ComposePart(eye, PictureKind.Near), new Rectangle(Point.Empty, _size), over: true);
        return image;
    }

    public void Dispose()
    {
        foreach (var pass in _passes)
        {
            pass.Texture.Color.Dispose();
        }
    }

    /// <summary>Reads back an eye's tiles of one part, and puts each in its place in the whole image.</summary>
    private LinearPicture ComposePart(Eye eye, PictureKind part)
    {
        LinearPicture? image = null;
        foreach (var pass in _passes)
        {
            int layer = Array.FindIndex(pass.Tiles, tile => tile.Eye == eye);
            if (pass.Part != part || layer < 0)
                continue;

            var pixels = ReadableViewOf(pass, layer).ReadLinear();
            var area = pass.Tiles[layer].InPicture;
            bool isWholeImage = area.Size == _size && pixels.Width == _size.Width && pixels.Height == _size.Height;
            if (isWholeImage)
            {
                image = pixels;
            }
            else
            {
                image ??= new LinearPicture(_size.Width, _size.Height);
                image.Draw(pixels, area, over: false);
            }
        }

        // Every layout gives each eye at least one tile.
        return image!;
    }

    private void AddTexture(GraphicsDevice device, TexturePlan plan, PictureKind part, ImageFormat format)
    {
        var columns = plan.Columns;
        int width = columns.Sum(tiles => tiles[0].Pixels.Width);
        int height = columns.Max(tiles => tiles[0].Pixels.Height);
        if (Math.Max(width, height) > Limits.PictureSidePixels)
        {
            throw new OrielException(
                $"A texture of {width}x{height} is past the limit of {Limits.PictureSidePixels} a side. "
                    + "Lower the size or the render scale."
            );
        }

        var texture = new DisplayTexture(new DeviceImage(device, format, width, height, layers: columns[0].Length));
        int left = 0;
        foreach (var tiles in columns)
        {
            _passes.Add(new Pass(texture, tiles, new Rectangle(new Point(left, 0), tiles[0].Pixels), part));
            left += tiles[0].Pixels.Width;
        }
    }

    private ReadableView ReadableViewOf(Pass pass, int layer) =>
        new(pass.Texture.Color.Gpu, VkImageLayout.ColorAttachmentOptimal, layer, ViewportOf(pass));

    private Rectangle ViewportOf(Pass pass) => LayoutPlan.Within(pass.Area, _viewport);

    private RenderView RenderViewOf(Pass pass, int layer, ReadOnlySpan<Viewpoint> viewpoints)
    {
        var (eye, area, _) = pass.Tiles[layer];
        var whole = viewpoints[(int)eye];
        float width = _size.Width;
        float height = _size.Height;
        var field =
            area.Size == _size
                ? whole.Field
                : whole.Field.Crop(area.Left / width, area.Top / height, area.Right / width, area.Bottom / height);

        return new RenderView(eye, whole with { Field = field }, ViewportOf(pass), layer)
        {
            NearMetres = pass.Part == PictureKind.Far ? _splitMetres : null,
            FarMetres = pass.Part == PictureKind.Near ? _splitMetres : null,
            OmitsBackground = pass.Part == PictureKind.Near,
        };
    }

    /// <summary>
    /// One render pass: its texture, a tile for each layer, its area of the texture, and its part of a split.
    /// </summary>
    private sealed record Pass(DisplayTexture Texture, Tile[] Tiles, Rectangle Area, PictureKind Part);
}
