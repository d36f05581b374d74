using System.Drawing;
using Oriel.Gpu;
using Oriel.Sensing;
using Vortice.Vulkan;

namespace Oriel.Displays;

/// <summary>
/// The textures of an offscreen layout. It describes their passes, and puts their pictures together again as a
/// compositor would.
/// </summary>
internal sealed class OffscreenTargets : IDisposable
{
    private readonly List<Pass> _passes = [];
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
        Hints = hints;
        var layout = options.Layout ?? (hints.SinglePass ? PassLayout.SinglePass : PassLayout.TwoPass);
        var plans = LayoutPlan.Of(layout, eyes, size, hints.RenderScale, device.HasMultiview);
        if (options.Spectator is not null)
        {
            plans.AddRange(
                LayoutPlan.Of(PassLayout.TwoPass, [Eye.External], size, hints.RenderScale, multiview: false)
            );
        }
        using var made = new ResourceTransaction(device.Gpu);
        foreach (
            var part in _splitMetres is null
                ? [PictureKind.Virtual]
                : (PictureKind[])[PictureKind.Far, PictureKind.Near]
        )
        {
            foreach (var plan in plans)
            {
                AddTexture(device, plan, part, hints.Srgb ? ImageFormat.Rgba8Srgb : ImageFormat.Rgba16Float);
            }
        }

        made.Keep();
    }

    /// <summary>Each finished view, and where it goes in its eye's picture.</summary>
    public IEnumerable<(ReadableView View, Eye Eye, Rectangle InPicture)> Tiles =>
        _passes.SelectMany(pass =>
            pass.Tiles.Select((tile, layer) => (Readable(pass, layer), tile.Eye, tile.InPicture))
        );

    private RenderSettings Hints { get; }

    public bool Suit(RenderSettings hints) => Hints.SharesTexturesWith(hints);

    /// <summary>The viewpoints are those of whole eyes, in the order of <see cref="Eye"/>.</summary>
    public void Describe(FrameDescription frame, ReadOnlySpan<Viewpoint> viewpoints, RectangleF viewport)
    {
        _viewport = viewport;
        foreach (var pass in _passes)
        {
            int cullingPass = pass.Tiles[0].Eye == Eye.External ? 1 : 0;
            frame.CullingPasses = Math.Max(frame.CullingPasses, cullingPass + 1);
            frame.RenderPasses.Add(
                new RenderPass(
                    pass.Texture,
                    View(pass, 0, viewpoints),
                    pass.Tiles.Length > 1 ? View(pass, 1, viewpoints) : null,
                    cullingPass
                )
            );
        }
    }

    /// <summary>
    /// One eye's picture, with the near part laid over the far unless one of them alone is asked for.
    /// </summary>
    public LinearPicture Compose(Eye eye, PictureKind kind)
    {
        LinearPicture? result = null;
        foreach (
            var part in _passes
                .Where(pass => kind is not (PictureKind.Near or PictureKind.Far) || pass.Part == kind)
                .GroupBy(pass => pass.Part)
        )
        {
            LinearPicture? layer = null;
            foreach (var pass in part)
            {
                int index = Array.FindIndex(pass.Tiles, tile => tile.Eye == eye);
                if (index < 0)
                    continue;
                var tile = Readable(pass, index).ReadLinear();
                var area = pass.Tiles[index].InPicture;
                if (area.Size == _size && (tile.Width, tile.Height) == (_size.Width, _size.Height))
                {
                    layer = tile;
                }
                else
                {
                    (layer ??= new LinearPicture(_size.Width, _size.Height)).Draw(tile, area, over: false);
                }
            }

            result?.Draw(layer!, new Rectangle(Point.Empty, _size), over: true);
            result ??= layer;
        }

        return result
            ?? throw new InvalidOperationException(
                "There are no near and far pictures. Set SplitMetres in the display's options."
            );
    }

    public void Dispose() => _passes.ForEach(pass => pass.Texture.Color.Dispose());

    private void AddTexture(GraphicsDevice device, TexturePlan plan, PictureKind part, ImageFormat format)
    {
        var columns = plan.Columns;
        int width = columns.Sum(tiles => tiles[0].Pixels.Width);
        int height = columns.Max(tiles => tiles[0].Pixels.Height);
        int left = 0;
        if (Math.Max(width, height) > Limits.PictureSidePixels)
        {
            throw new OrielException(
                $"A texture of {width}x{height} is past the limit of {Limits.PictureSidePixels} a side. Lower the size or the render scale."
            );
        }
        var texture = new DisplayTexture(new DeviceImage(device, format, width, height, columns[0].Length));
        foreach (var tiles in columns)
        {
            _passes.Add(new Pass(texture, tiles, new Rectangle(new Point(left, 0), tiles[0].Pixels), part));
            left += tiles[0].Pixels.Width;
        }
    }

    private ReadableView Readable(Pass pass, int layer) =>
        new(pass.Texture.Color.Gpu, VkImageLayout.ColorAttachmentOptimal, layer, ViewportOf(pass));

    private Rectangle ViewportOf(Pass pass) => LayoutPlan.Within(pass.Area, _viewport);

    private RenderView View(Pass pass, int layer, ReadOnlySpan<Viewpoint> viewpoints)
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

    private sealed record Pass(DisplayTexture Texture, Tile[] Tiles, Rectangle Area, PictureKind Part);
}
