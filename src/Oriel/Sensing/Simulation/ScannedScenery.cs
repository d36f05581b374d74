namespace Oriel.Sensing;

/// <summary>
/// A scanned room: its mesh, or else its planes and boxes, with glass in its windows. A scan has no colours, so its
/// labels give some.
/// </summary>
internal sealed class ScannedScenery : IScenery
{
    // A scan's mesh closes a window with a lumpy sheet. Whatever is this near to the window is that sheet.
    private const float GlassMetres = 0.2f;

    private static readonly Vector3[] Colors = Array.ConvertAll<uint, Vector3>(
        [
            0xCFC6B8,
            0xB08A63,
            0xF1EEE8,
            0xE3DBCD,
            0xE3DBCD,
            0xF2EFE8,
            0xF2EFE8,
            0x7C97A6,
            0x8F6846,
            0x4F7B80,
            0xC9B6CF,
            0xB9A58A,
            0x26272E,
            0xF5DFAE,
            0x5C8A4C,
        ],
        Srgb.Decode
    );

    private readonly Mesh _mesh;
    private readonly Pose _toMesh;
    private readonly (Pose ToOwn, Vector3 HalfSize, RoomLabel Label)[] _windows;
    private readonly (Pose ToOwn, Vector3 HalfSize, RoomLabel Label)[] _parts;

    public ScannedScenery(Room room)
    {
        (_mesh, _toMesh) = room.Mesh is null ? (MeshOf(room), Pose.Identity) : (room.Mesh, room.MeshPose.Inverse);
        _ = _mesh.Tree;
        var planes = room
            .Planes.Select(plane => (plane.Pose.Inverse, new Vector3(plane.Size / 2, 0.06f), plane.Label))
            .ToArray();
        _windows = [.. planes.Where(plane => plane.Label == RoomLabel.Window)];

        // The first that holds a point colours it, and the walls come last.
        _parts =
        [
            .. room
                .Boxes.Select(box => (box.Pose.Inverse, box.Size / 2 + new Vector3(0.03f), box.Label))
                .Concat(planes)
                .OrderBy(part =>
                    part.Label switch
                    {
                        RoomLabel.Floor => 0,
                        RoomLabel.Wall or RoomLabel.InvisibleWall or RoomLabel.Ceiling => 2,
                        _ => 1,
                    }
                ),
        ];
    }

    public Bounds[] MovingParts => [];

    public void MoveTo(double timeSeconds) { }

    public RoomHit Cast(Vector3 origin, Vector3 direction)
    {
        float distance = Solid.Miss;
        int triangle = _mesh.Tree.Cast(
            _toMesh.Transform(origin),
            Vector3.Transform(direction, _toMesh.Rotation),
            ref distance
        );
        foreach (var (toWindow, halfSize, _) in _windows)
        {
            Vector3 from = toWindow.Transform(origin);
            Vector3 along = Vector3.Transform(direction, toWindow.Rotation);
            float toGlass = -from.Z / along.Z;
            bool isClear = toGlass > 0 && (toGlass - distance) * MathF.Abs(along.Z) < GlassMetres;
            if (isClear && Vector3.LessThanAll(Vector3.Abs(from + along * toGlass), halfSize))
                return new RoomHit(toGlass, -1, default, default, Finish.Glass);
        }

        if (triangle < 0)
            return new RoomHit(Solid.Miss, -1, default, default, Finish.Glass);
        var corner = _mesh.Tree.Corner(triangle, 0);
        var normal = Vector3.Transform(
            Vector3.Normalize(
                Vector3.Cross(_mesh.Tree.Corner(triangle, 1) - corner, _mesh.Tree.Corner(triangle, 2) - corner)
            ),
            Quaternion.Conjugate(_toMesh.Rotation)
        );
        return new RoomHit(
            distance,
            triangle,
            Vector3.Dot(normal, direction) > 0 ? -normal : normal,
            default,
            Finish.Plain
        );
    }

    public Vector3 Shade(Vector3 origin, Vector3 direction, out int id)
    {
        var hit = Cast(origin, direction);
        id = -1;
        if (hit.Finish == Finish.Glass)
            return Outdoors.Along(direction);

        var point = origin + direction * hit.Distance;
        var label = RoomLabel.Other;
        foreach (var part in _parts)
        {
            if (!Vector3.LessThanAll(Vector3.Abs(part.ToOwn.Transform(point)), part.HalfSize))
                continue;
            label = part.Label;
            break;
        }

        id = (int)label + Colors.Length * (int)(8 * MathF.Log(hit.Distance + 1));
        float light =
            0.52f
            + 0.2f * Vector3.Dot(hit.Normal, new Vector3(0.55f, 0.8f, 0.25f))
            - 0.28f * Vector3.Dot(hit.Normal, direction);
        return Colors[(int)label] * light;
    }

    private static Mesh MeshOf(Room room)
    {
        var builder = new RoomBuilder();
        foreach (var (_, pose, size) in room.Planes.Where(plane => plane.Label != RoomLabel.InvisibleWall))
        {
            Add(Mesh.Quad, pose, new Vector3(size, 1));
        }
        foreach (var (_, pose, size) in room.Boxes)
        {
            Add(Mesh.Box, pose, size);
        }
        return builder.BuildMesh() ?? new Mesh([], []);

        void Add(Mesh shape, Pose pose, Vector3 size) =>
            builder.AddMesh(pose, shape.Vertices.Select(vertex => vertex.Position * size), shape.Indices);
    }
}
