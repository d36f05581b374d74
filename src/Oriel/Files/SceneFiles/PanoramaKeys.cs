using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>A panorama in a scene file: a file's name, or an object that also turns or dims it.</summary>
internal static class PanoramaKeys
{
    private static readonly KeyTable<Panorama> Table = new KeyTable<Panorama>("panorama", Blank)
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

    /// <summary>The short notation. Its schema demands a dot, as <see cref="IsPanorama"/> does.</summary>
    private static readonly Converter<Panorama> FileName = AssetConverters.Panorama with
    {
        Schema = _ => new() { ["type"] = "string", ["pattern"] = "\\." },
    };

    public static Converter<Panorama> Converter { get; } =
        Either(
            first: FileName,
            readsAsFirst: json => !json.IsObject,
            writesAsFirst: NeedsOnlyFileName,
            second: Table.Converter
        );

    /// <summary>Tells a panorama from a colour or a keyword: a file's name has a dot, and they have none.</summary>
    public static bool IsPanorama(JsonValue json) => json.IsObject || (json.IsText && json.Text().Contains('.'));

    private static Panorama Blank() => new(new Picture(1, 1));

    private static bool NeedsOnlyFileName(Panorama panorama)
    {
        // A panorama that was made in code is saved as a .png file.
        bool hasExtension = panorama.Texture.LoadedFrom is not { } path || Path.HasExtension(path);
        return panorama is { Intensity: 1, YawDegrees: 0 } && hasExtension;
    }
}
