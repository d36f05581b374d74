using Oriel.Sensing;

namespace Oriel.Cli;

/// <summary>The one-line summaries that <c>oriel check</c> prints.</summary>
internal static class Summaries
{
    public static string Of(Scene scene)
    {
        string contents = ListCounts(
            (scene.Spaces.Count, "space"),
            (CountDistinct(space => space.Objects), "object"),
            (CountDistinct(space => space.Lights), "light"),
            (CountDistinct(space => space.Portals), "portal")
        );
        return $"a scene with {contents}";

        // An item that is in several spaces counts once.
        int CountDistinct<T>(Func<Space, IList<T>> listOf) => scene.Spaces.SelectMany(listOf).Distinct().Count();
    }

    public static string Of(Model model)
    {
        var triangleParts = model.Parts.Where(part => part.Mesh.Topology == Topology.Triangles);
        string contents = ListCounts(
            (triangleParts.Sum(part => part.Mesh.Indices.Length / 3L), "triangle"),
            (model.Animations.Length, "animation"),
            (model.MorphNames.Count, "morph target"),
            (model.Lights.Length, "light"),
            (model.Portals.Length, "portal")
        );
        return $"a model with {contents}";
    }

    public static string Of(Room room)
    {
        int indexCount = room.Mesh?.Indices.Length ?? 0;
        string contents = ListCounts(
            (room.Planes.Count, "plane"),
            (room.Planes.Count(plane => plane.Label == RoomLabel.Window), "window"),
            (room.Boxes.Count, "volume"),
            (indexCount / 3, "triangle")
        );
        return $"a room scan with {contents}";
    }

    public static string Of(ShaderCode code) =>
        $"a material with {ShaderParameter.List([.. code.Numbers, .. code.Textures])}";

    public static string Of(Lut lut)
    {
        List<string> tables = [];
        if (lut.Curves is { } curves)
            tables.Add($"curves of {curves.Size} entries");
        if (lut.Cube is { } cube)
            tables.Add($"a cube of {cube.Size} a side");

        return $"a LUT with {string.Join(" and ", tables)}";
    }

    public static string OfRecording(IReadOnlyList<CameraFrame> frames, int width, int height)
    {
        string cameras = frames[0].Right is null ? "one camera" : "two cameras";
        return $"a recording with {Counted(frames.Count, "frame")} of {width}x{height} from {cameras}";
    }

    /// <summary>Lists the counts that are not zero. The first is listed even if it is.</summary>
    private static string ListCounts(params (long Count, string Noun)[] counts)
    {
        var listed = counts.Where((entry, index) => index == 0 || entry.Count > 0);
        return string.Join(", ", listed.Select(entry => Counted(entry.Count, entry.Noun)));
    }

    private static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
