using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>
/// The keys of a colour grade in a scene file. A key that is left out overrides nothing, so the defaults appear only in
/// the descriptions.
/// </summary>
internal static class GradingKeys
{
    private static readonly Converter<Vector3?> Weights = Triple(Number(-4, 4)).Optional();

    /// <summary>Whether green grows upwards in a LUT strip.</summary>
    private static readonly Converter<bool> GreenUp = Choice("up", "down")
        .As((index, _) => index == 0, up => up ? 0 : 1);

    private static readonly Converter<Vector3> HexColor = Color with { Schema = _ => SchemaParts.HexColor() };

    private static readonly Converter<Vector3> Filter = Either(
        first: HexColor,
        readsAsFirst: json => json.IsText,
        writesAsFirst: _ => false,
        second: OneOrThree(Number(0, 16))
    );

    private static readonly Converter<ToneCurve> Curve = List(Pair(Number(0, 1)), max: Limits.CurvePoints)
        .As(ToCurve, curve => curve.Points);

    private static readonly KeyTable<Grading> Mixer = new("mixer", () => new Grading())
    {
        {
            "red",
            Weights,
            grading => grading.MixRed,
            (grading, weights) => grading.MixRed = weights,
            "How much of red, green and blue goes into red."
        },
        {
            "green",
            Weights,
            grading => grading.MixGreen,
            (grading, weights) => grading.MixGreen = weights,
            "How much of red, green and blue goes into green."
        },
        {
            "blue",
            Weights,
            grading => grading.MixBlue,
            (grading, weights) => grading.MixBlue = weights,
            "How much of red, green and blue goes into blue."
        },
    };

    private static readonly KeyTable<Grading> Curves = new("curves", () => new Grading())
    {
        {
            "all",
            Curve,
            grading => grading.Curve,
            (grading, curve) => grading.Curve = curve,
            "Points [in, out] for all three channels, in order."
        },
        {
            "red",
            Curve,
            grading => grading.RedCurve,
            (grading, curve) => grading.RedCurve = curve,
            "Points for red, after those for all."
        },
        {
            "green",
            Curve,
            grading => grading.GreenCurve,
            (grading, curve) => grading.GreenCurve = curve,
            "Points for green, after those for all."
        },
        {
            "blue",
            Curve,
            grading => grading.BlueCurve,
            (grading, curve) => grading.BlueCurve = curve,
            "Points for blue, after those for all."
        },
    };

    public static KeyTable<Grading> Table { get; } =
        new("grading", () => new Grading())
        {
            {
                "exposure",
                Number(-32, 32).Optional(),
                grading => grading.ExposureStops,
                (grading, stops) => grading.ExposureStops = stops,
                "In stops, each of which doubles the light. The default is 0."
            },
            {
                "temperature",
                Number(2000, 25000).Optional(),
                grading => grading.TemperatureKelvin,
                (grading, kelvin) => grading.TemperatureKelvin = kelvin,
                "The light that is to look white, in kelvin, so higher is warmer. The default is 6500."
            },
            {
                "tint",
                Number(-1, 1).Optional(),
                grading => grading.Tint,
                (grading, tint) => grading.Tint = tint,
                "From greener to more magenta. The default is 0."
            },
            {
                "contrast",
                Number(0.25, 2).Optional(),
                grading => grading.Contrast,
                (grading, contrast) => grading.Contrast = contrast,
                "Multiplies the stops from middle grey. The default is 1."
            },
            {
                "filter",
                Filter.Optional(),
                grading => grading.Filter,
                (grading, color) => grading.Filter = color,
                "A colour or a number that multiplies the light. The default is 1."
            },
            { "mixer", Mixer, grading => grading, "Makes each channel from all three." },
            {
                "lift",
                OneOrThree(Number(-1, 1)).Optional(),
                grading => grading.Lift,
                (grading, lift) => grading.Lift = lift,
                "What black becomes. The default is 0."
            },
            {
                "gain",
                OneOrThree(Number(0, 16)).Optional(),
                grading => grading.Gain,
                (grading, gain) => grading.Gain = gain,
                "Multiplies each channel after the lift. The default is 1."
            },
            {
                "gamma",
                OneOrThree(Number(0.25, 4)).Optional(),
                grading => grading.Gamma,
                (grading, gamma) => grading.Gamma = gamma,
                "Above 1, it brightens the middle tones. The default is 1."
            },
            {
                "hue",
                Number(-360, 360).Optional(),
                grading => grading.HueDegrees,
                (grading, degrees) => grading.HueDegrees = degrees,
                "Turns colours about grey, in degrees: 120 takes red to green. The default is 0."
            },
            {
                "saturation",
                Number(0, 4).Optional(),
                grading => grading.Saturation,
                (grading, saturation) => grading.Saturation = saturation,
                "0 is grey. The default is 1."
            },
            { "curves", Curves, grading => grading, "Smooth curves on sRGB-encoded values." },
            {
                "vignette",
                Number(0, 1).Optional(),
                grading => grading.Vignette,
                (grading, vignette) => grading.Vignette = vignette,
                "At 1, light falls off as in a simple lens. The default is 0."
            },
            {
                "tonemap",
                Choice<Tonemap>().Optional(),
                grading => grading.Tonemap,
                (grading, tonemap) => grading.Tonemap = tonemap,
                "The curve from scene light to display colour. The default is neutral; none clamps."
            },
            {
                "lut",
                Text.Schema,
                WriteLut,
                ReadLut,
                "A .cube file or a PNG strip, for the tonemapped, sRGB-encoded colour."
            },
            {
                "lutGreen",
                GreenUp.Optional(),
                grading => grading.Lut?.GreenUp,
                (_, _) => { }, // ReadLut reads it.
                "The way that green grows in a strip: up in Unity's. Unless given, the table itself shows it."
            },
            {
                "lutStrength",
                Number(0, 1).Optional(),
                grading => grading.LutStrength,
                (grading, strength) => grading.LutStrength = strength,
                "How fully the LUT applies. The default is 1."
            },
            {
                "grain",
                Number(0, 1).Optional(),
                grading => grading.Grain,
                (grading, grain) => grading.Grain = grain,
                "Film grain. The default is 0."
            },
            {
                "dither",
                Bool.Optional(),
                grading => grading.Dither,
                (grading, on) => grading.Dither = on,
                "Noise of one code value, which hides banding. The default is false."
            },
        };

    private static ToneCurve ToCurve(Vector2[] points, JsonValue json)
    {
        if (!ToneCurve.CanPassThrough(points))
            throw json.Error("a curve needs two or more points [in, out], each to the right of the last");

        return new ToneCurve(points);
    }

    private static JsonNode? WriteLut(Grading grading, WriteContext context) =>
        grading.Lut is { } lut ? context.NameOfLoadedFile(lut, lut.LoadedFrom, variant: lut.GreenUp) : null;

    private static void ReadLut(Grading grading, JsonValue name, ReadContext context)
    {
        bool? greenUp = name.Parent["lutGreen"] is { } green ? GreenUp.Read(green, context) : null;
        grading.Lut = context.Load(name, path => Lut.Load(path, greenUp), variant: greenUp);
    }
}
