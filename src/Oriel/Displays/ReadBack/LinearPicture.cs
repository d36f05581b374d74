using System.Drawing;

namespace Oriel.Displays;

/// <summary>An image in linear light with premultiplied alpha, for compositing on the CPU.</summary>
internal sealed class LinearPicture(int width, int height)
{
    // The size of a pixel in a Picture, which is 8-bit RGBA.
    private const int BytesPerPixel = 4;

    // A footprint may exceed a whole number of pixels by this much, through rounding, without taking another tap.
    private const float FootprintSlackPixels = 0.01f;

    public int Width => width;

    public int Height => height;

    public Vector4[] Pixels { get; } = new Vector4[width * height];

    /// <summary>
    /// Draws another image, resampled to fill an area of this one. It is composited over what is there if
    /// <paramref name="over"/> is true, and otherwise replaces it.
    /// </summary>
    public void Draw(LinearPicture source, Rectangle area, bool over)
    {
        var footprint = new Vector2((float)source.Width / area.Width, (float)source.Height / area.Height);
        bool isSameSize = footprint == Vector2.One;
        for (int y = 0; y < area.Height; y++)
        {
            var row = Pixels.AsSpan((area.Y + y) * width + area.X, area.Width);
            for (int x = 0; x < row.Length; x++)
            {
                var pixel = isSameSize
                    ? source.Pixels[y * source.Width + x]
                    : source.SampleBox(new Vector2(x + 0.5f, y + 0.5f) * footprint, footprint);
                row[x] = over ? Over(pixel, row[x]) : pixel;
            }
        }
    }

    public Picture ToPicture()
    {
        var picture = new Picture(width, height);
        CopyTo(picture, left: 0);
        return picture;
    }

    /// <summary>Encodes this image into part of an sRGB picture with straight alpha.</summary>
    /// <param name="picture">The destination, which must still be transparent there.</param>
    /// <param name="left">The column of the destination at which this image starts.</param>
    /// <param name="under">A background to composite over, which is stretched to fit, or null.</param>
    public void CopyTo(Picture picture, int left, Picture? under = null)
    {
        if (under is not null && (under.Width != width || under.Height != height))
        {
            OverStretched(under).CopyTo(picture, left);
            return;
        }

        for (int y = 0; y < height; y++)
        {
            // The background's bytes are copied first, so they stay exact wherever this image is empty.
            if (under is not null)
            {
                var backgroundRow = under.Pixels.Slice(y * width * BytesPerPixel, width * BytesPerPixel);
                int rowStart = (y * picture.Width + left) * BytesPerPixel;
                backgroundRow.CopyTo(picture.Pixels[rowStart..]);
            }

            for (int x = 0; x < width; x++)
            {
                var pixel = Pixels[y * width + x];
                if (pixel == Vector4.Zero)
                    continue;

                if (under is not null)
                    pixel = Over(pixel, Premultiplied(under.GetLinear(x, y)));
                if (pixel.W > 0)
                    picture.SetLinear(left + x, y, pixel.AsVector3() / pixel.W, pixel.W);
            }
        }
    }

    private static LinearPicture FromPicture(Picture picture)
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

    private static Vector4 Premultiplied(Vector4 pixel) => (pixel with { W = 1 }) * pixel.W;

    /// <summary>The Porter-Duff "over" operator, for premultiplied alpha.</summary>
    private static Vector4 Over(Vector4 front, Vector4 back) => front + back * (1 - front.W);

    /// <summary>Returns this image composited over a background that is stretched to its size.</summary>
    private LinearPicture OverStretched(Picture background)
    {
        var composite = new LinearPicture(width, height);
        var whole = new Rectangle(0, 0, width, height);
        composite.Draw(FromPicture(background), whole, over: false);
        composite.Draw(this, whole, over: true);
        return composite;
    }

    /// <summary>
    /// Averages a grid of bilinear taps over a footprint in pixels. This box filter has enough taps that minification
    /// skips no pixel.
    /// </summary>
    private Vector4 SampleBox(Vector2 centre, Vector2 footprint)
    {
        int tapsX = Math.Max((int)MathF.Ceiling(footprint.X - FootprintSlackPixels), 1);
        int tapsY = Math.Max((int)MathF.Ceiling(footprint.Y - FootprintSlackPixels), 1);

        var sum = Vector4.Zero;
        for (int y = 0; y < tapsY; y++)
        {
            for (int x = 0; x < tapsX; x++)
            {
                var offset = new Vector2((x + 0.5f) / tapsX - 0.5f, (y + 0.5f) / tapsY - 0.5f);
                sum += SampleBilinear(centre + footprint * offset);
            }
        }

        return sum / (tapsX * tapsY);
    }

    /// <summary>Samples at a position in pixels, with pixel centres at halves and clamping at the edges.</summary>
    private Vector4 SampleBilinear(Vector2 position)
    {
        var texel = Vector2.Clamp(position - new Vector2(0.5f), Vector2.Zero, new Vector2(width - 1, height - 1));
        int left = (int)texel.X;
        int top = (int)texel.Y;
        int right = Math.Min(left + 1, width - 1);
        int bottom = Math.Min(top + 1, height - 1);

        var upper = Vector4.Lerp(Pixels[top * width + left], Pixels[top * width + right], texel.X - left);
        var lower = Vector4.Lerp(Pixels[bottom * width + left], Pixels[bottom * width + right], texel.X - left);
        return Vector4.Lerp(upper, lower, texel.Y - top);
    }
}
