using System.Drawing;

namespace Oriel.Displays;

/// <summary>A picture in linear light with premultiplied alpha, as a compositor holds it.</summary>
internal sealed class LinearPicture(int width, int height)
{
    public int Width => width;

    public int Height => height;

    public Vector4[] Pixels { get; } = new Vector4[width * height];

    private static LinearPicture Of(Picture picture)
    {
        var linear = new LinearPicture(picture.Width, picture.Height);
        for (int y = 0; y < picture.Height; y++)
        {
            for (int x = 0; x < picture.Width; x++)
            {
                linear.Pixels[y * picture.Width + x] = Premultiplied(picture.GetLinear(x, y));
            }
        }

        return linear;
    }

    /// <summary>
    /// Stretches another picture over part of this one. It replaces what is there, or is laid over it.
    /// </summary>
    public void Draw(LinearPicture source, Rectangle area, bool over)
    {
        var step = new Vector2((float)source.Width / area.Width, (float)source.Height / area.Height);
        bool sameSize = step == Vector2.One;
        for (int y = 0; y < area.Height; y++)
        {
            var row = Pixels.AsSpan((area.Y + y) * width + area.X, area.Width);
            for (int x = 0; x < row.Length; x++)
            {
                var pixel = sameSize
                    ? source.Pixels[y * source.Width + x]
                    : source.Filtered(new Vector2(x + 0.5f, y + 0.5f) * step, step);
                row[x] = over ? pixel + row[x] * (1 - pixel.W) : pixel;
            }
        }
    }

    public Picture ToPicture()
    {
        var picture = new Picture(width, height);
        CopyTo(picture, left: 0);
        return picture;
    }

    /// <summary>It is laid over <paramref name="under"/>, which is stretched to fit.</summary>
    public void CopyTo(Picture picture, int left, Picture? under = null)
    {
        if (under is not null && (under.Width, under.Height) != (width, height))
        {
            var composite = new LinearPicture(width, height);
            var whole = new Rectangle(0, 0, width, height);
            composite.Draw(Of(under), whole, over: false);
            composite.Draw(this, whole, over: true);
            composite.CopyTo(picture, left);
            return;
        }

        for (int y = 0; y < height; y++)
        {
            under?.Pixels.Slice(y * width * 4, width * 4).CopyTo(picture.Pixels[((y * picture.Width + left) * 4)..]);
            for (int x = 0; x < width; x++)
            {
                var pixel = Pixels[y * width + x];
                if (pixel == Vector4.Zero)
                    continue;
                if (under is not null)
                    pixel += Premultiplied(under.GetLinear(x, y)) * (1 - pixel.W);
                if (pixel.W > 0)
                    picture.SetLinear(left + x, y, pixel.AsVector3() / pixel.W, pixel.W);
            }
        }
    }

    private static Vector4 Premultiplied(Vector4 pixel) => (pixel with { W = 1 }) * pixel.W;

    /// <summary>Bilinear, with enough taps that shrinking skips no pixel.</summary>
    private Vector4 Filtered(Vector2 centre, Vector2 footprint)
    {
        int across = (int)MathF.Ceiling(footprint.X - 0.01f);
        int down = (int)MathF.Ceiling(footprint.Y - 0.01f);
        across = Math.Max(across, 1);
        down = Math.Max(down, 1);
        var sum = Vector4.Zero;
        for (int j = 0; j < down; j++)
        {
            for (int i = 0; i < across; i++)
            {
                sum += Bilinear(centre + footprint * new Vector2((i + 0.5f) / across - 0.5f, (j + 0.5f) / down - 0.5f));
            }
        }

        return sum / (across * down);
    }

    private Vector4 Bilinear(Vector2 place)
    {
        place = Vector2.Clamp(place - new Vector2(0.5f), Vector2.Zero, new Vector2(width - 1, height - 1));
        int left = (int)place.X;
        int top = (int)place.Y;
        int right = Math.Min(left + 1, width - 1);
        int bottom = Math.Min(top + 1, height - 1);
        return Vector4.Lerp(
            Vector4.Lerp(Pixels[top * width + left], Pixels[top * width + right], place.X - left),
            Vector4.Lerp(Pixels[bottom * width + left], Pixels[bottom * width + right], place.X - left),
            place.Y - top
        );
    }
}
