using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>The other files that a scene file names. What was made in code is saved in a new file.</summary>
internal static class AssetConverters
{
    public static Converter<Model> Model { get; } =
        Converters.File(GltfFile.Read, (model, context) =>
            model.LoadedFrom is { } path
                ? context.NameOf(model, path)
                : context.NameOf(
                    model,
                    ".glb",
                    stream => GlbWriter.Write(stream, model.Parts.FirstOrDefault().Mesh),
                    (bytes, file) => GltfFile.Decode(bytes, file, NullLogger.Instance)
                )
        );

    public static Converter<Texture> Texture { get; } =
        Converters.File(
            (path, _) => Oriel.Texture.Load(path),
            (texture, context) => NameOfPicture(texture, texture, context)
        );

    public static Converter<Panorama> Panorama { get; } =
        Converters.File(
            (path, _) => Oriel.Panorama.Load(path),
            (panorama, context) =>
                NameOfPicture(panorama with { Intensity = 1, YawDegrees = 0 }, panorama.Texture, context)
        );

    public static Converter<Room> Room { get; } =
        Converters.File(RoomFile.Read, (room, context) =>
            context.NameOf(
                room,
                room.LoadedFrom
                    ?? throw context.Refusal(
                        "its Room is not from a scan file, and Oriel writes no scans; set Room to null first"
                    )
            )
        );

    private static string NameOfPicture<T>(T thing, Texture texture, WriteContext context)
        where T : class =>
        texture.LoadedFrom is { } path
            ? context.NameOf(thing, path)
            : context.NameOf(
                thing,
                ".png",
                stream => PngWriter.Write(stream, (Picture)texture.Source),
                (bytes, file) => PictureFile.SizeOf(bytes, file, null)
            );
}
