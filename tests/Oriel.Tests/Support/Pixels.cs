namespace Oriel.Tests;

/// <summary>Reads and compares pictures. Errors and tolerances are in 8-bit sRGB codes, out of 255.</summary>
internal static class Pixels
{
    /// <summary>The 8-bit code of a linear value, by the sRGB transfer function (IEC 61966-2-1).</summary>
    public static int Encode(double linear)
    {
        double clamped = Math.Clamp(linear, 0, 1);
        double encoded = clamped <= 0.0031308 ? 12.92 * clamped : 1.055 * Math.Pow(clamped, 1 / 2.4) - 0.055;
        return (int)Math.Round(255 * encoded);
    }

    /// <summary>The linear value of an 8-bit sRGB code.</summary>
    public static double Decode(int code)
    {
        double encoded = code / 255.0;
        return encoded <= 0.04045 ? encoded / 12.92 : Math.Pow((encoded + 0.055) / 1.055, 2.4);
    }

    /// <summary>A pixel's alpha, from 0 to 1.</summary>
    public static double Alpha(this Picture picture, int x, int y) => picture[x, y][3] / 255.0;

    /// <summary>The coordinates of every pixel, row by row.</summary>
    public static IEnumerable<(int X, int Y)> All(this Picture picture) =>
        from y in Enumerable.Range(0, picture.Height)
        from x in Enumerable.Range(0, picture.Width)
        select (x, y);

    /// <summary>Converts a premultiplied linear colour to the four bytes of a PNG: sRGB with straight alpha.</summary>
    public static int[] Bytes(Vector4 color)
    {
        float alpha = color.W;
        if (alpha <= 0)
            return [0, 0, 0, 0];

        return
        [
            Encode(color.X / alpha),
            Encode(color.Y / alpha),
            Encode(color.Z / alpha),
            (int)MathF.Round(alpha * 255),
        ];
    }

    /// <summary>Writes a pixel's channels for a failure message, as in "[255, 0, 0, 255]".</summary>
    public static string Format(int[] channels) => $"[{string.Join(", ", channels)}]";

    /// <summary>
    /// The greatest difference between a pixel's channels and four expected bytes. Colour counts only where there is
    /// enough alpha to hold it accurately.
    /// </summary>
    public static int Error(this Picture picture, int x, int y, int[] expected)
    {
        const int MinAlphaWithColor = 64;

        var pixel = picture[x, y];
        int error = Math.Abs(pixel[3] - expected[3]);
        if (expected[3] < MinAlphaWithColor)
            return error;

        for (int channel = 0; channel < 3; channel++)
        {
            error = Math.Max(error, Math.Abs(pixel[channel] - expected[channel]));
        }

        return error;
    }

    /// <summary>Asserts that a pixel has a linear colour, which is not premultiplied, and an alpha.</summary>
    public static void Shows(this Picture picture, int x, int y, Vector3 color, float alpha = 1, int tolerance = 2)
    {
        int[] expected = Bytes(new Vector4(color, 1) * alpha);
        Assert.True(
            picture.Error(x, y, expected) <= tolerance,
            $"({x}, {y}) is {Format(picture.At(x, y))}, and should be {Format(expected)}"
        );
    }

    /// <summary>Asserts the colour and alpha of the middle pixel, as <see cref="Shows"/> does.</summary>
    public static void ShowsInMiddle(this Picture picture, Vector3 color, float alpha = 1, int tolerance = 2) =>
        picture.Shows(picture.Width / 2, picture.Height / 2, color, alpha, tolerance);

    /// <summary>Asserts the colour and alpha of every pixel, as <see cref="Shows"/> does.</summary>
    public static void ShowsEverywhere(this Picture picture, Vector3 color, float alpha = 1)
    {
        foreach (var (x, y) in picture.All())
        {
            picture.Shows(x, y, color, alpha);
        }
    }

    /// <summary>A pixel's four bytes.</summary>
    public static int[] At(this Picture picture, int x, int y) =>
        [.. picture[x, y].ToArray().Select(value => (int)value)];

    /// <summary>Counts the pixels whose <see cref="Error"/> is over a tolerance, in two pictures of one size.</summary>
    public static int CountDifferent(this Picture picture, Picture other, int tolerance = 0)
    {
        Assert.Equal((other.Width, other.Height), (picture.Width, picture.Height));
        return picture.All().Count(pixel => picture.Error(pixel.X, pixel.Y, other.At(pixel.X, pixel.Y)) > tolerance);
    }

    /// <summary>Asserts that two pictures have exactly the same bytes.</summary>
    public static void Equal(this Picture picture, Picture other) =>
        Assert.True(picture.Pixels.SequenceEqual(other.Pixels), $"{picture.CountDifferent(other)} pixels differ");
}
