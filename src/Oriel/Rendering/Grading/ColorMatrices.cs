using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// The adjustments that are linear, as matrices for row vectors of linear sRGB. docs/grading.md has the maths.
/// </summary>
internal static class ColorMatrices
{
    private static readonly Vector3 Luminance = new(0.2126f, 0.7152f, 0.0722f);
    private static readonly Matrix4x4 RgbToXyz = ByOutputs(
        new(0.4124f, 0.3576f, 0.1805f),
        Luminance,
        new(0.0193f, 0.1192f, 0.9505f)
    );
    private static readonly Matrix4x4 XyzToCones = ByOutputs(
        new(0.8951f, 0.2664f, -0.1614f),
        new(-0.7502f, 1.7135f, 0.0367f),
        new(0.0389f, -0.0685f, 1.0296f)
    );

    /// <summary>Bradford adaptation from the named light to one of 6500 K.</summary>
    public static Matrix4x4 WhiteBalance(in Adjustments settings)
    {
        var toCones = RgbToXyz * XyzToCones;
        Matrix4x4.Invert(toCones, out var fromCones);
        return toCones
            * Matrix4x4.CreateScale(Cones(Adjustments.NeutralMireds, 0) / Cones(settings.Mireds, settings.Tint))
            * fromCones;
    }

    public static Matrix4x4 FilterAndMix(in Adjustments settings) =>
        Matrix4x4.CreateScale(settings.Filter) * ByOutputs(settings.MixRed, settings.MixGreen, settings.MixBlue);

    public static Matrix4x4 HueAndSaturation(in Adjustments settings) =>
        Matrix4x4.CreateFromAxisAngle(Vector3.Normalize(Vector3.One), float.DegreesToRadians(settings.HueDegrees))
        * Matrix4x4.Lerp(ByOutputs(Luminance, Luminance, Luminance), Matrix4x4.Identity, settings.Saturation);

    /// <summary>
    /// A black body's colour, by Krystek's fit in CIE 1960 (u, v). Tint moves it towards green, less so where that
    /// would leave the real colours.
    /// </summary>
    private static Vector3 Cones(float mireds, float tint)
    {
        const double MaxTint = 0.02;
        double t = 1e6 / mireds;
        double u =
            (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t);
        double v =
            (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t);
        u -= 0.7 * MaxTint * tint;
        v += 0.7 * MaxTint * tint * Math.Min(1, (4 - u - 10 * v) * 2);
        return Vector3.TransformNormal(
            new Vector3((float)(1.5 * u / v), 1, (float)((4 - u - 10 * v) / (2 * v))),
            XyzToCones
        );
    }

    private static Matrix4x4 ByOutputs(Vector3 first, Vector3 second, Vector3 third) =>
        Matrix4x4.Transpose(Matrix4x4.Create(first.AsVector4(), second.AsVector4(), third.AsVector4(), Vector4.UnitW));
}
