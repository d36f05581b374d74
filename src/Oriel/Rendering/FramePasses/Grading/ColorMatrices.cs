using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// The colour adjustments that are linear, as matrices for row vectors of linear sRGB. docs/grading.md has the maths.
/// </summary>
internal static class ColorMatrices
{
    /// <summary>How far a tint of 1 moves the white point, in CIE 1960 (u, v).</summary>
    private const double MaxTint = 0.02;

    /// <summary>Each component of the direction in which tint moves it, which is the diagonal towards green.</summary>
    private const double TintDiagonal = 0.7;

    // Rec. 709 primaries with a D65 white, and the cone responses of the Bradford transform.
    private static readonly Vector3 Luminance = new(0.2126f, 0.7152f, 0.0722f);
    private static readonly Matrix4x4 RgbToXyz = FromOutputs(
        new(0.4124f, 0.3576f, 0.1805f),
        Luminance,
        new(0.0193f, 0.1192f, 0.9505f)
    );
    private static readonly Matrix4x4 XyzToCones = FromOutputs(
        new(0.8951f, 0.2664f, -0.1614f),
        new(-0.7502f, 1.7135f, 0.0367f),
        new(0.0389f, -0.0685f, 1.0296f)
    );

    /// <summary>
    /// Bradford chromatic adaptation, from a light of the grade's temperature and tint to one of 6500 K.
    /// </summary>
    public static Matrix4x4 WhiteBalance(in Adjustments adjustments)
    {
        var toCones = RgbToXyz * XyzToCones;
        Matrix4x4.Invert(toCones, out var fromCones);
        var gains =
            ConesOfWhite(Adjustments.NeutralMireds, tint: 0) / ConesOfWhite(adjustments.Mireds, adjustments.Tint);
        return toCones * Matrix4x4.CreateScale(gains) * fromCones;
    }

    /// <summary>The colour filter, and then the channel mixer.</summary>
    public static Matrix4x4 FilterAndMix(in Adjustments adjustments) =>
        Matrix4x4.CreateScale(adjustments.Filter)
        * FromOutputs(adjustments.MixRed, adjustments.MixGreen, adjustments.MixBlue);

    /// <summary>A rotation about the grey axis, and then a blend with luminance.</summary>
    public static Matrix4x4 HueAndSaturation(in Adjustments adjustments)
    {
        var hue = Matrix4x4.CreateFromAxisAngle(
            Vector3.Normalize(Vector3.One),
            float.DegreesToRadians(adjustments.HueDegrees)
        );
        var greyscale = FromOutputs(Luminance, Luminance, Luminance);
        return hue * Matrix4x4.Lerp(greyscale, Matrix4x4.Identity, adjustments.Saturation);
    }

    /// <summary>
    /// The cone responses to a black body, from Krystek's (1985) fit of the Planckian locus in CIE 1960 (u, v).
    /// </summary>
    private static Vector3 ConesOfWhite(float mireds, float tint)
    {
        double t = (double)Adjustments.MiredKelvins / mireds;
        double u =
            (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t);
        double v =
            (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t);

        // Real colours end where 4 - u - 10 v, which is proportional to Z, reaches 0. Tint moves v less near there.
        u -= TintDiagonal * MaxTint * tint;
        v += TintDiagonal * MaxTint * tint * Math.Min(1, (4 - u - 10 * v) * 2);

        var xyz = new Vector3((float)(1.5 * u / v), 1, (float)((4 - u - 10 * v) / (2 * v)));
        return Vector3.TransformNormal(xyz, XyzToCones);
    }

    /// <summary>The matrix whose three outputs are the dot products of a colour with these vectors.</summary>
    private static Matrix4x4 FromOutputs(Vector3 first, Vector3 second, Vector3 third) =>
        Matrix4x4.Transpose(Matrix4x4.Create(first.AsVector4(), second.AsVector4(), third.AsVector4(), Vector4.UnitW));
}
