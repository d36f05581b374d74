using System.Runtime.CompilerServices;

namespace Oriel;

/// <summary>
/// How light becomes display colour, in the order listed. It applies to everything virtual, and never to passthrough.
/// A setting that is null is left as it was: at its default for a scene, and at the scene's for a space or a volume.
/// </summary>
public sealed class Grading
{
    private GradeSettings _settings;

    internal Grading() { }

    /// <summary>Each stop doubles the light. The default is 0.</summary>
    public float? ExposureStops
    {
        get => _settings.ExposureStops;
        set => _settings.ExposureStops = InRange(value, -32, 32);
    }

    /// <summary>The light that is to look white, so higher is warmer. The default is 6500.</summary>
    public float? TemperatureKelvin
    {
        get => _settings.TemperatureKelvin;
        set => _settings.TemperatureKelvin = InRange(value, 2000, 25000);
    }

    /// <summary>From -1 for greener to 1 for more magenta. The default is 0.</summary>
    public float? Tint
    {
        get => _settings.Tint;
        set => _settings.Tint = InRange(value, -1, 1);
    }

    /// <summary>Multiplies the stops from middle grey. The default is 1.</summary>
    public float? Contrast
    {
        get => _settings.Contrast;
        set => _settings.Contrast = InRange(value, 0.25f, 2);
    }

    /// <summary>A linear colour that multiplies the light. The default is white.</summary>
    public Vector3? Filter
    {
        get => _settings.Filter;
        set => _settings.Filter = InRange(value, 0, 16);
    }

    /// <summary>How much of red, green and blue goes into red. The default is (1, 0, 0).</summary>
    public Vector3? MixRed
    {
        get => _settings.MixRed;
        set => _settings.MixRed = InRange(value, -4, 4);
    }

    /// <summary>The same for green.</summary>
    public Vector3? MixGreen
    {
        get => _settings.MixGreen;
        set => _settings.MixGreen = InRange(value, -4, 4);
    }

    /// <summary>The same for blue.</summary>
    public Vector3? MixBlue
    {
        get => _settings.MixBlue;
        set => _settings.MixBlue = InRange(value, -4, 4);
    }

    /// <summary>What black becomes, fading to no change at 1. The default is 0.</summary>
    public Vector3? Lift
    {
        get => _settings.Lift;
        set => _settings.Lift = InRange(value, -1, 1);
    }

    /// <summary>Multiplies each channel after the lift. The default is 1.</summary>
    public Vector3? Gain
    {
        get => _settings.Gain;
        set => _settings.Gain = InRange(value, 0, 16);
    }

    /// <summary>Above 1, it brightens the middle tones. The default is 1.</summary>
    public Vector3? Gamma
    {
        get => _settings.Gamma;
        set => _settings.Gamma = InRange(value, 0.25f, 4);
    }

    /// <summary>Turns colours about grey: 120 takes red to green. The default is 0.</summary>
    public float? HueDegrees
    {
        get => _settings.HueDegrees;
        set => _settings.HueDegrees = InRange(value, -360, 360);
    }

    /// <summary>0 is grey. The default is 1.</summary>
    public float? Saturation
    {
        get => _settings.Saturation;
        set => _settings.Saturation = InRange(value, 0, 4);
    }

    /// <summary>A curve for all three channels.</summary>
    public ToneCurve? Curve
    {
        get => _settings.Curve;
        set => _settings.Curve = value;
    }

    /// <summary>A curve for red, after <see cref="Curve"/>.</summary>
    public ToneCurve? RedCurve
    {
        get => _settings.RedCurve;
        set => _settings.RedCurve = value;
    }

    /// <summary>The same for green.</summary>
    public ToneCurve? GreenCurve
    {
        get => _settings.GreenCurve;
        set => _settings.GreenCurve = value;
    }

    /// <summary>The same for blue.</summary>
    public ToneCurve? BlueCurve
    {
        get => _settings.BlueCurve;
        set => _settings.BlueCurve = value;
    }

    /// <summary>At 1, light falls off from the view's axis as in a simple lens. The default is 0.</summary>
    public float? Vignette
    {
        get => _settings.Vignette;
        set => _settings.Vignette = InRange(value, 0, 1);
    }

    /// <summary>The default is Khronos PBR Neutral.</summary>
    public Tonemap? Tonemap
    {
        get => _settings.Tonemap;
        set => _settings.Tonemap = value is { } tonemap ? Require.Defined(tonemap) : null;
    }

    /// <summary>A look-up table for the tonemapped, sRGB-encoded colour.</summary>
    public Lut? Lut
    {
        get => _settings.Lut;
        set => _settings.Lut = value;
    }

    /// <summary>From 0 to 1, which is the default.</summary>
    public float? LutStrength
    {
        get => _settings.LutStrength;
        set => _settings.LutStrength = InRange(value, 0, 1);
    }

    /// <summary>Film grain, from 0, which is the default, to 1.</summary>
    public float? Grain
    {
        get => _settings.Grain;
        set => _settings.Grain = InRange(value, 0, 1);
    }

    /// <summary>Noise of one code value, which hides banding. The default is false.</summary>
    public bool? Dither
    {
        get => _settings.Dither;
        set => _settings.Dither = value;
    }

    internal ref readonly GradeSettings Settings => ref _settings;

    private static float? InRange(float? value, float min, float max, [CallerMemberName] string name = "") =>
        value is { } number ? Require.InRange(number, min, max, name) : null;

    private static Vector3? InRange(Vector3? value, float min, float max, [CallerMemberName] string name = "") =>
        value is { } v
            ? new Vector3(
                Require.InRange(v.X, min, max, name),
                Require.InRange(v.Y, min, max, name),
                Require.InRange(v.Z, min, max, name)
            )
            : null;
}

/// <summary>The values of a <see cref="Grading"/>, as something that a snapshot can copy.</summary>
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

/// <summary>Curves from scene light to display colour.</summary>
public enum Tonemap
{
    /// <summary>Khronos PBR Neutral, which keeps base colours as they are.</summary>
    Neutral,

    /// <summary>Stephen Hill's fit of the ACES reference rendering and sRGB output transforms.</summary>
    Aces,

    /// <summary>AgX, in its usual polynomial fit.</summary>
    Agx,

    /// <summary>A clamp.</summary>
    None,
}
