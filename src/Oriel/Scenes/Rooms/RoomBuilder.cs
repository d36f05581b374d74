namespace Oriel;

/// <summary>
/// Builds a room from spatial anchors in OpenXR's conventions: a rectangle lies in XY and faces +Z, and a box has +Z
/// up.
/// </summary>
internal sealed class RoomBuilder
{
    /// <summary>Meta's names, in the order of <see cref="RoomLabel"/>.</summary>
    public static readonly string[] LabelNames =
    [
        "OTHER",
        "FLOOR",
        "CEILING",
        "WALL_FACE",
        "INVISIBLE_WALL_FACE",
        "WINDOW_FRAME",
        "DOOR_FRAME",
        "WALL_ART",
        "TABLE",
        "COUCH",
        "BED",
        "STORAGE",
        "SCREEN",
        "LAMP",
        "PLANT",
    ];

    /// <summary>The rotation that takes +Y to +Z.</summary>
    public static readonly Quaternion QuarterTurn = Quaternion.CreateFromAxisAngle(Vector3.UnitX, MathF.PI / 2);

    private readonly List<RoomPlane> _planes = [];
    private readonly List<RoomBox> _boxes = [];
    private readonly List<Vertex> _vertices = [];
    private readonly List<int> _indices = [];

    public bool HasMesh => _indices.Count > 0;

    public int VertexCount => _vertices.Count;

    public int PlaneCount => _planes.Count;

    public SortedSet<string> UnknownLabels { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// Picks the most specific of an anchor's labels, which is the one that comes last in <see cref="RoomLabel"/>. An
    /// invisible wall, for example, is labelled as a wall too.
    /// </summary>
    public RoomLabel LabelOf(IEnumerable<string> names)
    {
        int label = 0;
        foreach (string name in names.Select(name => name.Trim().ToUpperInvariant()))
        {
            int index = Array.IndexOf(LabelNames, name == "DESK" ? "TABLE" : name);
            bool meansOther = name is "" or "GLOBAL_MESH" or "UNRECOGNIZED" or "UNKNOWN";
            if (index < 0 && !meansOther)
                UnknownLabels.Add(name);
            label = Math.Max(label, index);
        }

        return (RoomLabel)label;
    }

    /// <summary>Adds a rectangle, from two opposite corners in its anchor's coordinates.</summary>
    public void AddPlane(RoomLabel label, Pose anchor, Vector2 corner, Vector2 opposite)
    {
        var centre = anchor.Transform(new Vector3((corner + opposite) / 2, 0));
        _planes.Add(new RoomPlane(label, anchor with { Position = centre }, Vector2.Abs(opposite - corner)));
    }

    /// <summary>
    /// Adds a box, from two opposite corners in its anchor's coordinates, and converts it from +Z up to +Y up.
    /// </summary>
    public void AddBox(RoomLabel label, Pose anchor, Vector3 corner, Vector3 opposite)
    {
        var pose = anchor.Transform(new Pose((corner + opposite) / 2, QuarterTurn));
        var size = Vector3.Abs(opposite - corner);
        _boxes.Add(new RoomBox(label, pose, new Vector3(size.X, size.Z, size.Y)));
    }

    public void AddMesh(Pose anchor, IEnumerable<Vector3> positions, IEnumerable<int> indices)
    {
        int first = _vertices.Count;
        _indices.AddRange(indices.Select(index => first + index));
        _vertices.AddRange(positions.Select(position => new Vertex(anchor.Transform(position))));
    }

    public Mesh? BuildMesh() => HasMesh ? new Mesh([.. _vertices], [.. _indices], Topology.Triangles) : null;

    public Room Build(Mesh? mesh, Pose meshPose) => new(_planes, _boxes) { Mesh = mesh, MeshPose = meshPose };
}
