using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>
/// Colour grading and tonemapping, which turn scene light into display colour. They apply to everything virtual, and
/// never to passthrough.
/// </summary>
/// <remarks>
/// The settings apply in this order: exposure, white balance, contrast, filter, channel mixer, lift, gain, gamma, hue,
/// saturation, curves, vignette, tonemap, LUT, grain and dither. Each is null until it is set. A null setting has its
/// default on a scene, and inherits the scene's value on a space or a volume.
/// </remarks>
public sealed class Grading
{
    private GradeSettings _settings;

    internal Grading() { }

    /// <summary>The exposure in stops (EV), from -32 to 32. Each stop doubles the light. The default is 0.</summary>
    public float? ExposureStops
    {
        get => _settings.ExposureStops;
        set => _settings.ExposureStops = InRange(value, -32, 32);
    }

    /// <summary>
    /// The white balance: the colour temperature of the light that is to look white, from 2000 to 25000 kelvin. A
    /// higher value makes the image warmer. The default is 6500.
    /// </summary>
    public float? TemperatureKelvin
    {
        get => _settings.TemperatureKelvin;
        set => _settings.TemperatureKelvin = InRange(value, 2000, 25000);
    }

    /// <summary>The tint of the white balance, from -1 for greener to 1 for more magenta. The default is 0.</summary>
    public float? Tint
    {
        get => _settings.Tint;
        set => _settings.Tint = InRange(value, -1, 1);
    }

    /// <summary>
    /// The contrast, from 0.25 to 2, which multiplies the distance in stops from middle grey. The default is 1.
    /// </summary>
    public float? Contrast
    {
        get => _settings.Contrast;
        set => _settings.Contrast = InRange(value, 0.25f, 2);
    }

    /// <summary>
    /// The colour filter, in linear RGB from 0 to 16, which multiplies the light. The default is white.
    /// </summary>
    public Vector3? Filter
    {
        get => _settings.Filter;
        set => _settings.Filter = InRange(value, 0, 16);
    }

    /// <summary>
    /// The channel mixer's weights of red, green and blue for the red output, from -4 to 4. The default is (1, 0, 0).
    /// </summary>
    public Vector3? MixRed
    {
        get => _settings.MixRed;
        set => _settings.MixRed = InRange(value, -4, 4);
    }

    /// <summary>
    /// The channel mixer's weights of red, green and blue for the green output, from -4 to 4. The default is (0, 1, 0).
    /// </summary>
    public Vector3? MixGreen
    {
        get => _settings.MixGreen;
        set => _settings.MixGreen = InRange(value, -4, 4);
    }

    /// <summary>
    /// The channel mixer's weights of red, green and blue for the blue output, from -4 to 4. The default is (0, 0, 1).
    /// </summary>
    public Vector3? MixBlue
    {
        get => _settings.MixBlue;
        set => _settings.MixBlue = InRange(value, -4, 4);
    }

    /// <summary>
    /// The lift of each channel, from -1 to 1: the value that black becomes. Its effect fades to nothing at a value of
    /// 1. The default is 0.
    /// </summary>
    public Vector3? Lift
    {
        get => _settings.Lift;
        set => _settings.Lift = InRange(value, -1, 1);
    }

    /// <summary>The gain of each channel, from 0 to 16, which multiplies it after the lift. The default is 1.</summary>
    public Vector3? Gain
    {
        get => _settings.Gain;
        set => _settings.Gain = InRange(value, 0, 16);
    }

    /// <summary>
    /// The gamma of each channel, from 0.25 to 4. Above 1, it brightens the midtones. The default is 1.
    /// </summary>
    public Vector3? Gamma
    {
        get => _settings.Gamma;
        set => _settings.Gamma = InRange(value, 0.25f, 4);
    }

    /// <summary>The hue shift, from -360 to 360 degrees. A shift of 120 takes red to green. The default is 0.</summary>
    public float? HueDegrees
    {
        get => _settings.HueDegrees;
        set => _settings.HueDegrees = InRange(value, -360, 360);
    }

    /// <summary>The saturation, from 0 for greyscale to 4. The default is 1.</summary>
    public float? Saturation
    {
        get => _settings.Saturation;
        set => _settings.Saturation = InRange(value, 0, 4);
    }

