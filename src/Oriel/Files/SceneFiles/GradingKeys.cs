using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>
/// A grade and a grading volume in a scene file. A key that is left out overrides nothing, so the defaults are only in
/// the meanings.
/// </summary>
internal static class GradingKeys
{
    private static readonly Converter<Vector3?> Weights = Three(Number(-4, 4)).OrUnset();
    private static readonly Converter<VolumeShape> Shape = Word<VolumeShape>();
    private static readonly Converter<int> Green = Word("up", "down");

    private static readonly Converter<Vector3?> Filter = Either(
            Color with
            {
                Schema = _ => HexColorSchema(),
            },
            json => json.IsText,
            _ => false,
            OneOrThree(Number(0, 16))
        )
        .OrUnset();

    private static readonly Converter<ToneCurve> Curve = List(Two(Number(0, 1)), max: Limits.CurvePoints)
        .As(
            (points, json) =>
                ToneCurve.CanPassThrough(points)
                    ? new ToneCurve(points)
                    : throw json.Error("a curve needs two or more points [in, out], each to the right of the last"),
            curve => curve.Points
        );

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
                Number(-32, 32).OrUnset(),
                grading => grading.ExposureStops,
                (grading, stops) => grading.ExposureStops = stops,
                "In stops, each of which doubles the light. The default is 0."
            },
            {
                "temperature",
                Number(2000, 25000).OrUnset(),
                grading => grading.TemperatureKelvin,
                (grading, kelvin) => grading.TemperatureKelvin = kelvin,
                "The light that is to look white, in kelvin, so higher is warmer. The default is 6500."
            },
            {
                "tint",
                Number(-1, 1).OrUnset(),
                grading => grading.Tint,
                (grading, tint) => grading.Tint = tint,
                "From greener to more magenta. The default is 0."
            },
            {
                "contrast",
                Number(0.25, 2).OrUnset(),
                grading => grading.Contrast,
                (grading, contrast) => grading.Contrast = contrast,
                "Multiplies the stops from middle grey. The default is 1."
            },
            {
                "filter",
                Filter,
                grading => grading.Filter,
                (grading, color) => grading.Filter = color,
                "A colour or a number that multiplies the light. The default is 1."
            },
            { "mixer", Mixer, grading => grading, "Makes each channel from all three." },
            {
                "lift",
                OneOrThree(Number(-1, 1)).OrUnset(),
                grading => grading.Lift,
                (grading, lift) => grading.Lift = lift,
                "What black becomes. The default is 0."
            },
            {
                "gain",
                OneOrThree(Number(0, 16)).OrUnset(),
                grading => grading.Gain,
                (grading, gain) => grading.Gain = gain,
                "Multiplies each channel after the lift. The default is 1."
            },
            {
                "gamma",
                OneOrThree(Number(0.25, 4)).OrUnset(),
                grading => grading.Gamma,
                (grading, gamma) => grading.Gamma = gamma,
                "Above 1, it brightens the middle tones. The default is 1."
            },
            {
                "hue",
                Number(-360, 360).OrUnset(),
                grading => grading.HueDegrees,
                (grading, degrees) => grading.HueDegrees = degrees,
                "Turns colours about grey, in degrees: 120 takes red to green. The default is 0."
            },
            {
                "saturation",
                Number(0, 4).OrUnset(),
                grading => grading.Saturation,
                (grading, saturation) => grading.Saturation = saturation,
                "0 is grey. The default is 1."
            },
            { "curves", Curves, grading => grading, "Smooth curves on sRGB-encoded values." },
            {
                "vignette",
                Number(0, 1).OrUnset(),
                grading => grading.Vignette,
                (grading, vignette) => grading.Vignette = vignette,
                "At 1, light falls off as in a simple lens. The default is 0."
            },
            {
                "tonemap",
                Word<Tonemap>().OrUnset(),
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
                Green.OrUnset(),
                grading => grading.Lut?.GreenUp is { } up ? (up ? 0 : 1) : null,
                (_, _) => { },
                "The way that green grows in a strip: up in Unity's. Unless given, the table itself shows it."
            },
            {
                "lutStrength",
                Number(0, 1).OrUnset(),
                grading => grading.LutStrength,
                (grading, strength) => grading.LutStrength = strength,
                "How fully the LUT applies. The default is 1."
            },
            {
                "grain",
                Number(0, 1).OrUnset(),
                grading => grading.Grain,
                (grading, grain) => grading.Grain = grain,
                "Film grain. The default is 0."
            },
            {
                "dither",
                Flag.OrUnset(),
                grading => grading.Dither,
                (grading, on) => grading.Dither = on,
                "Noise of one code value, which hides banding. The default is false."
            },
        };

    public static Converter<GradingVolume[]> Volumes { get; } =
        Entries(
            new KeyTable<GradingVolume>("volume", () => new GradingVolume())
            {
                { "name", Text, volume => volume.Name, (volume, name) => volume.Name = name, PlaceKeys.NameMeaning },
                { "shape", Shape, volume => volume.Shape, (_, _) => { }, "Its region." },
                {
                    "size",
                    PlaceKeys.Size.Schema,
                    (volume, context) => IsSized(volume) ? PlaceKeys.Size.Write(volume.Scale, context) : null,
                    ReadSize,
                    "A box's sides or a sphere's diameter, in metres: 1 unless given."
                },
                PlaceKeys.Of<GradingVolume>(IsSized),
                {
                    "priority",
                    Whole(-1_000_000, 1_000_000),
                    volume => volume.Priority,
                    (volume, priority) => volume.Priority = priority,
                    "A higher one wins. Among equals, the later in the list does."
                },
                {
                    "weight",
                    Number(0, 1),
                    volume => volume.Weight,
                    (volume, weight) => volume.Weight = weight,
                    "How fully it applies inside its region."
                },
                {
                    "blendDistance",
                    Number(0),
                    volume => volume.BlendMetres,
                    (volume, metres) => volume.BlendMetres = metres,
                    "It fades out over this many metres outside its region."
                },
                { "grading", Table, volume => volume.Grading, "The settings that it overrides." },
            }
                .Requiring("grading")
                .CreatedBy(
                    (json, context) =>
                        new GradingVolume(json["shape"] is { } shape ? Shape.Read(shape, context) : default)
                )
                .Converter,
            Limits.Volumes
        );

    private static JsonNode? WriteLut(Grading grading, WriteContext context) =>
        grading.Lut is { } lut ? context.NameOf(lut, lut.LoadedFrom, lut.GreenUp) : null;

    private static void ReadLut(Grading grading, JsonValue name, ReadContext context)
    {
        bool? greenUp = name.Parent["lutGreen"] is { } green ? Green.Read(green, context) == 0 : null;
        grading.Lut = context.Load(name, path => Lut.Load(path, greenUp), greenUp);
    }

    private static bool IsSized(GradingVolume volume) =>
        PlaceKeys.CanBeSize(volume.Scale)
        && (
            volume.Shape == VolumeShape.Box
            || (volume.Shape == VolumeShape.Sphere && volume.Scale == new Vector3(volume.Scale.X))
        );

    private static void ReadSize(GradingVolume volume, JsonValue size, ReadContext context) =>
        volume.Scale = volume.Shape switch
        {
            VolumeShape.Box => PlaceKeys.Size.Read(size, context),
            VolumeShape.Sphere => new Vector3(size.Positive()),
            _ => throw size.Error("a volume with a size needs a \"shape\": \"box\" or \"sphere\""),
        };
}
