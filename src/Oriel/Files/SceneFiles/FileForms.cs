using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>The other files that a scene file names. What was made in code is saved in a new file.</summary>
internal static class FileForms
{
    public static Form<Model> Model { get; } =
        Form.File(GltfFile.Read, (model, writing) =>
            model.LoadedFrom is { } path
                ? writing.NameOf(model, path)
                : writing.NameOf(
                    model,
                    ".glb",
                    stream => GlbWriter.Write(stream, model.Parts.FirstOrDefault().Mesh),
                    (bytes, file) => GltfFile.Decode(bytes, file, NullLogger.Instance)
                )
        );

    public static Form<Texture> Texture { get; } =
        Form.File(
            (path, _) => Oriel.Texture.Load(path),
            (texture, writing) => NameOfPicture(texture, texture, writing)
        );

    public static Form<Panorama> Panorama { get; } =
        Form.File(
            (path, _) => Oriel.Panorama.Load(path),
            (panorama, writing) =>
                NameOfPicture(panorama with { Intensity = 1, YawDegrees = 0 }, panorama.Texture, writing)
        );

    public static Form<Room> Room { get; } =
        Form.File(RoomFile.Read, (room, writing) =>
            writing.NameOf(
                room,
                room.LoadedFrom
                    ?? throw writing.Refusal(
                        "its Room is not from a scan file, and Oriel writes no scans; set Room to null first"
                    )
            )
        );

    private static string NameOfPicture<T>(T thing, Texture texture, Writing writing)
        where T : class =>
        texture.LoadedFrom is { } path
            ? writing.NameOf(thing, path)
            : writing.NameOf(
                thing,
                ".png",
                stream => PngWriter.Write(stream, (Picture)texture.Source),
                (bytes, file) => PictureFile.SizeOf(bytes, file, null)
            );
}
