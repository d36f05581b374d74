using System.Drawing;
using Oriel.Sensing;

namespace Oriel.Displays;

/// <summary>A part of an eye's picture, and the number of pixels that it is drawn with.</summary>
internal readonly record struct Tile(Eye Eye, Rectangle InPicture, Size Pixels);

/// <summary>
/// A texture's worth of tiles: a column for each render pass, side by side, and in each column a tile for each layer.
/// </summary>
internal sealed record TexturePlan(Tile[][] Columns);

/// <summary>
/// Divides the eyes' pictures into tiles and textures. A tile that comes later covers those before it.
/// </summary>
internal static class LayoutPlan
{
    public static List<TexturePlan> Of(PassLayout layout, Eye[] eyes, Size size, float scale, bool multiview)
    {
        var whole = new Rectangle(Point.Empty, size);
        var middle = new Rectangle(
            size.Width / 4,
            size.Height / 4,
            Math.Max(1, size.Width / 2),
            Math.Max(1, size.Height / 2)
        );
        int outerWidth = size.Width / 3;

        Tile[] Tiles(Func<Eye, Rectangle> area, float density = 1) =>
            [
                .. eyes.Select(eye => new Tile(eye, area(eye), Scaled(area(eye).Size, scale * density)))
                    .Where(tile => tile.InPicture.Width > 0),
            ];
        IEnumerable<TexturePlan> Apart(params Tile[][] columns) =>
            columns[0].Select((_, layer) => new TexturePlan([.. columns.Select(column => (Tile[])[column[layer]])]));
        IEnumerable<TexturePlan> Together(params Tile[][] columns) =>
            multiview ? [new TexturePlan(columns)] : Apart(columns);

        var inner = Tiles(eye => new Rectangle(
            eye == Eye.Right ? 0 : outerWidth,
            0,
            size.Width - outerWidth,
            size.Height
        ));
        var outer = Tiles(eye => new Rectangle(
            eye == Eye.Right ? size.Width - outerWidth : 0,
            0,
            outerWidth,
            size.Height
        ));
        return layout switch
        {
            PassLayout.SinglePass => [.. Together(Tiles(_ => whole))],
            PassLayout.TwoPass => [.. Apart(Tiles(_ => whole))],
            PassLayout.Quad => [.. Apart(inner), .. Apart(outer)],
            PassLayout.SinglePassWide => [.. Together(inner), .. Apart(outer)],
            PassLayout.Foveated => [.. Together(Tiles(_ => whole, 0.5f)), .. Together(Tiles(_ => middle))],
            PassLayout.FoveatedPacked => [.. Together(Tiles(_ => whole, 0.5f), Tiles(_ => middle))],
            _ => throw new ArgumentOutOfRangeException(nameof(layout)),
        };
    }

    /// <summary>The pixels that an app's viewport hint leaves of an area.</summary>
    public static Rectangle Within(Rectangle area, RectangleF viewport)
    {
        int left = Math.Min((int)MathF.Round(viewport.Left * area.Width), area.Width - 1);
        int top = Math.Min((int)MathF.Round(viewport.Top * area.Height), area.Height - 1);
        int right = Math.Clamp((int)MathF.Round(viewport.Right * area.Width), left + 1, area.Width);
        int bottom = Math.Clamp((int)MathF.Round(viewport.Bottom * area.Height), top + 1, area.Height);
        return Rectangle.FromLTRB(area.X + left, area.Y + top, area.X + right, area.Y + bottom);
    }

    public static Size Scaled(Size size, float scale) =>
        new(Math.Max(1, (int)(size.Width * scale + 0.01f)), Math.Max(1, (int)(size.Height * scale + 0.01f)));
}
