using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Oriel.Planning;

/// <summary>
/// The colour adjustments of a grade, which are baked into one 3D LUT. Colour temperature is in mireds, because equal
/// steps in mireds look equal.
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
    /// <summary>The white point of 6500 K, which white balance leaves alone.</summary>
    public const float NeutralMireds = MiredKelvins / 6500;

    /// <summary>Mireds times kelvins.</summary>
    public const float MiredKelvins = 1e6f;

    public static Adjustments None { get; } =
        new()
        {
            Mireds = NeutralMireds,
            Contrast = 1,
            Filter = Vector3.One,
            MixRed = Vector3.UnitX,
            MixGreen = Vector3.UnitY,
            MixBlue = Vector3.UnitZ,
            Gain = Vector3.One,
            Gamma = Vector3.One,
            Saturation = 1,
            Curves = CurveSamples.Identity(),
        };

    /// <summary>Blends towards the settings that are set.</summary>
    public Adjustments With(in GradeSettings overrides, float weight) =>
        new()
        {
            Mireds = Grade.Blend(Mireds, MiredKelvins / overrides.TemperatureKelvin, weight),
            Tint = Grade.Blend(Tint, overrides.Tint, weight),
            Contrast = Grade.Blend(Contrast, overrides.Contrast, weight),
            Filter = Grade.Blend(Filter, overrides.Filter, weight),
            MixRed = Grade.Blend(MixRed, overrides.MixRed, weight),
            MixGreen = Grade.Blend(MixGreen, overrides.MixGreen, weight),
            MixBlue = Grade.Blend(MixBlue, overrides.MixBlue, weight),
            Lift = Grade.Blend(Lift, overrides.Lift, weight),
            Gain = Grade.Blend(Gain, overrides.Gain, weight),
            Gamma = Grade.Blend(Gamma, overrides.Gamma, weight),
            HueDegrees = Grade.Blend(HueDegrees, overrides.HueDegrees, weight),
            Saturation = Grade.Blend(Saturation, overrides.Saturation, weight),
            Curves = Curves.With(
                [overrides.RedCurve, overrides.GreenCurve, overrides.BlueCurve, overrides.Curve],
                weight
            ),
        };
}

/// <summary>Four tone curves, sampled at even steps: red, green, blue, and the master curve for all three.</summary>
[InlineArray(ToneCurve.Steps + 1)]
internal struct CurveSamples : IEquatable<CurveSamples>
{
    [SuppressMessage("Style", "IDE0051", Justification = "The runtime repeats it.")]
    private Vector4 _first;

    public static CurveSamples Identity()
    {
        CurveSamples samples = default;
        for (int i = 0; i <= ToneCurve.Steps; i++)
        {
            samples[i] = new Vector4((float)i / ToneCurve.Steps);
        }
        return samples;
    }

    /// <summary>Blends each channel towards its curve, if it has one.</summary>
    public readonly CurveSamples With(ReadOnlySpan<ToneCurve?> curves, float weight)
    {
        var samples = this;
        for (int channel = 0; channel < curves.Length; channel++)
        {
            if (curves[channel] is not { } curve)
                continue;
            for (int i = 0; i <= ToneCurve.Steps; i++)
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
