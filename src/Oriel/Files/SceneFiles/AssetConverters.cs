using Microsoft.Extensions.Logging.Abstractions;

namespace Oriel.Files;

/// <summary>
/// Converters for the other files that a scene file names. An asset that was made in code is saved in a new file.
/// </summary>
internal static class AssetConverters
{
    public static Converter<Model> Model { get; } = Converters.File(GltfFile.Read, NameOfModel);

    public static Converter<Texture> Texture { get; } =
        Converters.File((path, _) => Oriel.Texture.Load(path), NameOfTexture);

    public static Converter<Panorama> Panorama { get; } =
        Converters.File((path, _) => Oriel.Panorama.Load(path), NameOfPanorama);

    public static Converter<Room> Room { get; } = Converters.File(RoomFile.Read, NameOfRoom);

    private static string NameOfModel(Model model, WriteContext context)
    {
        if (model.LoadedFrom is { } path)
            return context.NameOfLoadedFile(model, path);

        return context.NameOfNewFile(
            model,
            ".glb",
            write: stream => GlbWriter.Write(stream, model.Parts.FirstOrDefault().Mesh),
            check: (bytes, file) => GltfFile.Decode(bytes, file, NullLogger.Instance)
        );
    }

    private static string NameOfTexture(Texture texture, WriteContext context) =>
        NameOfPicture(texture, texture, context);

    private static string NameOfPanorama(Panorama panorama, WriteContext context)
    {
        // Intensity and yaw have keys of their own, so the file stands for the panorama without them.
        var asLoaded = panorama with { Intensity = 1, YawDegrees = 0 };
        return NameOfPicture(asLoaded, panorama.Texture, context);
    }

    private static string NameOfRoom(Room room, WriteContext context)
    {
        if (room.LoadedFrom is not { } path)
            throw context.Error("its Room is not from a scan file, and Oriel writes no scans; set Room to null first");

        return context.NameOfLoadedFile(room, path);
    }

    private static string NameOfPicture<T>(T asset, Texture texture, WriteContext context)
        where T : class
    {
        if (texture.LoadedFrom is { } path)
            return context.NameOfLoadedFile(asset, path);

        return context.NameOfNewFile(
            asset,
            ".png",
            write: stream => PngWriter.Write(stream, (Picture)texture.Source),
            check: (bytes, file) => PictureFile.SizeOf(bytes, file, null)
        );
    }
}
