namespace Oriel.Bench;

/// <summary>The layout of the pixels that are read back: one byte each of red, green, blue and alpha.</summary>
internal static class Rgba8
{
    public const int BytesPerPixel = 4;
    public const int AlphaChannel = 3;

    /// <summary>Returns the alpha of each pixel.</summary>
    public static byte[] Alphas(ReadOnlySpan<byte> pixels)
    {
        byte[] alphas = new byte[pixels.Length / BytesPerPixel];
        for (int i = 0; i < alphas.Length; i++)
        {
            alphas[i] = pixels[BytesPerPixel * i + AlphaChannel];
        }
        return alphas;
    }
}
