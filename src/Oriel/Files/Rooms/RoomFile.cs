using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>Reads a room scan of any kind that docs/rooms.md describes.</summary>
internal static class RoomFile
{
    private const int MaxListedLabels = 5;

    public static Room Read(string path, ILogger logger) => Read(JsonFile.Read(path), logger);

    public static Room Read(JsonValue root, ILogger logger)
    {
        string path = root.File;
        var builder = new RoomBuilder();
        ReadAnchors(root, builder);

        if (builder.UnknownLabels.Count > 0)
        {
            var labels = builder.UnknownLabels.Take(MaxListedLabels).Select(TextFile.Quote);
            logger.Warn($"{path}: labels that Oriel does not know are taken as OTHER: {string.Join(", ", labels)}");
        }

        var room = builder.Build(builder.BuildMesh(), Pose.Identity);
        if (room is { Planes: [], Boxes: [], Mesh: null })
            throw new InputException(path, null, "the scan is empty: it has no plane, box or mesh");

        room.LoadedFrom = Path.GetFullPath(path);
        return room;
    }

    /// <summary>Whether a JSON file is a room scan, to judge by its top-level keys.</summary>
    public static bool IsScan(JsonValue root) =>
        root.IsObject && (root["spatialEntities"] ?? root["Rooms"]) is not null;

    /// <summary>Whether a file is a room scan. A file that cannot be read is not.</summary>
    public static bool IsScan(string path)
    {
        try
        {
            return path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && IsScan(JsonFile.Read(path));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Throws if adding so many vertices and planes would take the room past a limit.</summary>
    public static void CheckLimits(RoomBuilder room, int newVertices, int newPlanes, JsonValue requester)
    {
        if (room.VertexCount + newVertices > Limits.RoomVertices)
            throw requester.Error($"with this, the scan passes the limit of {Limits.RoomVertices} vertices");
        if (room.PlaneCount + newPlanes > Limits.RoomAnchors)
            throw requester.Error($"with this, the scan passes the limit of {Limits.RoomAnchors} planes");
    }

    /// <summary>Checks that indices make whole triangles of vertices that exist.</summary>
    public static void CheckTriangles(JsonValue json, int[] indices, int vertexCount)
    {
        if (indices.Length % 3 != 0)
            throw json.Error($"{indices.Length} indices do not make whole triangles");

        int invalid = Array.FindIndex(indices, index => index < 0 || index >= vertexCount);
        if (invalid >= 0)
            throw json.Error($"index {invalid} is {(uint)indices[invalid]}, and there are only {vertexCount} vertices");
    }

    private static void ReadAnchors(JsonValue root, RoomBuilder builder)
    {
        if (!IsScan(root))
        {
            throw new InputException(
                root.File,
                null,
                "this is no room scan: it has neither \"spatialEntities\" (IWER) nor \"Rooms\" (MR Utility Kit)"
            );
        }

        if (root["spatialEntities"]?.Items() is { } entities)
        {
            CheckAnchorCount(root, entities.Count);
            EntityScan.Read(entities, builder);
            return;
        }

        var scan = new MrukScan(root.Required("CoordinateSystem"), builder);
        JsonValue[] anchors = [.. root.Required("Rooms").Items().SelectMany(room => room.Required("Anchors").Items())];
        CheckAnchorCount(root, anchors.Length);
        scan.Read(anchors);
    }

    private static void CheckAnchorCount(JsonValue root, int count)
    {
        if (count > Limits.RoomAnchors)
            throw root.Error($"the scan has {count} anchors, and the limit is {Limits.RoomAnchors}");
    }
}
