namespace Oriel;

/// <summary>The sRGB transfer function (IEC 61966-2-1), by table.</summary>
internal static class Srgb
{
    // At this many steps, the steepest part of the curve moves a twentieth of a code value per step.
    private const int EncodeSteps = 65535;

    private static readonly float[] Decoded = [.. Enumerable.Range(0, 256).Select(code => ToLinear(code / 255f))];
    private static readonly byte[] Encoded = BuildEncoded();

    public static float Decode(byte code) => Decoded[code];

    /// <summary>Converts a colour written as 0xRRGGBB to linear RGB.</summary>
    public static Vector3 Decode(uint rgb) =>
        new(Decoded[(rgb >> 16) & 255], Decoded[(rgb >> 8) & 255], Decoded[rgb & 255]);

    public static byte Encode(float linear) =>
        linear > 0 ? Encoded[(int)(MathF.Min(linear, 1) * EncodeSteps + 0.5f)] : (byte)0;

    private static float ToLinear(float encoded) =>
        encoded <= 0.04045f ? encoded / 12.92f : MathF.Pow((encoded + 0.055f) / 1.055f, 2.4f);

    private static byte[] BuildEncoded()
    {
        var table = new byte[EncodeSteps + 1];
        for (int code = 1; code < 256; code++)
        {
            // A code starts half a step below its own value. The next code overwrites the rest of the table.
            int start = (int)MathF.Ceiling(ToLinear((code - 0.5f) / 255) * EncodeSteps);
            table.AsSpan(start).Fill((byte)code);
        }

        return table;
    }
}
