namespace Oriel.Planning;

/// <summary>A complete colour grade: every setting has a value.</summary>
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
    public static Grade Default { get; } =
        new()
        {
            Adjustments = Adjustments.None,
            Tonemap = Tonemap.Neutral,
            LutStrength = 1,
        };

    /// <summary>Whether it is only an exposure and a tonemap, so that the rest of the shader can be left out.</summary>
    public bool IsPlain => Vignette == 0 && Grain == 0 && !Dither && Lut is null && Adjustments == Adjustments.None;

    /// <summary>
    /// Blends towards the settings that are set. Those that cannot be blended switch at a weight of a half.
    /// </summary>
    public Grade With(in GradeSettings overrides, float weight)
    {
        bool switches = weight >= 0.5f;
        var (lut, lutStrength) = BlendLut(overrides, weight);
        return new Grade
        {
            ExposureStops = Blend(ExposureStops, overrides.ExposureStops, weight),
            Adjustments = Adjustments.With(overrides, weight),
            Vignette = Blend(Vignette, overrides.Vignette, weight),
            Tonemap = switches ? overrides.Tonemap ?? Tonemap : Tonemap,
            Lut = lut,
            LutStrength = lutStrength,
            Grain = Blend(Grain, overrides.Grain, weight),
            Dither = switches ? overrides.Dither ?? Dither : Dither,
        };
    }

    public static float Blend(float from, float? to, float weight) =>
        to is { } value ? float.Lerp(from, value, weight) : from;

    public static Vector3 Blend(Vector3 from, Vector3? to, float weight) =>
        to is { } value ? Vector3.Lerp(from, value, weight) : from;

    /// <summary>
    /// A grade has only one LUT, so the old one fades out and then the new one fades in. The image never jumps.
    /// </summary>
    private (Lut? Lut, float Strength) BlendLut(in GradeSettings overrides, float weight)
    {
        if (overrides.Lut is not { } other || other == Lut)
            return (Lut, Blend(LutStrength, overrides.LutStrength, weight));

        // This runs from -1, where the old LUT is whole, to 1, where the new one is.
        float progress = Lut is null ? weight : 2 * weight - 1;
        return progress > 0
            ? (other, (overrides.LutStrength ?? LutStrength) * progress)
            : (Lut, LutStrength * -progress);
    }
}
