namespace Oriel.Tests;

/// <summary>Reads and compares pictures.</summary>
internal static class Pixels
{
    public static int Encode(double linear) =>
        (int)
            Math.Round(
                255
                    * (
                        linear <= 0.0031308
                            ? 12.92 * Math.Max(linear, 0)
                            : 1.055 * Math.Pow(Math.Min(linear, 1), 1 / 2.4) - 0.055
                    )
            );

    public static double Decode(int code) =>
        code <= 10 ? code / 255.0 / 12.92 : Math.Pow((code / 255.0 + 0.055) / 1.055, 2.4);

    public static double Alpha(this Picture picture, int x, int y) => picture[x, y][3] / 255.0;

    public static IEnumerable<(int X, int Y)> All(this Picture picture) =>
        from y in Enumerable.Range(0, picture.Height)
        from x in Enumerable.Range(0, picture.Width)
        select (x, y);

    /// <summary>From a premultiplied linear colour to the four bytes of a PNG.</summary>
    public static int[] Bytes(Vector4 color) =>
        color.W <= 0
            ? [0, 0, 0, 0]
            :
            [
                Encode(color.X / color.W),
                Encode(color.Y / color.W),
                Encode(color.Z / color.W),
                (int)MathF.Round(color.W * 255),
            ];

    /// <summary>The greatest difference in alpha, or in colour where there is enough alpha to hold one.</summary>
    public static int Error(this Picture picture, int x, int y, int[] expected)
    {
        var pixel = picture[x, y];
        int error = Math.Abs(pixel[3] - expected[3]);
        for (int i = 0; i < 3 && expected[3] >= 64; i++)
        {
            error = Math.Max(error, Math.Abs(pixel[i] - expected[i]));
        }
        return error;
    }

    public static void Shows(this Picture picture, int x, int y, Vector3 color, float alpha = 1, int tolerance = 2)
    {
        int[] expected = Bytes(new Vector4(color, 1) * alpha);
        Assert.True(
            picture.Error(x, y, expected) <= tolerance,
            $"({x}, {y}) is [{string.Join(", ", picture[x, y].ToArray())}], and should be [{string.Join(", ", expected)}]"
        );
    }

    public static void ShowsInMiddle(this Picture picture, Vector3 color, float alpha = 1, int tolerance = 2) =>
        picture.Shows(picture.Width / 2, picture.Height / 2, color, alpha, tolerance);

    public static void ShowsEverywhere(this Picture picture, Vector3 color, float alpha = 1)
    {
        foreach (var (x, y) in picture.All())
        {
            picture.Shows(x, y, color, alpha);
        }
    }

    public static int[] At(this Picture picture, int x, int y) =>
        [.. picture[x, y].ToArray().Select(value => (int)value)];

    public static int CountDifferent(this Picture picture, Picture other, int tolerance = 0)
    {
        Assert.Equal((other.Width, other.Height), (picture.Width, picture.Height));
        return picture.All().Count(pixel => picture.Error(pixel.X, pixel.Y, other.At(pixel.X, pixel.Y)) > tolerance);
    }

    public static void Equal(this Picture picture, Picture other) =>
        Assert.True(picture.Pixels.SequenceEqual(other.Pixels), $"{picture.CountDifferent(other)} pixels differ");
}
