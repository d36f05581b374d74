namespace Oriel;

/// <summary>An HDR image in linear RGB, with the top row first.</summary>
internal sealed class RadiancePicture(int width, int height)
{
    public int Width => width;

    public int Height => height;

    public Vector3[] Texels { get; } = new Vector3[width * height];

    public ref Vector3 this[int x, int y] => ref Texels[y * width + x];

    public static RadiancePicture Of(int width, int height, Func<int, int, Vector3> texel)
    {
        var picture = new RadiancePicture(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                picture[x, y] = texel(x, y);
            }
        }

        return picture;
    }

    /// <summary>Makes the next mipmap with a box filter: each texel is the mean of those that it covers.</summary>
    public RadiancePicture Halved()
    {
        int halfWidth = Math.Max(1, width / 2);
        int halfHeight = Math.Max(1, height / 2);
        return Of(halfWidth, halfHeight, (x, y) =>
        {
            int left = x * width / halfWidth;
            int right = (x + 1) * width / halfWidth;
            int top = y * height / halfHeight;
            int bottom = (y + 1) * height / halfHeight;
            var sum = Vector3.Zero;
            for (int row = top; row < bottom; row++)
            {
                for (int column = left; column < right; column++)
                {
                    sum += this[column, row];
                }
            }

            return sum / ((right - left) * (bottom - top));
        });
    }

    /// <summary>
    /// Samples with bilinear filtering, from (0, 0) at the top left corner to (1, 1). V is clamped, and so is U unless
    /// <paramref name="wraps"/> is set.
    /// </summary>
    public Vector3 Sample(float u, float v, bool wraps = false)
    {
        float x = u * width - 0.5f;
        x = wraps ? x + width : Math.Clamp(x, 0, width - 1);
        int left = (int)x;
        int right = wraps ? (left + 1) % width : Math.Min(left + 1, width - 1);
        float across = x - left;
        if (wraps)
            left %= width;

        float y = Math.Clamp(v * height - 0.5f, 0, height - 1);
        int top = (int)y;
        int bottom = Math.Min(top + 1, height - 1);

        var upper = Vector3.Lerp(this[left, top], this[right, top], across);
        var lower = Vector3.Lerp(this[left, bottom], this[right, bottom], across);
        return Vector3.Lerp(upper, lower, y - top);
    }
}