    /// <summary>The tone curve for all three channels. The default is none.</summary>
    public ToneCurve? Curve
    {
        get => _settings.Curve;
        set => _settings.Curve = value;
    }

    /// <summary>
    /// The tone curve for the red channel, which applies after <see cref="Curve"/>. The default is none.
    /// </summary>
    public ToneCurve? RedCurve
    {
        get => _settings.RedCurve;
        set => _settings.RedCurve = value;
    }

    /// <summary>
    /// The tone curve for the green channel, which applies after <see cref="Curve"/>. The default is none.
    /// </summary>
    public ToneCurve? GreenCurve
    {
        get => _settings.GreenCurve;
        set => _settings.GreenCurve = value;
    }

    /// <summary>
    /// The tone curve for the blue channel, which applies after <see cref="Curve"/>. The default is none.
    /// </summary>
    public ToneCurve? BlueCurve
    {
        get => _settings.BlueCurve;
        set => _settings.BlueCurve = value;
    }

    /// <summary>
    /// The strength of the vignette, from 0 to 1. At 1, light falls off from the view's axis as in a simple lens. The
    /// default is 0.
    /// </summary>
    public float? Vignette
    {
        get => _settings.Vignette;
        set => _settings.Vignette = InRange(value, 0, 1);
    }

    /// <summary>The tonemapping operator. The default is Khronos PBR Neutral.</summary>
    public Tonemap? Tonemap
    {
        get => _settings.Tonemap;
        set => _settings.Tonemap = value is { } tonemap ? Require.Defined(tonemap) : null;
    }

    /// <summary>
    /// The colour look-up table (LUT), which applies to the tonemapped, sRGB-encoded colour. The default is none.
    /// </summary>
    public Lut? Lut
    {
        get => _settings.Lut;
        set => _settings.Lut = value;
    }

    /// <summary>How fully <see cref="Lut"/> applies, from 0 to 1. The default is 1.</summary>
    public float? LutStrength
    {
        get => _settings.LutStrength;
        set => _settings.LutStrength = InRange(value, 0, 1);
    }

    /// <summary>The strength of film grain, from 0 to 1. The default is 0.</summary>
    public float? Grain
    {
        get => _settings.Grain;
        set => _settings.Grain = InRange(value, 0, 1);
    }

    /// <summary>Whether noise of one code value is added, to hide banding. The default is false.</summary>
    public bool? Dither
    {
        get => _settings.Dither;
        set => _settings.Dither = value;
    }

    internal ref readonly GradeSettings Settings => ref _settings;

    private static float? InRange(float? value, float min, float max, [CallerMemberName] string name = "") =>
        value is { } number ? Require.InRange(number, min, max, name) : null;

    private static Vector3? InRange(Vector3? value, float min, float max, [CallerMemberName] string name = "")
    {
        if (value is not { } vector)
            return null;

        Require.InRange(vector.X, min, max, name);
        Require.InRange(vector.Y, min, max, name);
        Require.InRange(vector.Z, min, max, name);
        return vector;
    }
}

/// <summary>The values of a <see cref="Grading"/>, as a struct that a snapshot can copy.</summary>
internal struct GradeSettings
{
    public float? ExposureStops;
    public float? TemperatureKelvin;
    public float? Tint;
    public float? Contrast;
    public float? HueDegrees;
    public float? Saturation;
    public float? Vignette;
    public float? LutStrength;
    public float? Grain;

    public Vector3? Filter;
    public Vector3? MixRed;
    public Vector3? MixGreen;
    public Vector3? MixBlue;
    public Vector3? Lift;
    public Vector3? Gain;
    public Vector3? Gamma;

    public ToneCurve? Curve;
    public ToneCurve? RedCurve;
    public ToneCurve? GreenCurve;
    public ToneCurve? BlueCurve;

    public Tonemap? Tonemap;
    public Lut? Lut;
    public bool? Dither;
}

/// <summary>The tonemapping operators, which map HDR scene light to display colour.</summary>
public enum Tonemap
{
    /// <summary>Khronos PBR Neutral, which keeps base colours as they are.</summary>
    Neutral,

    /// <summary>Stephen Hill's fit of the ACES reference rendering and sRGB output transforms.</summary>
    Aces,

    /// <summary>AgX, in its usual polynomial fit.</summary>
    Agx,

    /// <summary>No tonemapping: values above 1 are clamped.</summary>
    None,
}
