using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Oriel.Planning;

/// <summary>A grade with every setting settled.</summary>
internal readonly record struct Grade(
    float ExposureStops,
    Adjustments Adjustments,
    float Vignette,
    Tonemap Tonemap,
    Lut? Lut,
    float LutStrength,
    float Grain,
    bool Dither
)
{
    public static Grade Default { get; } = new(0, Adjustments.None, 0, Tonemap.Neutral, null, 1, 0, false);

    /// <summary>Whether it is only an exposure and a tonemap, so that the rest of the shader can be left out.</summary>
    public bool IsPlain => Vignette == 0 && Grain == 0 && !Dither && Lut is null && Adjustments == Adjustments.None;

    /// <summary>Moves the named settings part of the way. What cannot be mixed changes half way.</summary>
    public Grade With(in GradeSettings named, float weight)
    {
        var lut = Lut;
        float strength = Mix(LutStrength, named.LutStrength, weight);
        if (named.Lut is { } other && other != Lut)
        {
            // One table fades out and then the other fades in, so the picture never jumps.
            float fraction = Lut is null ? weight : 2 * weight - 1;
            (lut, strength) =
                fraction > 0 ? (other, (named.LutStrength ?? LutStrength) * fraction) : (Lut, LutStrength * -fraction);
        }

        return new Grade(
            Mix(ExposureStops, named.ExposureStops, weight),
            Adjustments.With(named, weight),
            Mix(Vignette, named.Vignette, weight),
            weight >= 0.5f ? named.Tonemap ?? Tonemap : Tonemap,
            lut,
            strength,
            Mix(Grain, named.Grain, weight),
            weight >= 0.5f ? named.Dither ?? Dither : Dither
        );
    }

    public static float Mix(float from, float? to, float weight) =>
        to is { } named ? float.Lerp(from, named, weight) : from;

    public static Vector3 Mix(Vector3 from, Vector3? to, float weight) =>
        to is { } named ? Vector3.Lerp(from, named, weight) : from;
}

/// <summary>
/// The settings that are baked into the internal table. Temperature is in mireds, in which equal steps look equal.
/// </summary>
internal readonly record struct Adjustments(
    float Mireds,
    float Tint,
    float Contrast,
    Vector3 Filter,
    Vector3 MixRed,
    Vector3 MixGreen,
    Vector3 MixBlue,
    Vector3 Lift,
    Vector3 Gain,
    Vector3 Gamma,
    float HueDegrees,
    float Saturation,
    CurveSamples Curves
)
{
    public const float NeutralMireds = 1e6f / 6500;

    public static Adjustments None { get; } =
        new(
            NeutralMireds,
            0,
            1,
            Vector3.One,
            Vector3.UnitX,
            Vector3.UnitY,
            Vector3.UnitZ,
            Vector3.Zero,
            Vector3.One,
            Vector3.One,
            0,
            1,
            CurveSamples.Straight()
        );

    public Adjustments With(in GradeSettings named, float weight) =>
        new(
            Grade.Mix(Mireds, 1e6f / named.TemperatureKelvin, weight),
            Grade.Mix(Tint, named.Tint, weight),
            Grade.Mix(Contrast, named.Contrast, weight),
            Grade.Mix(Filter, named.Filter, weight),
            Grade.Mix(MixRed, named.MixRed, weight),
            Grade.Mix(MixGreen, named.MixGreen, weight),
            Grade.Mix(MixBlue, named.MixBlue, weight),
            Grade.Mix(Lift, named.Lift, weight),
            Grade.Mix(Gain, named.Gain, weight),
            Grade.Mix(Gamma, named.Gamma, weight),
            Grade.Mix(HueDegrees, named.HueDegrees, weight),
            Grade.Mix(Saturation, named.Saturation, weight),
            Curves.With([named.RedCurve, named.GreenCurve, named.BlueCurve, named.Curve], weight)
        );
}

/// <summary>Four curves at even steps: red, green, blue, and the one for all three.</summary>
[InlineArray(ToneCurve.Steps + 1)]
internal struct CurveSamples : IEquatable<CurveSamples>
{
    [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats it.")]
    private Vector4 _first;

    public static CurveSamples Straight()
    {
        CurveSamples samples = default;
        for (int i = 0; i <= ToneCurve.Steps; i++)
        {
            samples[i] = new Vector4((float)i / ToneCurve.Steps);
        }
        return samples;
    }

    public readonly CurveSamples With(ReadOnlySpan<ToneCurve?> curves, float weight)
    {
        var samples = this;
        for (int channel = 0; channel < curves.Length; channel++)
        {
            for (int i = 0; i <= ToneCurve.Steps && curves[channel] is { } curve; i++)
            {
                samples[i][channel] = float.Lerp(samples[i][channel], curve.Samples[i], weight);
            }
        }

        return samples;
    }

    public readonly bool Equals(CurveSamples other) => ((ReadOnlySpan<Vector4>)this).SequenceEqual(other);

    public override readonly bool Equals(object? obj) => obj is CurveSamples other && Equals(other);

    public override readonly int GetHashCode() => this[ToneCurve.Steps / 2].GetHashCode();
}
