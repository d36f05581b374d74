namespace Oriel.Sensing;

/// <summary>
/// A scanned room as scenery: its mesh, or else its planes and boxes, with glass in its windows. A scan has no colours,
/// so each surface takes one from its label.
/// </summary>
internal sealed class ScannedScenery : IScenery
{
    // A scan's mesh closes a window with a lumpy sheet. Whatever is this near to the window is that sheet.
    private const float GlassMetres = 0.2f;

    // The mesh takes the label of a plane or a box that it is this near to.
    private const float PlaneMarginMetres = 0.06f;
    private const float BoxMarginMetres = 0.03f;

    // Ids change in bands of log distance, so that silhouettes within one label are anti-aliased too.
    private const int IdBandsPerLogDistance = 8;

    // The shading is ambient light, a key light from above, and a light at the camera.
    private const float Ambient = 0.52f;
    private const float KeyLight = 0.2f;
    private const float CameraLight = 0.28f;
    private static readonly Vector3 ToKeyLight = new(0.55f, 0.8f, 0.25f);

    private static readonly Vector3[] LabelColors = Array.ConvertAll(Enum.GetValues<RoomLabel>(), label =>
        Srgb.Decode(SrgbOf(label))
    );

    private readonly Mesh _mesh;
    private readonly Pose _toMesh;
    private readonly LabelledBox[] _windows;
    private readonly LabelledBox[] _parts;

    public ScannedScenery(Room room)
    {
        _mesh = room.Mesh ?? MeshOfPlanesAndBoxes(room);
        _toMesh = room.Mesh is null ? Pose.Identity : room.MeshPose.Inverse;

        // The BVH is built now, before several threads cast rays at once.
        _ = _mesh.Tree;

        var planes = room.Planes.Select(LabelledBox.Around).ToArray();
        var boxes = room.Boxes.Select(LabelledBox.Around);
        _windows = [.. planes.Where(plane => plane.Label == RoomLabel.Window)];
        _parts = [.. boxes.Concat(planes).OrderBy(part => PrecedenceOf(part.Label))];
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
            var from = toWindow.Transform(origin);
            var along = Vector3.Transform(direction, toWindow.Rotation);
            float toGlass = -from.Z / along.Z;
            bool reachesGlass = toGlass > 0 && (toGlass - distance) * MathF.Abs(along.Z) < GlassMetres;
            if (reachesGlass && Vector3.LessThanAll(Vector3.Abs(from + along * toGlass), halfSize))
                return RoomHit.Glass(toGlass);
        }

        if (triangle < 0)
            return RoomHit.Miss;

        var normal = NormalOf(triangle);
        if (Vector3.Dot(normal, direction) > 0)
            normal = -normal;
        return new RoomHit(distance, triangle, normal, Color: default, Finish.Plain);
    }

    public Vector3 Shade(Vector3 origin, Vector3 direction, out int id)
    {
        var hit = Cast(origin, direction);
        if (hit.Finish == Finish.Glass)
        {
            id = RoomHit.GlassId;
            return Outdoors.Along(direction);
        }

        int label = (int)LabelAt(origin + direction * hit.Distance);
        int band = (int)(IdBandsPerLogDistance * MathF.Log(hit.Distance + 1));
        id = label + LabelColors.Length * band;

        float light =
            Ambient + KeyLight * Vector3.Dot(hit.Normal, ToKeyLight) - CameraLight * Vector3.Dot(hit.Normal, direction);
        return LabelColors[label] * light;
    }

    private static uint SrgbOf(RoomLabel label) =>
        label switch
        {
            RoomLabel.Floor => 0xB08A63,
            RoomLabel.Ceiling => 0xF1EEE8,
            RoomLabel.Wall or RoomLabel.InvisibleWall => 0xE3DBCD,
            RoomLabel.Window or RoomLabel.Door => 0xF2EFE8,
            RoomLabel.WallArt => 0x7C97A6,
            RoomLabel.Table => 0x8F6846,
            RoomLabel.Couch => 0x4F7B80,
            RoomLabel.Bed => 0xC9B6CF,
            RoomLabel.Storage => 0xB9A58A,
            RoomLabel.Screen => 0x26272E,
            RoomLabel.Lamp => 0xF5DFAE,
            RoomLabel.Plant => 0x5C8A4C,
            _ => 0xCFC6B8,
        };

    /// <summary>Where parts overlap, the lowest of these labels a point: the floor first, and the walls last.</summary>
    private static int PrecedenceOf(RoomLabel label) =>
        label switch
        {
            RoomLabel.Floor => 0,
            RoomLabel.Wall or RoomLabel.InvisibleWall or RoomLabel.Ceiling => 2,
            _ => 1,
        };

    private static Mesh MeshOfPlanesAndBoxes(Room room)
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

    /// <summary>A triangle's unit normal, in tracking coordinates.</summary>
    private Vector3 NormalOf(int triangle)
    {
        var corner = _mesh.Tree.Corner(triangle, 0);
        var edge1 = _mesh.Tree.Corner(triangle, 1) - corner;
        var edge2 = _mesh.Tree.Corner(triangle, 2) - corner;
        var normal = Vector3.Normalize(Vector3.Cross(edge1, edge2));
        return Vector3.Transform(normal, Quaternion.Conjugate(_toMesh.Rotation));
    }

    private RoomLabel LabelAt(Vector3 point)
    {
        foreach (var part in _parts)
        {
            if (Vector3.LessThanAll(Vector3.Abs(part.ToLocal.Transform(point)), part.HalfSize))
                return part.Label;
        }

        return RoomLabel.Other;
    }

    /// <summary>The volume within which a plane or a box gives the mesh its label.</summary>
    private readonly record struct LabelledBox(Pose ToLocal, Vector3 HalfSize, RoomLabel Label)
    {
        public static LabelledBox Around(RoomPlane plane) =>
            new(plane.Pose.Inverse, new Vector3(plane.Size / 2, PlaneMarginMetres), plane.Label);

        public static LabelledBox Around(RoomBox box) =>
            new(box.Pose.Inverse, box.Size / 2 + new Vector3(BoxMarginMetres), box.Label);
    }
}
