using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>Reads a room scan of any kind that docs/rooms.md describes.</summary>
internal static class RoomFile
{
    public static Room Read(string path, ILogger logger) => Read(JsonFile.Read(path), logger);

    public static Room Read(JsonValue root, ILogger logger)
    {
        string path = root.File;
        var builder = new RoomBuilder();
        if (root.IsObject && root["spatialEntities"] is { } entities)
        {
            EntityScan.Read(Anchors(root, entities.Items()), builder);
        }
        else if (root.IsObject && root["Rooms"] is { } rooms)
        {
            new MrukScan(root.Required("CoordinateSystem"), builder).Read(
                Anchors(root, [.. rooms.Items().SelectMany(one => one.Required("Anchors").Items())])
            );
        }
        else
        {
            throw new InputException(
                path,
                null,
                "this is no room scan: it has neither \"spatialEntities\" (IWER) nor \"Rooms\" (MR Utility Kit)"
            );
        }

        if (builder.UnknownLabels.Count > 0)
        {
            logger.Warn(
                $"{path}: labels that Oriel does not know are taken as OTHER: {string.Join(", ", builder.UnknownLabels.Take(5).Select(name => TextFile.Quote(name)))}"
            );
        }
        var room = builder.Build(builder.BuildMesh(), Pose.Identity);
        room.LoadedFrom = Path.GetFullPath(path);
        return room is { Planes: [], Boxes: [], Mesh: null }
            ? throw new InputException(path, null, "the scan is empty: it has no plane, box or mesh")
            : room;
    }

    public static bool IsOne(JsonValue root) => root.IsObject && (root["spatialEntities"] ?? root["Rooms"]) is not null;

    /// <summary>A file that cannot be read is not one.</summary>
    public static bool IsOne(string path)
    {
        try
        {
            return path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && IsOne(JsonFile.Read(path));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Call before adding to the room.</summary>
    public static void CheckGrowth(RoomBuilder room, int vertices, int planes, JsonValue asker)
    {
        if (room.VertexCount + vertices > Limits.RoomVertices)
            throw asker.Error($"with this, the scan passes the limit of {Limits.RoomVertices} vertices");
        if (room.PlaneCount + planes > Limits.RoomAnchors)
            throw asker.Error($"with this, the scan passes the limit of {Limits.RoomAnchors} planes");
    }

    /// <summary>Checks that indices make whole triangles of vertices that exist.</summary>
    public static int[] Triangles(JsonValue json, int[] indices, int vertexCount)
    {
        if (indices.Length % 3 != 0)
            throw json.Error($"{indices.Length} indices do not make whole triangles");
        int stray = Array.FindIndex(indices, index => (uint)index >= vertexCount);
        return stray < 0
            ? indices
            : throw json.Error($"index {stray} is {(uint)indices[stray]}, and there are only {vertexCount} vertices");
    }

    private static IReadOnlyList<JsonValue> Anchors(JsonValue root, IReadOnlyList<JsonValue> anchors) =>
        anchors.Count <= Limits.RoomAnchors
            ? anchors
            : throw root.Error($"the scan has {anchors.Count} anchors, and the limit is {Limits.RoomAnchors}");
}
