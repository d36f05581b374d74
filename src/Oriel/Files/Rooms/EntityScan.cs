using System.Runtime.InteropServices;

namespace Oriel.Files;

/// <summary>
/// Reads a list of spatial entities. IWER's keys end in _META, and its rectangles lie in XZ as WebXR's do. Those of
/// MR Utility Kit end in META, and lie in XY as OpenXR's do.
/// </summary>
internal static class EntityScan
{
    public static void Read(IReadOnlyList<JsonValue> entities, RoomBuilder room)
    {
        foreach (var entity in entities)
        {
            JsonValue? Component(string name) => entity[name + "_META"] ?? entity[name + "META"];
            var plane = Component("bounded2D");
            var box = Component("bounded3D");
            var mesh = Component("triangleMesh");
            var faces = Component("roomMesh");
            if ((plane ?? box ?? mesh ?? faces) is null)
                continue;

            var place = Component("locatable")
                ?? throw entity.Error("the entity has a shape, but no \"locatable_META\" to say where it is");
            var anchor = new Pose(
                new Vector3(Fields(place.Required("position"), "x", "y", "z")),
                Orientation(place.Required("orientation"))
            );
            var label = LabelOf(Component("semanticLabel"), room);
            if (plane is not null)
            {
                var corner = new Vector2(Fields(plane.Required("offset"), "x", "y"));
                var facing = entity["bounded2D_META"] is null
                    ? anchor
                    : anchor with
                    {
                        Rotation = anchor.Rotation * RoomBuilder.QuarterTurn,
                    };
                room.AddPlane(
                    label,
                    facing,
                    corner,
                    corner + new Vector2(Fields(plane.Required("extent"), "width", "height"))
                );
            }

            if (box is not null)
            {
                var corner = new Vector3(Fields(box.Required("offset"), "x", "y", "z"));
                room.AddBox(
                    label,
                    anchor,
                    corner,
                    corner + new Vector3(Fields(box.Required("extent"), "width", "height", "depth"))
                );
            }

            if (mesh is not null && Vertices(mesh, room) is var vertices)
                room.AddMesh(anchor, vertices, Indices(mesh, vertices));
            if (faces is not null)
                ReadFaces(faces, anchor, room);
        }
    }

    /// <summary>
    /// Newer scans give walls and their openings as labelled triangles. Each face becomes the level rectangle around
    /// it.
    /// </summary>
    private static void ReadFaces(JsonValue json, Pose anchor, RoomBuilder room)
    {
        Vector3[] vertices = [.. Vertices(json, room).Select(vertex => anchor.Transform(vertex))];
        RoomFile.CheckGrowth(room, 0, json.Required("faces").Items().Count, json);
        foreach (var face in json.Required("faces").Items())
        {
            Vector3[] corners = [.. Indices(face, vertices).Select(index => vertices[index])];
            var normal = Vector3.Normalize(
                corners
                    .Chunk(3)
                    .Aggregate(Vector3.Zero, (sum, triangle) =>
                        sum + Vector3.Cross(triangle[1] - triangle[0], triangle[2] - triangle[0])
                    )
            );
            if (!Require.IsFinite(normal))
                continue;

            var up = MathF.Abs(normal.Y) < 0.7f ? Vector3.UnitY : Vector3.Transform(Vector3.UnitY, anchor.Rotation);
            var facing =
                Vector3.Cross(up, normal).Length() < 0.1f
                    ? Pose.LookAt(default, -normal).Rotation
                    : Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, -normal, up));
            var plane = new Pose(corners[0], Quaternion.Normalize(facing));
            var (min, max) = corners.Aggregate(Bounds.Empty, (bounds, corner) =>
                bounds.Including(plane.Inverse.Transform(corner))
            );
            room.AddPlane(LabelOf(face["semanticLabel"], room), plane, min.AsVector2(), max.AsVector2());
        }
    }

    private static RoomLabel LabelOf(JsonValue? json, RoomBuilder room) => room.LabelOf(json?.Text().Split(',') ?? []);

    private static float[] Fields(JsonValue json, params string[] names) =>
        [.. names.Select(name => json.Required(name).Number())];

    private static Quaternion Orientation(JsonValue json) =>
        new Vector4(Fields(json, "x", "y", "z", "w")) is var xyzw && xyzw.LengthSquared() > 1e-12f
            ? Quaternion.Normalize(xyzw.AsQuaternion())
            : throw json.Error("a quaternion of zero is no orientation");

    private static Vector3[] Vertices(JsonValue mesh, RoomBuilder room)
    {
        var vertices = Decode<Vector3>(mesh.Required("vertices"), "vertices");
        RoomFile.CheckGrowth(room, vertices.Length, 0, mesh);
        int stray = Array.FindIndex(vertices, vertex => !(vertex.Length() <= Limits.Metres));
        return stray < 0
            ? vertices
            : throw mesh.Required("vertices")
                .Error($"vertex {stray} is not finite, or is more than {Limits.Metres / 1000} km away");
    }

    private static int[] Indices(JsonValue mesh, Vector3[] vertices) =>
        RoomFile.Triangles(mesh.Required("indices"), Decode<int>(mesh.Required("indices"), "indices"), vertices.Length);

    private static T[] Decode<T>(JsonValue json, string what)
        where T : unmanaged
    {
        var bytes = json.Base64Bytes().Span;
        var items = MemoryMarshal.Cast<byte, T>(bytes);
        return MemoryMarshal.AsBytes(items).Length == bytes.Length
            ? items.ToArray()
            : throw json.Error($"{bytes.Length} bytes do not make whole {what}");
    }
}
