using System.Runtime.InteropServices;

namespace Oriel.Files;

/// <summary>
/// Reads a room scan that is a list of spatial entities. It comes in two dialects. IWER's keys end in _META, and its
/// rectangles lie in the XZ plane, as WebXR's do. MR Utility Kit's end in META, and lie in the XY plane, as OpenXR's
/// do.
/// </summary>
internal static class EntityScan
{
    /// <summary>A face whose unit normal has a smaller vertical part than this (about 45 degrees) is upright.</summary>
    private const float MaxUprightNormalY = 0.7f;

    /// <summary>
    /// Below this sine of the angle between them, an up vector is too near to a normal to orient a face.
    /// </summary>
    private const float MinUpToNormalSine = 0.1f;

    public static void Read(IReadOnlyList<JsonValue> entities, RoomBuilder room)
    {
        foreach (var entity in entities)
        {
            ReadEntity(entity, room);
        }
    }

    private static void ReadEntity(JsonValue entity, RoomBuilder room)
    {
        var plane = Component(entity, "bounded2D");
        var box = Component(entity, "bounded3D");
        var mesh = Component(entity, "triangleMesh");
        var faces = Component(entity, "roomMesh");
        if (plane is null && box is null && mesh is null && faces is null)
            return;

        var anchor = ReadPose(entity);
        var label = LabelOf(Component(entity, "semanticLabel"), room);

        if (plane is not null)
        {
            var corner = new Vector2(Fields(plane.Required("offset"), "x", "y"));
            var size = new Vector2(Fields(plane.Required("extent"), "width", "height"));
            bool liesInXZ = entity["bounded2D_META"] is not null;
            var pose = liesInXZ ? anchor with { Rotation = anchor.Rotation * RoomBuilder.QuarterTurn } : anchor;
            room.AddPlane(label, pose, corner, corner + size);
        }

        if (box is not null)
        {
            var corner = new Vector3(Fields(box.Required("offset"), "x", "y", "z"));
            var size = new Vector3(Fields(box.Required("extent"), "width", "height", "depth"));
            room.AddBox(label, anchor, corner, corner + size);
        }

        if (mesh is not null)
        {
            var vertices = ReadVertices(mesh, room);
            room.AddMesh(anchor, vertices, ReadIndices(mesh, vertices.Length));
        }

        if (faces is not null)
            ReadFaces(faces, anchor, room);
    }

    private static JsonValue? Component(JsonValue entity, string name) =>
        entity[name + "_META"] ?? entity[name + "META"];

    private static Pose ReadPose(JsonValue entity)
    {
        if (Component(entity, "locatable") is not { } locatable)
            throw entity.Error("the entity has a shape, but no \"locatable_META\" to say where it is");

        var position = new Vector3(Fields(locatable.Required("position"), "x", "y", "z"));
        var orientation = locatable.Required("orientation");
        var xyzw = new Vector4(Fields(orientation, "x", "y", "z", "w"));
        if (xyzw.LengthSquared() <= JsonValue.ZeroRotationLengthSquared)
            throw orientation.Error("a quaternion of zero is no orientation");

        return new Pose(position, Quaternion.Normalize(xyzw.AsQuaternion()));
    }

    /// <summary>
    /// Reads a room mesh, in which newer scans give walls and their openings as labelled sets of triangles. Each such
    /// face becomes its bounding rectangle, with level edges.
    /// </summary>
    private static void ReadFaces(JsonValue json, Pose anchor, RoomBuilder room)
    {
        Vector3[] vertices = [.. ReadVertices(json, room).Select(vertex => anchor.Transform(vertex))];
        var faces = json.Required("faces").Items();
        RoomFile.CheckLimits(room, newVertices: 0, newPlanes: faces.Count, json);

        foreach (var face in faces)
        {
            Vector3[] corners = [.. ReadIndices(face, vertices.Length).Select(index => vertices[index])];
            var normal = AreaWeightedNormal(corners);
            if (!Require.IsFinite(normal))
                continue;

            var plane = new Pose(corners[0], FaceRotation(normal, anchor));
            var bounds = Bounds.Empty;
            foreach (var corner in corners)
            {
                bounds = bounds.Including(plane.Inverse.Transform(corner));
            }

            room.AddPlane(LabelOf(face["semanticLabel"], room), plane, bounds.Min.AsVector2(), bounds.Max.AsVector2());
        }
    }

    /// <summary>Returns the unit normal of a list of triangles. It is not finite if they have no area.</summary>
    private static Vector3 AreaWeightedNormal(Vector3[] corners)
    {
        var sum = Vector3.Zero;
        for (int i = 0; i < corners.Length; i += 3)
        {
            sum += Vector3.Cross(corners[i + 1] - corners[i], corners[i + 2] - corners[i]);
        }

        return Vector3.Normalize(sum);
    }

    /// <summary>
    /// Returns the rotation that takes +Z to a face's normal, and +Y upwards or else along the anchor's +Y.
    /// </summary>
    private static Quaternion FaceRotation(Vector3 normal, Pose anchor)
    {
        bool isUpright = MathF.Abs(normal.Y) < MaxUprightNormalY;
        var up = isUpright ? Vector3.UnitY : Vector3.Transform(Vector3.UnitY, anchor.Rotation);
        var rotation =
            Vector3.Cross(up, normal).Length() < MinUpToNormalSine
                ? Pose.LookAt(default, -normal).Rotation
                : Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, -normal, up));
        return Quaternion.Normalize(rotation);
    }

    private static RoomLabel LabelOf(JsonValue? json, RoomBuilder room) => room.LabelOf(json?.Text().Split(',') ?? []);

    private static float[] Fields(JsonValue json, params string[] names) =>
        [.. names.Select(name => json.Required(name).Number())];

    private static Vector3[] ReadVertices(JsonValue mesh, RoomBuilder room)
    {
        var json = mesh.Required("vertices");
        var vertices = DecodeArray<Vector3>(json, "vertices");
        RoomFile.CheckLimits(room, newVertices: vertices.Length, newPlanes: 0, mesh);

        // The comparison is negated so that it catches NaN too.
        int invalid = Array.FindIndex(vertices, vertex => !(vertex.Length() <= Limits.Metres));
        if (invalid >= 0)
            throw json.Error($"vertex {invalid} is not finite, or is more than {Limits.Metres / 1000} km away");

        return vertices;
    }

    private static int[] ReadIndices(JsonValue mesh, int vertexCount)
    {
        var json = mesh.Required("indices");
        int[] indices = DecodeArray<int>(json, "indices");
        RoomFile.CheckTriangles(json, indices, vertexCount);
        return indices;
    }

    /// <summary>Decodes a base64 string that holds the bytes of an array.</summary>
    private static T[] DecodeArray<T>(JsonValue json, string noun)
        where T : unmanaged
    {
        var bytes = json.Base64Bytes().Span;
        var items = MemoryMarshal.Cast<byte, T>(bytes);
        if (MemoryMarshal.AsBytes(items).Length != bytes.Length)
            throw json.Error($"{bytes.Length} bytes do not make whole {noun}");

        return items.ToArray();
    }
}
