using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>A rectangle of an eye's image that is drawn as one view. It is unrelated to a GPU's tiles.</summary>
/// <param name="Eye">The eye whose image it belongs to.</param>
/// <param name="InPicture">Where it goes in that image, in pixels.</param>
/// <param name="Pixels">The resolution at which it is drawn.</param>
internal readonly record struct Tile(Eye Eye, Rectangle InPicture, Size Pixels);

/// <summary>The tiles that one texture holds.</summary>
/// <param name="Columns">
/// The render passes, which lie side by side in the texture. Each has one tile for each array layer.
/// </param>
internal sealed record TexturePlan(Tile[][] Columns);

/// <summary>Divides the eyes' images into tiles and textures, as a <see cref="PassLayout"/> says.</summary>
internal static class LayoutPlan
{
    // The pixel density of a foveated layout's whole field, relative to its centre, along each side.
    private const float PeripheryDensity = 0.5f;

    // A scaled side that falls short of a whole number by less than this, through rounding, is not truncated.
    private const float RoundingSlackPixels = 0.01f;

    /// <summary>Returns the textures of a layout. In the composited image, a later tile covers earlier ones.</summary>
    public static List<TexturePlan> Of(PassLayout layout, Eye[] eyes, Size size, float scale, bool multiview)
    {
        var whole = Tiles(_ => new Rectangle(Point.Empty, size), scale);
        var inner = Tiles(eye => InnerArea(eye, size), scale);
        var outer = Tiles(eye => OuterArea(eye, size), scale);
        var periphery = Tiles(_ => new Rectangle(Point.Empty, size), scale * PeripheryDensity);
        var centre = Tiles(_ => CentreArea(size), scale);

        return layout switch
        {
            PassLayout.SinglePass => Layered(whole),
            PassLayout.TwoPass => OneTexturePerEye(whole),
            PassLayout.Quad => [.. OneTexturePerEye(inner), .. OneTexturePerEye(outer)],
            PassLayout.SinglePassWide => [.. Layered(inner), .. OneTexturePerEye(outer)],
            PassLayout.Foveated => [.. Layered(periphery), .. Layered(centre)],
            PassLayout.FoveatedPacked => Layered(periphery, centre),
            _ => throw new ArgumentOutOfRangeException(nameof(layout)),
        };

        // One tile for each eye. An image that is under three pixels wide has no outer tiles.
        Tile[] Tiles(Func<Eye, Rectangle> areaOf, float tileScale) =>
            eyes.Select(eye => new Tile(eye, areaOf(eye), Scaled(areaOf(eye).Size, tileScale)))
                .Where(tile => tile.InPicture.Width > 0)
                .ToArray();

        // One texture with a layer for each eye, if the device can draw to that.
        List<TexturePlan> Layered(params Tile[][] columns) =>
            multiview ? [new TexturePlan(columns)] : OneTexturePerEye(columns);
    }

    /// <summary>
    /// Returns the pixels of an area that a viewport in fractions covers. The result is at least one pixel.
    /// </summary>
    public static Rectangle Within(Rectangle area, RectangleF viewport)
    {
        int left = Math.Min((int)MathF.Round(viewport.Left * area.Width), area.Width - 1);
        int top = Math.Min((int)MathF.Round(viewport.Top * area.Height), area.Height - 1);
        int right = Math.Clamp((int)MathF.Round(viewport.Right * area.Width), left + 1, area.Width);
        int bottom = Math.Clamp((int)MathF.Round(viewport.Bottom * area.Height), top + 1, area.Height);
        return Rectangle.FromLTRB(area.X + left, area.Y + top, area.X + right, area.Y + bottom);
    }

    /// <summary>Scales a size, rounding down, to at least one pixel.</summary>
    public static Size Scaled(Size size, float scale) => new(Scaled(size.Width, scale), Scaled(size.Height, scale));

    private static int Scaled(int pixels, float scale) => Math.Max(1, (int)(pixels * scale + RoundingSlackPixels));

    private static List<TexturePlan> OneTexturePerEye(params Tile[][] columns)
    {
        List<TexturePlan> textures = [];
        for (int eye = 0; eye < columns[0].Length; eye++)
        {
            var columnsOfEye = Array.ConvertAll(columns, column => new[] { column[eye] });
            textures.Add(new TexturePlan(columnsOfEye));
        }

        return textures;
    }

    /// <summary>The third of an eye's image that is farthest from the nose.</summary>
    private static Rectangle OuterArea(Eye eye, Size size)
    {
        int width = size.Width / 3;
        return new Rectangle(eye == Eye.Right ? size.Width - width : 0, 0, width, size.Height);
    }

    /// <summary>The two thirds of an eye's image that are nearest to the nose.</summary>
    private static Rectangle InnerArea(Eye eye, Size size)
    {
        int outerWidth = OuterArea(eye, size).Width;
        return new Rectangle(eye == Eye.Right ? 0 : outerWidth, 0, size.Width - outerWidth, size.Height);
    }

    /// <summary>The middle half of an image along each side.</summary>
    private static Rectangle CentreArea(Size size) =>
        new(size.Width / 4, size.Height / 4, Math.Max(1, size.Width / 2), Math.Max(1, size.Height / 2));
}
