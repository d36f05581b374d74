using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>A panorama in a scene file: a file's name, or an object that also turns or dims it.</summary>
internal static class PanoramaKeys
{
    private static readonly KeyTable<Panorama> Table = new KeyTable<Panorama>("panorama", () =>
        new Panorama(new Picture(1, 1))
    )
    {
        {
            "panorama",
            AssetConverters.Panorama,
            panorama => panorama,
            "An equirectangular .hdr, PNG, JPEG or WebP file whose middle lies along -Z."
        },
        {
            "intensity",
            Number(0, 1e6),
            panorama => panorama.Intensity,
            (panorama, intensity) => panorama with { Intensity = intensity },
            "Multiplies its light."
        },
        {
            "yaw",
            Number(),
            panorama => panorama.YawDegrees,
            (panorama, degrees) => panorama with { YawDegrees = degrees },
            "Turns it about +Y, in degrees, anticlockwise as seen from above."
        },
    }
        .Requiring("panorama")
        .CreatedBy((json, context) => AssetConverters.Panorama.Read(json.Required("panorama"), context));

    public static Converter<Panorama> Converter { get; } =
        Either(
            AssetConverters.Panorama with
            {
                Schema = _ => new() { ["type"] = "string", ["pattern"] = "\\." },
            },
            json => !json.IsObject,
            panorama =>
                panorama is { Intensity: 1, YawDegrees: 0 } && Path.HasExtension(panorama.Texture.LoadedFrom ?? ".png"),
            Table.Converter
        );

    /// <summary>A file's name has a dot, and no colour or word does.</summary>
    public static bool IsOne(JsonValue json) => json.IsObject || (json.IsText && json.Text().Contains('.'));
}
